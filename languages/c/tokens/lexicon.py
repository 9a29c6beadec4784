"""The regular definitions of C's preprocessing tokens (C11 6.4), and the scanner generated from them."""

import re

from nanopass.lexing import Scanner, TokenRule, literals

_STANDARD_KEYWORDS = """
    auto break case char const continue default do double else enum extern float for goto if inline int
    long register restrict return short signed sizeof static struct switch typedef union unsigned void
    volatile while _Alignas _Alignof _Bool _Generic _Noreturn _Static_assert
"""
_GNU_KEYWORDS = "typeof __attribute__ __builtin_offsetof __builtin_types_compatible_p __builtin_va_arg"

UNSUPPORTED = {
    **dict.fromkeys(["_Complex", "_Imaginary", "__complex__", "__real__", "__imag__"], "complex numbers are"),
    **dict.fromkeys(["_Thread_local", "__thread"], "threads are"),
    **dict.fromkeys(["asm", "__asm", "__asm__"], "inline assembly is"),
    "_Atomic": "atomics are",
    "__int128": "128-bit integers are",
    "__label__": "local labels are",
    "__auto_type": "inferred types are",
}

# From each spelling to the kind of its token.
KEYWORDS = {
    **{word: word for word in (_STANDARD_KEYWORDS + _GNU_KEYWORDS).split()},
    **{
        f"__{word}{ending}": word
        for word in ("const", "inline", "restrict", "signed", "typeof", "volatile")
        for ending in ("", "__")
    },
    **dict.fromkeys(["__alignof", "__alignof__"], "_Alignof"),
    "__attribute": "__attribute__",
    **dict.fromkeys(UNSUPPORTED, "unsupported"),
}

# To the preprocessor, a keyword is a name like any other.
WORD_KINDS = frozenset(["name", *KEYWORDS.values()])

_PUNCTUATORS = """
    [ ] ( ) { } . -> ++ -- & * + - ~ ! / % << >> < > <= >= == != ^ | && || ? : ; ...
    = *= /= %= += -= <<= >>= &= ^= |= , # ##
"""
_DIGRAPHS = {"<:": "[", ":>": "]", "<%": "{", "%>": "}", "%:": "#", "%:%:": "##"}

# From the loosest to the tightest; all group to the left.
BINARY_PRECEDENCE = (
    ("||",), ("&&",), ("|",), ("^",), ("&",), ("==", "!="), ("<", ">", "<=", ">="), ("<<", ">>"),
    ("+", "-"), ("*", "/", "%"),
)  # fmt: skip

# Annex D, less the invisible characters and full-width punctuation: those are slips, better named.
EXTENDED_LETTER = (
    "[\xa8\xaa\xaf\xb2-\xb5\xb7-\xba\xbc-\xbe\xc0-\xd6\xd8-\xf6\xf8-\u167f\u1681-\u180d\u180f-\u1fff"
    "\u203f\u2040\u2054\u2070-\u218f\u2460-\u24ff\u2776-\u2793\u2c00-\u2dff\u2e80-\u2fff\u3004-\u3007"
    "\u3021-\u302f\u3031-\ud7ff\uf900-\ufd3d\ufd40-\ufdcf\ufdf0-\ufe44\ufe47-\ufefe\uff10-\uff19"
    "\uff21-\uff3a\uff41-\uff5a\uff66-\ufffc\U00010000-\U000efffd]"
)

SCANNER = Scanner(
    [
        TokenRule("blank", r"[ \t\f\v]+", skip=True),
        TokenRule("comment", r"//[^\n]*|{open_comment}\*+/", skip=True),
        TokenRule("open_comment", r"{open_comment}\**"),
        TokenRule("newline", r"\n"),
        TokenRule("name", "{letter}({letter}|[0-9])*"),
        TokenRule("number", r"\.?[0-9]({letter}|[0-9.]|[eEpP][+\-])*"),
        TokenRule("character", "{open_character}'"),
        TokenRule("string", '{open_string}"'),
        *literals(*_PUNCTUATORS.split()),
        *[TokenRule(kind, re.escape(digraph)) for digraph, kind in _DIGRAPHS.items()],
        # Not yet an error: it may be skipped by `#if 0` or quoted by `#`.
        TokenRule("stray", r"{open_character}|{open_string}|[^\n]"),
    ],
    definitions={
        "quad": "[0-9A-Fa-f][0-9A-Fa-f][0-9A-Fa-f][0-9A-Fa-f]",
        "letter": r"[A-Za-z_$]|\\u{quad}|\\U{quad}{quad}|" + EXTENDED_LETTER,
        "open_comment": r"/\*([^*]|\*+[^*/])*",
        "open_character": r"[LuU]?'([^'\\\n]|\\[^\n])*",
        "open_string": r'(u8|[LuU])?"([^"\\\n]|\\[^\n])*',
    },
)
