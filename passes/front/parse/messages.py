"""Words for a syntax error: the likely cause where it is plain, or else what was expected."""

from collections.abc import Sequence

from languages.c.grammar import TypedefScopes
from languages.c.tokens import Token
from languages.c.tokens.lexicon import KEYWORDS, UNSUPPORTED
from languages.c.tokens.strays import explain_stray
from nanopass import CompileError, Position, did_you_mean, error
from nanopass.parsing import SyntaxProblem
from passes.front.parse.recovery import open_brace

Complaint = tuple[str, Position | None]

_HEADER_OF_TYPE = {
    **{f"{sign}int{bits}_t": "stdint.h" for sign in ("", "u") for bits in (8, 16, 32, 64, "ptr", "max")},
    **dict.fromkeys(["size_t", "ptrdiff_t", "wchar_t"], "stddef.h"),
    **dict.fromkeys(["time_t", "clock_t"], "time.h"),
    "bool": "stdbool.h",
    "FILE": "stdio.h",
    "va_list": "stdarg.h",
}
_BEFORE_A_TYPE = {";", "{", "}", "(", ",", "const", "volatile", "static", "extern", "typedef", "inline"}


class Complaints:
    """Reports the syntax errors of one unit."""

    def __init__(self, tokens: Sequence[Token], scopes: TypedefScopes) -> None:
        self.tokens, self.scopes = tokens, scopes
        self.unknown_types: set[str] = set()

    def report(self, problem: SyntaxProblem) -> None:
        """Say what is wrong. If the braces do not balance, stop: what follows would only mislead."""
        if problem.place >= len(self.tokens):
            raise CompileError(*self._early_end(problem.expected))
        if complaint := self._explain(problem.place, problem.expected):
            kinds = [token.kind for token in self.tokens]
            if kinds.count("{") != kinds.count("}"):
                raise CompileError(*complaint)
            error(*complaint)

    def _explain(self, index: int, expected: Sequence[str]) -> Complaint | None:
        token, previous = self.tokens[index], self._kind(index - 1)
        if stray := self._stray_on_line(index):
            return explain_stray(stray), stray.pos
        if token.text in UNSUPPORTED:
            return f"{UNSUPPORTED[token.text]} not supported ('{token.text}')", token.pos
        if (previous, token.kind) == ("goto", "*") or (token.kind == "&&" and previous in ("=", "{", ",")):
            return "labels as values are not supported", token.pos
        if (previous, token.kind) == (")", "{") and "__attribute__" in expected and ";" in expected:
            return "a function cannot be defined here; is a '}' or ';' missing before it?", token.pos
        if token.kind == "else" and "if" in expected:
            return "this 'else' follows no 'if' statement", token.pos
        if name := self._meant_as_type(index, expected):
            if name.text in self.unknown_types:
                return None
            self.unknown_types.add(name.text)
            return f"unknown type name '{name.text}'{self._hint(name.text)}", name.pos
        wanted = _wanted(expected)
        found = f"'{token.text}'" if len(token.text) <= 40 else f"'{token.text[:37]}...'"
        if token.text in self.scopes.typedef_names:
            found = f"the type name {found}"
        position = _end_of(self.tokens[index - 1]) if wanted == "';'" else token.pos
        return f"expected {wanted} before {found}", position

    def _early_end(self, expected: Sequence[str]) -> Complaint:
        brace = open_brace(self.tokens, len(self.tokens))
        if brace is not None and "}" in expected:
            return "expected '}' at the end of the input, to close this '{'", self.tokens[brace].pos
        return f"expected {_wanted(expected)} at the end of the input", _end_of(self.tokens[-1])

    def _meant_as_type(self, index: int, expected: Sequence[str]) -> Token | None:
        """The `foo` of `foo x`, or of `foo *x` where that cannot be a product."""
        token, previous = self.tokens[index], self.tokens[index - 1]
        if not self._is_plain_name(index - 1):
            fits = "typedef_name" in expected and self._kind(index + 1) in ("name", "*", ",", ")")
            return token if fits and self._is_plain_name(index) else None
        before = self._kind(index - 2)
        in_expression = "." in expected and before in ("(", ",") and self._kind(index - 3) != "for"
        fits = before in _BEFORE_A_TYPE and token.kind in ("name", "*") and not in_expression
        return previous if fits and _on_one_line(previous, token) else None

    def _hint(self, name: str) -> str:
        if name in _HEADER_OF_TYPE:
            return f"; it needs #include <{_HEADER_OF_TYPE[name]}>"
        for before, token in zip(self.tokens, self.tokens[1:], strict=False):
            if token.text == name and before.kind in ("struct", "union", "enum"):
                return f"; write '{before.kind} {name}'"
        words = [word for word in [*KEYWORDS, *self.scopes.typedef_names] if not word.startswith("_")]
        return did_you_mean(name, [word for word in words if abs(len(word) - len(name)) <= 1])

    def _stray_on_line(self, index: int) -> Token | None:
        """The token itself, or an unclosed quote further on, which may be the true cause."""
        token, *nearby = self.tokens[index : index + 50]
        quotes = [other for other in nearby if other.text[0] in "\"'" and _on_one_line(token, other)]
        return next((other for other in (token, *quotes) if other.kind == "stray"), None)

    def _is_plain_name(self, index: int) -> bool:
        return self._kind(index) == "name" and self.tokens[index].text not in self.scopes.typedef_names

    def _kind(self, index: int) -> str:
        return self.tokens[index].kind if 0 <= index < len(self.tokens) else ";"


def _wanted(expected: Sequence[str]) -> str:
    """Dozens of tokens may fit. Name the phrase that they begin, or the token that would end this one."""
    if "while" in expected:
        return "a statement" if "number" in expected else "'while'"
    if "number" in expected:
        return "an expression"
    if "_Static_assert" in expected:
        return "a member or '}'" if "}" in expected else "a declaration"
    if "name" in expected:
        return "')'" if ")" in expected and "[" in expected else "a name"
    if "int" in expected and "{" in expected:
        return "'{' or ';'" if ";" in expected else "'{'"
    for closing in ";)]}:":
        if closing in expected:
            return "',' or '}'" if closing == "}" else f"'{closing}'"
    if "int" in expected:
        return "a type"
    if "," in expected:
        return "','"
    return " or ".join(["a string" if kind == "string" else f"'{kind}'" for kind in expected])


def _on_one_line(first: Token, second: Token) -> bool:
    return not first.pos or not second.pos or first.pos[:2] == second.pos[:2]


def _end_of(token: Token) -> Position | None:
    return token.pos and token.pos._replace(column=token.pos.column + len(token.text))
