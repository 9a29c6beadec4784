"""The passes that only check: each leaves a good program alone, and points at the place in a bad one."""

import pytest

from nanopass import CompileError
from tests.support.semantics import FRONT_END, files


@pytest.mark.parametrize(
    ("name", "good", "bad", "column"),
    [
        ("check-attributes", "int x __attribute__((unused));", "int x __attribute__((mode(QI)));", 22),
        ("check-labels", "goto a; a: ;", "b: goto a;", 4),
        ("check-enclosure", "while (n) continue;", "switch (n) continue;", 12),
        ("check-cases", "switch (n) { case 1: case 2: ; }", "switch (n) { case 2: case 1 + 1: ; }", 22),
        ("check-jumps", "int a[n]; goto b; b: ;", "goto b; int a[n]; b: ;", 1),
    ],
)
def test_check(name, good, bad, column):
    pipeline = FRONT_END.until(name)
    *_, before, checked = pipeline.stages(files(f"void f(int n) {{\n{good}\n}}"))
    assert checked.tree is before.tree

    source = files(f"void f(int n) {{\n{bad}\n}}")
    pipeline.without(name)(source)
    with pytest.raises(CompileError) as raised:
        pipeline(source)
    assert [each.position for each in raised.value.diagnostics] == [("a.c", 2, column)]
