"""Ten small rewrites over 50,000 nodes, against `ast.NodeTransformer` and xDSL.

Our passes enter only the subtrees that they change, so the ratio depends on how much of the program
each rewrite touches. It is measured for several shares; at 5%, the ten rewrite every operator.
"""

import json

from tools.processes import run_module

SHARES = (0.002, 0.01, 0.05)


def main() -> None:
    for share in SHARES:
        print(f"each rewrite applies to {share:.1%} of the nodes")
        sides = {
            side: run_module(f"tools.rewriting.with_{side}", str(share))
            for side in ("nanopass", "ast", "xdsl")
        }
        results = {side: json.loads(usage.output.splitlines()[-1]) for side, usage in sides.items()}
        if len({result["checksum"] for result in results.values()}) != 1:
            raise SystemExit(f"the sides disagree: {results}")
        for side, result in results.items():
            ratio = result["seconds"] / results["nanopass"]["seconds"]
            print(
                f"  {side:9} {result['seconds'] * 1000:7.1f} ms {sides[side].megabytes:5.0f} MB {ratio:6.1f}×"
            )


if __name__ == "__main__":
    main()
