"""A file being read: how far, under what name and numbering, and inside which `#if`s."""

from collections.abc import Callable
from dataclasses import dataclass

from languages.c.tokens import Directive, Line, ScannedFile, Token
from languages.c.tokens.text import renumber
from nanopass import CompileError, error


@dataclass
class _Conditional:
    opening: Token
    decided: bool  # no later group may be kept
    keeping: bool = False
    after_else: bool = False


class OpenFile:
    """`#line` changes the `name` and the line numbers, but not the `path`."""

    def __init__(self, scanned: ScannedFile, path: str) -> None:
        self.path = path
        self.name = self._real_name = scanned.name
        self._shift = 0
        self._number = 0
        self.keeping = True  # are we outside every skipped group?
        self._lines = list(reversed(scanned.lines))
        self._conditionals: list[_Conditional] = []

    def take(self) -> Line | Directive | None:
        """The next line, numbered as the program asked."""
        if not self._lines:
            return None
        line = self._lines.pop()
        self._number = line.number
        if self._shift or self.name != self._real_name:
            tokens = renumber(line.tokens, self.name, self._shift)
            return line.replace(number=max(line.number + self._shift, 1), tokens=tokens)
        return line

    def number_next_line(self, number: int) -> None:
        """`#line number`."""
        self._shift = number - self._number - 1

    def parenthesis_follows(self) -> bool:
        """Does the next line begin with `(`?"""
        line = self._lines[-1] if self._lines else None
        return isinstance(line, Line) and bool(line.tokens) and line.tokens[0].kind == "("

    def begin_group(self, directive: Token, test: Callable[[], bool]) -> None:
        """`#if`, `#elif` or `#else`. The test is made only if the group could be kept."""
        if directive.text.startswith("if"):
            self._conditionals.append(_Conditional(directive, decided=not self.keeping))
        conditional = self._innermost(directive)
        if conditional.after_else:
            raise CompileError(f"#{directive.text} after #else", directive.pos)
        conditional.after_else = directive.text == "else"
        self.keeping = conditional.keeping = not conditional.decided and test()
        conditional.decided |= self.keeping

    def end_conditional(self, directive: Token) -> None:
        """`#endif`."""
        self._innermost(directive)
        self._conditionals.pop()
        self.keeping = not self._conditionals or self._conditionals[-1].keeping

    def close(self) -> None:
        """A conditional must end in the file where it began."""
        for conditional in self._conditionals:
            error(f"this #{conditional.opening.text} has no #endif", conditional.opening.pos)

    def _innermost(self, directive: Token) -> _Conditional:
        if not self._conditionals:
            raise CompileError(f"#{directive.text} without #if", directive.pos)
        return self._conditionals[-1]
