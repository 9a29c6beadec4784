"""The LR parser's states and stack, laid out for speed.

States point straight at one another. The stack is a linked list of tuples: pushing is one allocation,
and keeping the stack as it was before a syntax error costs nothing.
"""

import functools
from collections.abc import Callable
from typing import TypeAlias, TypedDict, cast

from nanopass.disk_cache import compile_cached
from nanopass.parsing.grammar import Grammar, Production, TokenLike
from nanopass.parsing.syntax_errors import terminals_by_kind
from nanopass.position import Position

ACCEPT = -1  # in place of a state
FAIL = -1  # in place of a production


class PackedState(TypedDict):
    """A state as plain data, which the generator makes and the cache stores."""

    shifts: dict[str, int]
    gotos: dict[str, int]
    reductions: dict[str, int]
    default: int


Stack: TypeAlias = "tuple[State, object, Position | None, Stack]"  # state, value, position, the rest
Ambient = dict[str, object]  # this thread's `vars(ambient)`, which is quicker to write than the attribute
Reducer = Callable[[Stack, TokenLike, object, Ambient], Stack]


class Reduction:
    """A production as the parser needs it. `run` is `None` for `A → B` with no action: nothing is built."""

    __slots__ = ("head", "length", "run", "takes_context")

    def __init__(self, production: Production) -> None:
        function, arguments, anchor, self.takes_context = production.action
        self.head, self.length = production.head, len(production.body)
        self.run: Reducer | None = None

        def compile_and_run(stack: Stack, token: TokenLike, context: object, ambient: Ambient) -> Stack:
            make = _reducer_factory(self.length, arguments, anchor, self.takes_context, function is not None)
            self.run = make(self.head, function)
            return self.run(stack, token, context, ambient)

        if function is not None or self.length != 1:
            self.run = compile_and_run


class State:
    """`shifts` and `reductions` go by token kind; a reduction of `None` is a syntax error."""

    __slots__ = ("default", "gotos", "only", "reductions", "shifts", "shortcuts")

    def __init__(self) -> None:
        self.shifts: dict[str, State] = {}
        self.gotos: dict[str, State] = {}
        self.reductions: dict[str, Reduction | None] = {}
        self.default: Reduction | None = None
        self.only: Reduction | None = None  # the default, if there is no other
        self.shortcuts: dict[tuple[State, str], State] = {}

    def skip_unit_reductions(self, top: "State", kind: str) -> "State":
        """With `top` above this state and `kind` next, the top state after all reductions like `A → B`.

        In C every operand climbs some fifteen such productions, so the answer is remembered.
        """
        state = top
        while kind not in state.shifts:
            reduction = state.reductions.get(kind, state.default)
            if reduction is None or reduction.run is not None:
                break
            state = self.gotos[reduction.head]
        self.shortcuts[top, kind] = state
        return state


ACCEPTED = State()


def link(packed: list[PackedState], grammar: Grammar) -> Stack:
    """The stack on which every parse begins."""
    states = [*(State() for _ in packed), ACCEPTED]
    reductions = [*map(Reduction, grammar.productions), None]
    kinds: dict[str, list[str]] = {}
    for kind, terminal in terminals_by_kind(grammar).items():
        kinds.setdefault(terminal, []).append(kind)
    for state, row in zip(states, packed, strict=False):
        state.shifts = {
            kind: states[target] for name, target in row["shifts"].items() for kind in kinds[name]
        }
        state.gotos = {name: states[target] for name, target in row["gotos"].items()}
        state.reductions = {
            kind: reductions[n] for name, n in row["reductions"].items() for kind in kinds[name]
        }
        state.default = reductions[row["default"]]
        state.only = None if state.reductions else state.default
    return states[0], None, None, cast(Stack, None)  # nothing ever pops the first state


@functools.cache
def _reducer_factory(
    length: int, arguments: tuple[int, ...], anchor: int, takes_context: bool, has_function: bool
) -> Callable[[str, Callable[..., object] | None], Reducer]:
    """Compile straight-line code for one shape of production. Only numbers go into its source.

    For `E → E '+' T`:

        _, value2, position2, stack = stack
        _, value1, position1, stack = stack
        _, value0, position0, stack = stack
        ambient["position"] = position0
        return stack[0].gotos[head], function(value0, value2), position0, stack
    """
    names = [f"value{index}" if index >= 0 else f"stack{'[3]' * ~index}[1]" for index in arguments]
    values = ", ".join(["context"] * takes_context + names)
    pops = [f"_, value{index}, position{index}, stack = stack" for index in reversed(range(length))]
    body = [
        *(pops or ["position0 = token.pos"]),
        *[f"ambient['position'] = position{anchor}"] * has_function,
        f"return stack[0].gotos[head], {f'function({values})' if has_function else values}, position0, stack",
    ]
    source = "def factory(head, function):\n  def reduce(stack, token, context, ambient):\n"
    source += "".join(f"    {line}\n" for line in body) + "  return reduce"
    namespace: dict[str, object] = {}
    exec(compile_cached(source, "<reduction>"), namespace)
    return cast(Callable[[str, Callable[..., object] | None], Reducer], namespace["factory"])
