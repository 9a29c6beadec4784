"""Words for a token that has no place in C. Most were pasted from a word processor or a slide."""

import re
import unicodedata

from languages.c.tokens.nodes import Token

_LOOKALIKES = {
    **dict.fromkeys("\u201c\u201d\u201e\u201f\u2033\xab\xbb", ("a curly quote", '"')),
    **dict.fromkeys("\u2018\u2019\u201a\u201b\u2032", ("a curly quote", "'")),
    **dict.fromkeys("\xa0\u2007\u202f", ("a no-break space", " ")),
    **dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", ("a typographic dash", "-")),
    **dict.fromkeys("\xd7\u2217", ("a multiplication sign", "*")),
}


def explain_stray(token: Token) -> str:
    """Say what a token of kind `stray` is, and what was probably meant."""
    text = token.text
    if opening := re.match(r"""(?:u8|[LuU])?(["'])""", text):
        what = "string" if opening[1] == '"' else "character constant"
        curly = [c for c in text if _LOOKALIKES.get(c) == ("a curly quote", opening[1])]
        hint = f"; the curly quote {curly[0]} (U+{ord(curly[0]):04X}) does not close it" if curly else ""
        return f"this {what} has no closing {opening[1]}{hint}"
    if len(text) != 1 or (text.isascii() and text.isprintable()):
        return f"stray '{text}' in the program"
    code = f"U+{ord(text):04X}"
    name = unicodedata.name(text, "control character").lower()
    what, plain = _LOOKALIKES.get(text, (f"the character '{name}'", unicodedata.normalize("NFKC", text)))
    if plain == " ":
        return f"{what} ({code}) is not allowed here; type an ordinary space instead"
    if not text.isprintable():
        return f"the invisible character {code} ({name}) is not allowed here; delete it"
    advice = f"; type {plain} instead" if plain.isascii() else ""
    return f"{what} {text} ({code}) is not allowed here{advice}"
