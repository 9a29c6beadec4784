"""Finding macro uses and rescanning what replaces them (C11 6.10.3.4).

Tokens wait on a stack. A use is replaced by pushing its expansion, above a mark that says where the
expansion ends. Until that mark is popped the macro is *active*, and its name, if met, is *painted*:
never to be expanded, even later. That is what stops `#define x (x + 1)` from going on for ever.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from languages.c.tokens import Token
from nanopass import CompileError, error
from passes.front.preprocess.limits import Budget
from passes.front.preprocess.macros import Macro
from passes.front.preprocess.substitution import Expansion, respace, substitute

PAINTED = "painted"

# Gives the tokens of the next line, or none. If its argument is true, only a line that begins with `(`.
MoreLines = Callable[[bool], Sequence[Token]]


class _End(NamedTuple):
    macro: str
    space: int


class _Pending:
    """The tokens still to be read, the next one last."""

    def __init__(self, tokens: Sequence[Token], active: set[str], more: MoreLines | None) -> None:
        self.stack: list[Token | _End] = list(tokens[::-1])
        self.active = active
        self.more = more
        self.space_left_over = 0

    def push(self, macro: str, tokens: Sequence[Token], space_after: int) -> None:
        self.active.add(macro)
        self.stack.append(_End(macro, space_after))
        self.stack += tokens[::-1]

    def take(self) -> Token | None:
        space = 0
        while self.stack:
            token = self.stack.pop()
            if isinstance(token, _End):
                self.active.remove(token.macro)
                space = space or token.space
            elif token.text in self.active:
                return Token(PAINTED, token.text, token.space or space, pos=token.pos)
            else:
                return respace(token, space) if space and not token.space else token
        self.space_left_over = self.space_left_over or space
        return None

    def take_across_lines(self, only_parenthesis: bool = False) -> Token | None:
        token = self.take()
        if token is None and self.more and (line := self.more(only_parenthesis)):
            self.stack += line[:0:-1]
            return respace(line[0], 1)
        return token

    def accept_parenthesis(self) -> bool:
        token = self.take_across_lines(only_parenthesis=True)
        if token and token.kind != "(":
            self.stack.append(token)
        return token is not None and token.kind == "("


class Expander:
    """Expands with the macros defined at the time. `compute` gives the token for one like `__LINE__`."""

    def __init__(self, macros: Mapping[str, Macro], compute: Callable[[Token], Token]) -> None:
        self.macros = macros
        self.compute = compute
        self.budget = Budget()
        self.active: set[str] = set()
        self.line = 0  # the line last read
        self.line_of_use = 0  # the line on which the outermost use began

    def expand_line(
        self, tokens: Sequence[Token], more: MoreLines | None = None, in_condition: bool = False
    ) -> list[Token]:
        """Expand a line of the source. In a condition, the operand of `defined` is left alone."""
        return self._expand(_Pending(tokens, self.active, more), True, in_condition)

    def _expand_argument(self, tokens: Sequence[Token]) -> Expansion:
        pending = _Pending([respace(tokens[0], 0), *tokens[1:]] if tokens else (), self.active, None)
        return self._expand(pending, False, False), pending.space_left_over

    def _expand(self, pending: _Pending, outermost: bool, in_condition: bool) -> list[Token]:
        result: list[Token] = []
        while token := pending.take():
            macro = self.macros.get(token.text)
            if macro is None or token.kind == PAINTED or (in_condition and _after_defined(result)):
                result.append(token)
                continue
            if outermost and not self.active:
                self.line_of_use = self.line
                self.budget.begin(token)
            if macro.computed:
                result.append(self.compute(token))
                continue
            arguments: dict[str, list[Token]] | None = {}
            if macro.parameters is not None:
                arguments = self._arguments(macro, token, pending) if pending.accept_parenthesis() else None
            if arguments is None:
                result.append(token)
            else:
                pending.push(
                    macro.name, *substitute(macro, token, arguments, self._expand_argument, self.budget)
                )
        return result

    def _arguments(self, macro: Macro, use: Token, pending: _Pending) -> dict[str, list[Token]] | None:
        """Read up to the closing parenthesis. A variadic macro may lack its last argument."""
        parameters = macro.parameters or ()
        arguments: list[list[Token]] = [[]]
        depth = 0
        while (token := pending.take_across_lines()) and (token.kind != ")" or depth):
            if token.kind == "," and not depth and not (macro.variadic and len(arguments) == len(parameters)):
                arguments.append([])
            else:
                depth += (token.kind == "(") - (token.kind == ")")
                arguments[-1].append(token)
        if token is None:
            raise CompileError(f"the arguments of the macro '{macro.name}' have no closing ')'", use.pos)
        self.budget.spend(sum(map(len, arguments)), use)
        needed = len(parameters) - macro.variadic
        if arguments == [[]] and not needed:
            arguments = []
        if needed <= len(arguments) <= len(parameters):
            return dict(zip(parameters, arguments, strict=False))
        count = f"{'at least ' * macro.variadic}{needed} argument{'s' * (needed != 1)}"
        error(f"the macro '{macro.name}' takes {count}, but is given {len(arguments)}", use.pos)
        return None


def _after_defined(tokens: Sequence[Token]) -> bool:
    last = [token.text for token in tokens[-2:]]
    return last[-1:] == ["defined"] or last == ["defined", "("]
