import math

import pytest

from languages.c import syntax as c
from languages.c.tokens.constants import decode_character, decode_number, decode_strings, quote, unquote
from languages.c.tokens.lines import scan_fragment
from nanopass import CompileError, collect_diagnostics


def decode(text):
    tokens = scan_fragment(text, None)
    if tokens[0].kind == "string":
        return decode_strings(tokens)
    return (decode_number if tokens[0].kind == "number" else decode_character)(*tokens)


@pytest.mark.parametrize(
    ("text", "constant"),
    [
        ("42", c.IntegerConstant(42)),
        ("052LLu", c.IntegerConstant(42, "ull", decimal=False)),
        ("0X2aL", c.IntegerConstant(42, "l", decimal=False)),
        ("0b101010", c.IntegerConstant(42, decimal=False)),
        ("0x1e", c.IntegerConstant(30, decimal=False)),
        ("18446744073709551615u", c.IntegerConstant(2**64 - 1, "u")),
        ("09.5", c.FloatingConstant(9.5)),
        ("1e2L", c.FloatingConstant(100.0, "l")),
        ("0x1.8p-1f", c.FloatingConstant(0.75, "f")),
        ("16777217.f", c.FloatingConstant(2.0**24, "f")),
        # Just over half way between two floats: rounding to a double first would lose the excess.
        ("16777217.000000000000000001f", c.FloatingConstant(2.0**24 + 2, "f")),
        ("0x1.000001000000000000001p24f", c.FloatingConstant(2.0**24 + 2, "f")),
        ("1e-999", c.FloatingConstant(0.0)),
        ("'a'", c.CharacterConstant(97)),
        (r"'\377'", c.CharacterConstant(-1)),
        (r"u'\xffff'", c.CharacterConstant(65535, "u")),
        (r"L'\xffffffff'", c.CharacterConstant(-1, "L")),
        ("U'€'", c.CharacterConstant(0x20AC, "U")),
        (r'"\x41" "B\1011\0\n\"\?"', c.StringLiteral(b'ABA1\0\n"?')),
        (r'u8"é\u00e9"', c.StringLiteral(b"\xc3\xa9\xc3\xa9")),
        (r'"é" u"\U0001F600"', c.WideStringLiteral("u", (0xE9, 0xD83D, 0xDE00))),
    ],
)
def test_constants(text, constant):
    with collect_diagnostics() as warnings:
        assert decode(text) == constant
    assert not warnings


@pytest.mark.parametrize(
    ("text", "value", "message"),
    [
        ("18446744073709551617", 1, "too large for any type"),
        ("1" + "0" * 5000, 0, "too large for any type"),
        ("1e39f", math.inf, "too large for 'float'"),
        ("0x1p99999", math.inf, "too large for 'double'"),
        ("'ab'", 0x6162, "more than one character"),
        (r"'\q'", ord("q"), "unknown escape sequence"),
        (r"'\x141'", 0x41, "does not fit in 8 bits"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_doubtful_constants(text, value, message):
    with collect_diagnostics() as warnings:
        assert decode(text).value == value
    assert [message in warning.message for warning in warnings] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("08", "invalid digit '8'"),
        ("1lL", "invalid suffix 'lL'"),
        ("0x", "invalid suffix 'x'"),
        ("1f", "invalid suffix 'f'"),
        ("1e+", "has no digits"),
        ("0x1.8", "needs an exponent"),
        ("2.0i", "complex numbers are not supported"),
        ("''", "empty character constant"),
        (r'"\x"', "needs a hexadecimal digit"),
        (r'"C:\users"', "needs 4 hexadecimal digits"),
        (r'"\ud800"', "not a valid universal character name"),
        ('L"a" u"b"', "cannot join strings"),
    ],
)
def test_malformed_constants(text, message):
    with pytest.raises(CompileError, match=message):
        decode(text)


def test_any_file_name_survives_quoting():
    name = 'a\\b "c"\n\x017é\udce9.c'
    assert unquote(*scan_fragment(quote(name), None)) == name
