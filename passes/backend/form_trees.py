"""One instruction can often do the work of several quads, but a selector must see them together.

    t1 = p[8]
    t2 = t1 + 1         →       Put(p + 8, Fetch(p + 8) + 1)
    p[8] = t2

A value joins its user's tree if nothing else reads it, and if it is computed just before the rest of
that tree. So computations keep the order that the optimiser chose. Only loads and address arithmetic,
which may vanish into an operand, move down past other quads. A listing's inputs and outputs become
named words of memory.
"""

from collections.abc import Collection, Sequence

from languages.machine import ScalarQuads, Trees, trees
from languages.machine.trees import Expression, Statement, TreeFunction
from languages.quads import nodes as quads
from languages.quads.nodes import Const, Function, Quad, Value, Var
from languages.quads.operands import defined, has_effect, uses, writes_memory
from nanopass import define_pass, located
from nanopass.analysis import basic_blocks

MAX_DEPTH = 32  # no template is nearly so deep, and it keeps later recursion shallow
MAX_DISTANCE = 24  # the quads that a load may move past, which keeps this pass linear


@define_pass(ScalarQuads, Trees, traverse=False)
def form_trees(function: Function) -> TreeFunction:
    """Put each temporary that is read once inside the statement that reads it."""
    blocks = basic_blocks(
        function.body,
        is_label=lambda quad: type(quad) is quads.Label,
        is_jump=lambda quad: isinstance(quad, (quads.If, quads.Terminator)),
    )
    shared: set[str] = set()  # read by some block that has not set them
    forests = [_Forest(block, shared) for block in blocks]
    body = [statement for forest in forests for statement in forest.statements(shared)]
    head = function.name, function.exported, function.signature, function.parameters, function.slots
    return TreeFunction(*head, tuple(body))


class _Forest:
    """The trees of one block. They grow from the last quad backwards, right operand first."""

    def __init__(self, block: Sequence[Quad], shared: set[str]) -> None:
        self.block = block
        self.sources: list[dict[str, int]] = []  # for each quad, the quads that set what it reads
        self.readers = [0] * len(block)
        self.last_set: dict[str, int] = {}
        for place, quad in enumerate(block):
            self.sources.append({})
            for variable in uses(quad):
                if variable.name in self.last_set:
                    source = self.sources[place][variable.name] = self.last_set[variable.name]
                    self.readers[source] += 1
                else:
                    shared.add(variable.name)
            if (target := defined(quad)) is not None:
                self.last_set[target.name] = place
        self.taken: set[int] = set()
        self.root = self.previous = len(block)

    def statements(self, shared: Collection[str]) -> list[Statement | Quad]:
        for name, place in self.last_set.items():
            if name in shared:
                self.readers[place] += 2
        found = []
        self.take(len(self.block))
        while self.previous >= 0:
            self.root = self.previous
            self.take(self.root)
            with located(self.block[self.root].pos):
                found.append(self.statement(self.root))
        return found[::-1]

    def take(self, place: int) -> None:
        self.taken.add(place)
        while self.previous in self.taken:
            self.previous -= 1

    def statement(self, place: int) -> Statement | Quad:
        quad = self.block[place]
        if isinstance(quad, quads.Store):
            value = self.operand(quad.value, place, 0)
            return (trees.VolatilePut if quad.volatile else trees.Put)(self.address(quad, place, 0), value)
        if isinstance(quad, quads.If):
            right = self.operand(quad.right, place, 0)
            return trees.JumpIf(
                quad.relation, self.operand(quad.left, place, 0), right, quad.label, quad.sense
            )
        if isinstance(quad, quads.Output):
            return trees.Put(trees.Word(quad.name), self.operand(quad.value, place, 0))
        if isinstance(quad, quads.Load) and quad.volatile:
            return trees.VolatileFetch(quad.target, self.address(quad, place, 0))
        return (
            trees.Assign(quad.target, self.expression(place, 0))
            if isinstance(quad, quads.Assignment)
            else quad
        )

    def expression(self, place: int, depth: int) -> Expression:
        quad = self.block[place]
        if isinstance(quad, quads.Load):
            return trees.Fetch(quad.target.type, self.address(quad, place, depth), pos=quad.pos)
        if isinstance(quad, (quads.Binary, quads.Compare)):
            right = self.operand(quad.right, place, depth)
            left = self.operand(quad.left, place, depth)
            if isinstance(quad, quads.Compare):
                return trees.Comparison(quad.relation, left, right)
            return trees.Operation(quad.operator, quad.target.type, left, right, pos=quad.pos)
        if isinstance(quad, quads.Input):
            return trees.Fetch(quad.target.type, trees.Word(quad.name))
        assert isinstance(quad, (quads.Unary, quads.Convert, quads.Copy))
        value = self.operand(quad.value, place, depth)
        if isinstance(quad, quads.Unary):
            return trees.UnaryOperation(quad.operator, quad.target.type, value)
        return value if value.type == quad.target.type else trees.Conversion(quad.target.type, value)

    def address(self, access: quads.Load | quads.Store, place: int, depth: int) -> Expression:
        if isinstance(access.offset, Const) and not access.offset.value:
            return _wide(self.operand(access.base, place, depth))
        offset = _wide(self.operand(access.offset, place, depth))
        return trees.Operation("+", "i64", _wide(self.operand(access.base, place, depth)), offset)

    def operand(self, value: Value, reader: int, depth: int) -> Expression:
        source = self.sources[reader].get(value.name) if type(value) is Var else None
        if source is None or self.readers[source] > 1 or depth == MAX_DEPTH or has_effect(self.block[source]):
            return value
        if isinstance(self.block[source], quads.SaveStack) or not (
            source == self.previous or self.may_sink(source)
        ):
            return value
        self.take(source)
        return self.expression(source, depth + 1)

    def may_sink(self, place: int) -> bool:
        """Whether the quad is worth moving down to the root, and would give the same value there."""
        quad = self.block[place]
        loads = isinstance(quad, (quads.Load, quads.Input))
        if self.root - place > MAX_DISTANCE or not (
            loads or isinstance(quad, quads.Copy) or _displaces(quad)
        ):
            return False
        read = {variable.name for variable in uses(quad)}
        for other in self.block[place + 1 : self.root]:
            if (target := defined(other)) is not None and target.name in read:
                return False
            if loads and (writes_memory(other) or isinstance(other, (quads.Output, quads.RestoreStack))):
                return False
        return True


def _displaces(quad: Quad) -> bool:
    """Whether the quad adds something fixed to an address."""
    if not isinstance(quad, quads.Binary) or quad.operator != "+" or quad.target.type != "i64":
        return False
    return type(quad.left) is not Var or type(quad.right) is not Var


def _wide(part: Expression) -> Expression:
    if part.type == "i64":
        return part
    return (
        Const(part.value, "i64")
        if type(part) is Const and part.type == "i32"
        else trees.Conversion("i64", part)
    )
