"""The LR parser: runs generated tables and the grammar's semantic actions."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from itertools import compress, count
from operator import length_hint
from typing import TYPE_CHECKING, TypeVar, cast

from nanopass.automata.cache import cached
from nanopass.diagnostics import CompileError
from nanopass.parsing.grammar import ERROR, Grammar, TokenLike
from nanopass.parsing.lr.states import ACCEPTED, PackedState, Stack, link
from nanopass.parsing.syntax_errors import Reporter, SyntaxProblem, with_end
from nanopass.position import Position, ambient

if TYPE_CHECKING:
    from nanopass.parsing.lr.table import Method
    from nanopass.parsing.trees import ParseTree

T = TypeVar("T", bound=TokenLike)


class LRParser:
    """A parser for `grammar`, which may have at most `expect` conflicts that precedence does not settle.

    In those it shifts, or else reduces by the earlier production. The tables are generated when first
    needed and, unless `cache` is false, kept on disk.
    """

    def __init__(
        self,
        grammar: Grammar,
        method: "Method" = "lalr1",
        *,
        expect: int = 0,
        cache: bool = True,
        max_states: int = 10_000,
    ) -> None:
        self.grammar, self.method = grammar, method
        self._expect, self._cache, self._max_states = expect, cache, max_states

    def parse(
        self,
        tokens: Iterable[T],
        *,
        context: object = None,
        reclassify: Mapping[str, Callable[[T], str]] | None = None,
        on_error: Callable[[SyntaxProblem], object] | None = None,
        skip: Callable[[int], int] | None = None,
        end: Position | None = None,
    ) -> object:
        """The value of the start symbol. `end` is the position of the end of the input.

        `reclassify[kind](token)` gives the terminal that a token of that kind really is. It is asked
        again after each action that takes `context`, since that may have declared the very name.

        Syntax errors are raised together as one `CompileError`. If they go to `on_error` instead, the
        value that the `error` productions gave is returned. Recovery looks for a token that fits from the
        refused one on, or from `skip(its index)`, which can pass over whole bracketed phrases.
        """
        reporter = Reporter([], on_error)
        classifiers = cast(Mapping[str, Callable[[TokenLike], str]], reclassify or {})
        outer_position = ambient.position
        try:
            value = _Run(self.grammar, self._bottom, reporter, context, classifiers).parse(tokens, end, skip)
        except CompileError as failure:  # an action may fail after syntax errors, which must not be lost
            if on_error or not reporter.diagnostics:
                raise
            raise CompileError(dict.fromkeys([*reporter.diagnostics, *failure.diagnostics])) from None
        finally:
            ambient.position = outer_position
        reporter.finish()
        if self.grammar.original:
            return cast("ParseTree", value).evaluate(context)
        return value

    @cached_property
    def _bottom(self) -> Stack:
        grammar = self.grammar

        def build() -> list[PackedState]:
            from nanopass.parsing.lr.generator import generate

            return generate(grammar, self.method, self._expect, self._max_states)

        if not self._cache:
            return link(build(), grammar)
        rules = [
            (production.head, production.body, production.precedence) for production in grammar.productions
        ]
        definition = (
            grammar.start,
            rules,
            list(grammar.precedence.items()),
            self.method,
            self._expect,
            self._max_states,
        )
        return link(cached("parsing", definition, build), grammar)


class _Run:
    """One parse."""

    def __init__(
        self,
        grammar: Grammar,
        bottom: Stack,
        reporter: Reporter,
        context: object,
        classifiers: Mapping[str, Callable[[TokenLike], str]],
    ) -> None:
        self.grammar, self.bottom, self.reporter = grammar, bottom, reporter
        self.context, self.classifiers = context, classifiers

    def parse(
        self, tokens: Iterable[TokenLike], end: Position | None, skip: Callable[[int], int] | None
    ) -> object:
        """Tokens stream through without being kept, until the first error or the end."""
        counter = count(1)
        stream = compress(tokens, counter)
        stack, before, refused = self.advance(self.bottom, stream)
        shifted = next(counter) - 1 - (refused is not None)
        previous = [cast(TokenLike, (stack if refused is None else before)[1])] if shifted else []
        kept = self.reporter.tokens = with_end(
            [*previous, *([] if refused is None else [refused]), *stream], end
        )
        self.reporter.dropped, index = shifted - len(previous), len(previous)
        while stack[0] is not ACCEPTED:
            if refused is not None:
                stack, index = self.recover(stack, before, index, skip)
            remaining = iter(kept[index:])
            stack, before, _ = self.advance(stack, remaining)
            index = len(kept) - length_hint(remaining) - 1
            refused = kept[index]
        return stack[3][1]

    def advance(self, stack: Stack, tokens: Iterator[TokenLike]) -> tuple[Stack, Stack, TokenLike | None]:
        """Parse until a token is refused. Give the stack, what it was as that token came, and the token."""
        context, classifiers, ambient_fields = self.context, self.classifiers, vars(ambient)
        state, before = stack[0], stack
        for token in tokens:
            before = stack
            kind = token.kind
            if classifiers and kind in classifiers:
                kind = classifiers[kind](token)
            while kind not in state.shifts:
                reduction = state.only or state.reductions.get(kind, state.default)
                if reduction is None:
                    return stack, before, token
                run = reduction.run
                if run is None:
                    _, value, position, below = stack
                    under = below[0]
                    state = under.shortcuts.get((state, kind)) or under.skip_unit_reductions(state, kind)
                    stack = state, value, position, below
                else:
                    stack = run(stack, token, context, ambient_fields)
                    state = stack[0]
                    if classifiers and reduction.takes_context and token.kind in classifiers:
                        kind = classifiers[token.kind](token)
            state = state.shifts[kind]
            stack = state, token, token.pos, stack
        return stack, before, None

    def recover(
        self, stack: Stack, before: Stack, index: int, skip: Callable[[int], int] | None
    ) -> tuple[Stack, int]:
        """Report the error, shift `error` in the nearest state that can, and skip to a token that fits."""
        from nanopass.parsing.lr.recovery import expectations, pop_to_error_production, shifting_state

        tokens, dropped = self.reporter.tokens, self.reporter.dropped
        if not self.reporter.is_quiet(index):
            self.reporter.report(index, *expectations(self.grammar, before))
        resumable = pop_to_error_production(stack, self.bottom)
        if resumable is not None:
            token = tokens[index]
            stack = resumable[0].shifts[ERROR], token, token.pos, resumable
            earliest = min(skip(index + dropped) - dropped, len(tokens) - 2) if skip else index
            for resume in range(max(index, earliest, self.reporter.resumed_at + 1), len(tokens) - 1):
                token = tokens[resume]
                kind = self.classifiers[token.kind](token) if token.kind in self.classifiers else token.kind
                if shifting_state(stack, kind):
                    self.reporter.resumed_at = resume
                    return stack, resume
        raise self.reporter.failure()
