"""Words for a syntax error: the likely cause where it is plain, or else what was expected."""

from collections.abc import Sequence

from languages.c.grammar import TypedefScopes
from languages.c.tokens import Token
from languages.c.tokens.lexicon import KEYWORDS, UNSUPPORTED
from languages.c.tokens.strays import explain_stray
from nanopass import CompileError, Position, did_you_mean, error
from nanopass.parsing import SyntaxProblem

_HEADER_OF_TYPE = {
    **{f"{sign}int{bits}_t": "stdint.h" for sign in ("", "u") for bits in (8, 16, 32, 64, "ptr", "max")},
    **dict.fromkeys(["size_t", "ptrdiff_t", "wchar_t"], "stddef.h"),
    **dict.fromkeys(["time_t", "clock_t"], "time.h"),
    "bool": "stdbool.h",
    "FILE": "stdio.h",
    "va_list": "stdarg.h",
}
_OPENING = {")": "(", "]": "[", "}": "{"}


class Complaints:
    """Reports the syntax errors of one unit, and an unknown type only where it first occurs."""

    def __init__(self, tokens: Sequence[Token], scopes: TypedefScopes) -> None:
        self.tokens, self.scopes = tokens, scopes
        self.unknown_types: set[str] = set()

    def report(self, problem: SyntaxProblem) -> None:
        """Say what is wrong at the token that the parser refused."""
        index, expected = problem.place, problem.expected
        if index >= len(self.tokens):
            raise self._early_end(expected)
        token = self.tokens[index]
        if stray := self._stray_on_line(index):
            error(explain_stray(stray), stray.pos)
        elif token.kind == "unsupported":
            error(f"{UNSUPPORTED.get(token.text, 'this is')} not supported ('{token.text}')", token.pos)
        elif (self._kind(index - 1) == "goto" and token.kind == "*") or (
            token.kind == "&&" and "number" in expected
        ):
            error("labels as values are not supported", token.pos)
        elif token.kind == "{" and self._kind(index - 1) == ")" and "__attribute__" in expected:
            error("a function cannot be defined here; is a '}' or ';' missing before it?", token.pos)
        elif token.kind == "else" and "if" in expected:
            error("this 'else' follows no 'if' statement", token.pos)
        elif name := self._meant_as_type(index, expected):
            if name.text not in self.unknown_types:
                error(f"unknown type name '{name.text}'{self._hint(name.text)}", name.pos)
            self.unknown_types.add(name.text)
        else:
            wanted = self._wanted(index, expected)
            is_type = token.text in self.scopes.typedef_names
            missing_after_previous = wanted == "';'" and index > 0
            position = _end_of(self.tokens[index - 1]) if missing_after_previous else token.pos
            error(f"expected {wanted} before {'the type name ' * is_type}'{_shorten(token.text)}'", position)

    def _early_end(self, expected: Sequence[str]) -> CompileError:
        index = len(self.tokens)
        opening = self._open_bracket(index)
        if opening and opening.kind == "{" and "}" in expected:
            return CompileError("expected '}' at the end of the input, to close this '{'", opening.pos)
        message = f"expected {self._wanted(index, expected)} at the end of the input"
        return CompileError(message, _end_of(self.tokens[-1]))

    def _wanted(self, index: int, expected: Sequence[str]) -> str:
        """Dozens of tokens may fit. Name the phrase that they begin, or the token that would end this one."""
        if "while" in expected:
            return "a statement" if "number" in expected else "'while'"
        if "_Static_assert" in expected and "number" not in expected:
            return "a member or '}'" if "}" in expected else "a declaration"
        if "number" in expected:
            return "an expression"
        if "name" in expected:
            unnamed = ")" in expected and "(" in expected
            return "')'" if unnamed else "a name"
        if "int" in expected:
            return (
                "'{' or ';'"
                if "{" in expected and ";" in expected
                else "'{'"
                if "{" in expected
                else "a type"
            )
        closing = [kind for kind in ")]}:;" if kind in expected]
        if ";" in closing:
            return "';'"
        if closing:
            return f"',' or '{closing[0]}'" if "," in expected and closing[0] == "}" else f"'{closing[0]}'"
        names = [f"a {kind}" if kind == "string" else f"'{kind}'" for kind in expected if kind != "packing"]
        return "','" if "," in expected else " or ".join(names)

    def _meant_as_type(self, index: int, expected: Sequence[str]) -> Token | None:
        """The `foo` of `foo x`, or of `foo *x` where that cannot be a product."""
        for place in (index - 1, index):
            if self._kind(place) != "name" or self.tokens[place].text in self.scopes.typedef_names:
                continue
            if place == index:
                if "typedef_name" in expected and self._kind(place + 1) in ("name", "*", ",", ")"):
                    return self.tokens[place]
            elif self._kind(place - 1) in _BEFORE_A_TYPE and self._kind(index) in ("name", "*"):
                name, following = self.tokens[place], self.tokens[index]
                if not name.pos or not following.pos or name.pos.line == following.pos.line:
                    in_call = (
                        "." in expected and self._kind(place - 1) in "(," and self._kind(place - 2) != "for"
                    )
                    return None if in_call else name
        return None

    def _hint(self, name: str) -> str:
        if name in _HEADER_OF_TYPE:
            return f"; it needs #include <{_HEADER_OF_TYPE[name]}>"
        for before, token in zip(self.tokens, self.tokens[1:], strict=False):
            if token.text == name and before.kind in ("struct", "union", "enum"):
                return f"; write '{before.kind} {name}'"
        words = [word for word in [*KEYWORDS, *self.scopes.typedef_names] if not word.startswith("_")]
        return did_you_mean(name, [word for word in words if abs(len(word) - len(name)) <= 1])

    def _stray_on_line(self, index: int) -> Token | None:
        """An unclosed or curly quote further on may be the true cause."""
        first = self.tokens[index].pos
        for token in self.tokens[index : index + 50]:
            if token.pos and first and token.pos[:2] != first[:2]:
                break
            if token.kind == "stray":
                return token
        return None

    def _open_bracket(self, index: int) -> Token | None:
        depth = 0
        for token in reversed(self.tokens[:index]):
            depth += (token.kind in _OPENING) - (token.kind in _OPENING.values())
            if depth < 0:
                return token
        return None

    def _kind(self, index: int) -> str:
        return self.tokens[index].kind if 0 <= index < len(self.tokens) else ";"


_BEFORE_A_TYPE = frozenset(";{}(,") | {
    "const",
    "volatile",
    "static",
    "extern",
    "typedef",
    "register",
    "inline",
}


def _end_of(token: Token) -> Position | None:
    return token.pos and token.pos._replace(column=token.pos.column + len(token.text))


def _shorten(text: str) -> str:
    return text if len(text) <= 40 else f"{text[:37]}..."
