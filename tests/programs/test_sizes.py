"""Deep and long programs, through every pass and back out of the machine."""

import pytest

from nanopass import source_text
from passes.pipelines import c_pipeline


def main(body):
    return f"volatile int seed = 1;\nint main(void) {{ int x = seed; {body} }}"


PROGRAMS = {
    "sum": (main(f"return {' + '.join(['x'] * 20_000)};"), 20_000 % 256),
    "else-if": (
        main("x += 1898;" + " else ".join(f"if (x == {n}) return {n % 100};" for n in range(2000))),
        99,
    ),
    "blocks": (main("{ int y = x; x = y + 1;" * 1000 + "}" * 1000 + "return x;"), 1001 % 256),
    "parentheses": (main(f"return {'(x + ' * 1000}x{')' * 1000};"), 1001 % 256),
    "initialiser": (
        f"int a[] = {{{', '.join(str(n % 251) for n in range(100_000))}}};" + main("return a[99998 + x];"),
        99_999 % 251,
    ),
    "recursion": ("int f(int n) { return n ? 1 ^ f(n - 1) : 6; }" + main("return f(100000 + x);"), 7),
}


@pytest.mark.parametrize(("text", "status"), PROGRAMS.values(), ids=PROGRAMS)
def test_the_promised_sizes_work(text, status):
    pipeline = c_pipeline(complete=True)
    outcome = pipeline.target.run(pipeline(source_text(text)))
    assert (outcome.trap, outcome.status) == (None, status)
