"""What a parser says about a syntax error, and how the errors of one parse are gathered."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from nanopass.diagnostics import MAX_ERRORS, CompileError, Diagnostic
from nanopass.parsing.grammar import END, Grammar, TokenLike
from nanopass.position import Position, ambient

END_KIND = "end of input"  # not "$", which may be the kind of a real token
MAX_LISTED = 5
QUIET_TOKENS = 3  # an error this soon after another is probably caused by it


class SyntaxProblem(NamedTuple):
    """`token` cannot come after `previous`; the terminals in `expected` could."""

    token: TokenLike
    previous: TokenLike | None
    expected: tuple[str, ...]
    message: str
    position: Position | None
    place: int  # of the token, counting from 0


class EndToken(NamedTuple):
    pos: Position | None
    kind: str = END_KIND
    text: str = ""


def with_end(tokens: Iterable[TokenLike], end: Position | None) -> list[TokenLike]:
    """The tokens and then the end marker, twice in case the grammar itself reads one."""
    result = list(tokens)
    if end is None and result and (last := result[-1].pos):
        end = last._replace(column=last.column + len(result[-1].text))
    return [*result, *[EndToken(end or ambient.position)] * 2]


def terminals_by_kind(grammar: Grammar) -> dict[str, str]:
    """The terminal that each kind of token is."""
    named = {terminal: terminal for terminal in grammar.terminals if terminal != END}
    aliased = {alias: terminal for alias, terminal in grammar.aliases.items() if terminal in named}
    return aliased | named | {END_KIND: END}


def describe(grammar: Grammar, symbol: str) -> str:
    if symbol == END:
        return END_KIND
    return grammar.descriptions.get(symbol) or (symbol if symbol[0] == symbol[-1] == "'" else f"'{symbol}'")


class Reporter:
    """Passes syntax errors to `on_error`, or else gathers them into one `CompileError`."""

    def __init__(
        self, tokens: Sequence[TokenLike], on_error: Callable[[SyntaxProblem], object] | None
    ) -> None:
        self.tokens, self.on_error = tokens, on_error
        self.dropped = 0  # how many tokens came before those in `tokens`
        self.diagnostics: list[Diagnostic] = []
        self.resumed_at = -QUIET_TOKENS

    def is_quiet(self, index: int) -> bool:
        return index < self.resumed_at + QUIET_TOKENS

    def report(self, index: int, expected: Sequence[str], wording: Sequence[str]) -> None:
        """Report the token at `index`. `wording` says what was expected in fewer words."""
        token = self.tokens[index]
        found = END_KIND if token.kind == END_KIND else f"'{token.text}'"
        if 0 < len(wording) <= MAX_LISTED:
            choices = " or ".join(filter(None, [", ".join(wording[:-1]), wording[-1]]))
            message = f"expected {choices} {'at' if token.kind == END_KIND else 'before'} {found}"
        else:
            message = f"unexpected {found}"
        self.diagnostics.append(Diagnostic("error", message, token.pos))
        if self.on_error:
            previous = self.tokens[index - 1] if index else None
            self.on_error(
                SyntaxProblem(token, previous, tuple(expected), message, token.pos, index + self.dropped)
            )
        elif len(self.diagnostics) >= MAX_ERRORS:
            raise CompileError([*self.diagnostics, Diagnostic("note", f"stopping after {MAX_ERRORS} errors")])

    def failure(self) -> CompileError:
        """The error for a parse that cannot go on. What `on_error` has seen is not repeated."""
        if self.on_error:
            return CompileError([Diagnostic("note", "cannot go on after this syntax error")])
        return CompileError(self.diagnostics)

    def finish(self) -> None:
        if self.diagnostics and not self.on_error:
            raise self.failure()
