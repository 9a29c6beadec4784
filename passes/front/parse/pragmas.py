"""The tokens for the parser. Of the pragmas among them, only `#pragma pack` means anything to us."""

from languages.c.tokens import Pragma, PreprocessedUnit, Token
from nanopass import warning

_ALIGNMENTS = ("0", "1", "2", "4", "8", "16")


def tokens_of(unit: PreprocessedUnit) -> list[Token]:
    """While `#pragma pack(n)` holds, each `struct` and `union` is followed by a `packing` token, n."""
    tokens: list[Token] = []
    packings = ["0"]
    for passage in unit.passages:
        for line in passage.lines:
            if isinstance(line, Pragma):
                _obey(line, packings)
            elif packings[-1] == "0":
                tokens += line.tokens
            else:
                for token in line.tokens:
                    tokens.append(token)
                    if token.kind in ("struct", "union"):
                        tokens.append(Token("packing", packings[-1], pos=token.pos))
    return tokens


def _obey(pragma: Pragma, packings: list[str]) -> None:
    match [token.text for token in pragma.tokens]:
        case ["pack", "(", ")"]:
            packings[-1] = "0"
        case ["pack", "(", alignment, ")"] if alignment in _ALIGNMENTS:
            packings[-1] = alignment
        case ["pack", "(", "push", ")"]:
            packings.append(packings[-1])
        case ["pack", "(", "push", ",", alignment, ")"] if alignment in _ALIGNMENTS:
            packings.append(alignment)
        case ["pack", "(", "pop", ")"] if len(packings) > 1:
            packings.pop()
        case ["pack", *_]:
            forms = "(), (N), (push), (push, N) or, after a push, (pop), where N is 1, 2, 4, 8 or 16"
            warning(f"this #pragma pack is ignored; it takes {forms}", pragma.pos)
