"""Every benchmark: `python -m tools.benchmark [NAME...]`. The peers are installed in build/peers."""

import argparse
import os
import subprocess
import sys

from tools.processes import ROOT, run_module

PEERS = ("ppci==0.5.8", "xdsl==0.75.0", "pycparser", "lark", "ply")
BENCHMARKS = ("compiling", "front", "parsing", "rewriting", "vm", "optimiser", "code_quality")


def install_peers() -> None:
    """Beside the project's environment, not in it; the benchmarks' processes find them by PYTHONPATH."""
    folder = ROOT / "build" / "peers"
    receipt = folder / "installed.txt"
    if not receipt.exists() or receipt.read_text().split() != list(PEERS):
        install = ["pip", "install", "--quiet", "--upgrade", "--target", str(folder), *PEERS]
        subprocess.run([sys.executable, "-m", *install], check=True)
        receipt.write_text("\n".join(PEERS))
    os.environ["PYTHONPATH"] = str(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", metavar="NAME", help=f"of {', '.join(BENCHMARKS)}; all by default"
    )
    names = parser.parse_args().names or BENCHMARKS
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    install_peers()
    for name in names:
        print(f"== {name}", flush=True)
        usage = run_module(f"tools.benchmark_{name}")
        print(f"{usage.output}(peak memory of the whole benchmark: {usage.megabytes:.0f} MB)\n", flush=True)


if __name__ == "__main__":
    main()
