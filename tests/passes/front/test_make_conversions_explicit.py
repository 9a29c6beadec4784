import pytest

from tests.support.semantics import shown_after


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        (
            "d = c + 1",
            "(Assign (Local d double)"
            " (Convert (Binary + (Convert (Local c char) int) (Constant 1) int) double))",
        ),
        ("d * 2", "(Binary * (Local d double) (Constant 2.0 double) double)"),
        ("(_Bool) d", "(Convert (Compare != (Local d double) (Constant 0.0 double) double) _Bool)"),
        ("p[c]", '(Subscript (Local p "int *") (Convert (Local c char) long) int)'),
        ("(char *) p", '(Convert (Local p "int *") "char *")'),
        ("p = 0", '(Assign (Local p "int *") (Constant 0 "int *"))'),
        ("c += 1L", "(CompoundAssign (Local c char) + (Constant 1 long) long)"),
        ("(char) c", "(Local c char)"),
    ],
)
def test_before_and_after(before, expected):
    shown = shown_after("make-conversions-explicit", f"void f(char c, double d, int *p) {{ {before}; }}")
    assert f"(Evaluate {expected})" in shown
