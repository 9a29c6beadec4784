import pytest

from tests.support.semantics import messages, shown_after


@pytest.mark.parametrize(
    ("before", "expected"),
    [
        ("int n = 6 * 7;", "(NumberDatum 0 (Constant 42))"),
        ("unsigned char n = -1.0 * -2.5;", '(NumberDatum 0 (Constant 2 "unsigned char"))'),
        ("int a[4], *p = &a[3] - 1;", '(AddressDatum 0 (Global a "int[4]") 8)'),
        ('char *s = "ab" + 1;', r'(AddressDatum 0 (String b"ab\u0000" "char[3]") 1)'),
        ('struct { char s[4]; } x = {"abc", .s[1] = 88};', r'(BytesDatum 0 b"aXc\u0000")'),
        ("struct { int a : 4, b : 12; } x = {1, 0x424};", '(BytesDatum 0 b"AB")'),
        ("const int k = 5; long n = k + 1;", "(NumberDatum 0 (Constant 6 long))"),
    ],
)
def test_before_and_after(before, expected):
    assert f"[{expected}]" in shown_after("evaluate-initializers", before)


def test_another_files_constant_is_not_known():
    [message] = messages("const int k = 5;", "extern const int k; int n = k;")
    assert message.startswith("b.c:1:29: error: the initialiser of 'n' must be a constant")


def test_a_chain_of_constants_is_evaluated_once_each():
    chain = "".join(f"const long k{i + 1} = k{i} + k{i};" for i in range(60))
    assert f"(Constant {2**60} long)" in shown_after("evaluate-initializers", "const long k0 = 1;" + chain)
