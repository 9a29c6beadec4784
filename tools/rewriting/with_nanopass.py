"""The ten rewrites as passes, each into a smaller language, with their output checked as always."""

from nanopass import Language, Node, Nonterminal, Pass, Pipeline, define_pass
from tools.rewriting.workload import CORE, REWRITES, SUGAR, Shape, report


class Expr(Nonterminal): ...


class Number(Expr):
    value: int


class Name(Expr):
    name: str


class Operation(Expr, Nonterminal):
    left: Expr
    right: Expr


class Assign(Node):
    name: str
    value: Expr


class Program(Node):
    body: tuple[Assign, ...]


OPERATIONS: dict[str, type[Operation]] = {name: type(name, (Operation,), {}) for name in CORE + SUGAR}


def _rewrite(source: Language, old: type[Operation], new: type[Operation]) -> Pass:
    def exchange(node: Operation) -> Expr:
        return new(node.right, node.left)

    exchange.__annotations__["node"] = old
    return define_pass(source, source.extend(f"No{old.__name__}", remove=[old]))(exchange)


def _pipeline() -> Pipeline:
    pipeline = Pipeline(source=Language("All", Program, [Assign, Number, Name, *OPERATIONS.values()]))
    for old, new in REWRITES:
        pipeline += _rewrite(pipeline.target, OPERATIONS[old], OPERATIONS[new])
    return pipeline


def _node(shape: Shape) -> Expr:
    if isinstance(shape, tuple):
        return OPERATIONS[shape[0]](_node(shape[1]), _node(shape[2]))
    return Number(shape) if isinstance(shape, int) else Name(shape)


def _shape(node: Expr) -> Shape:
    if isinstance(node, Operation):
        return type(node).__name__, _shape(node.left), _shape(node.right)
    assert isinstance(node, Number | Name)
    return node.value if isinstance(node, Number) else node.name


def _build(shapes: list[Shape]) -> Node:
    return Program(tuple(Assign("r", _node(shape)) for shape in shapes))


def _shapes(program: Node) -> list[Shape]:
    assert isinstance(program, Program)
    return [_shape(statement.value) for statement in program.body]


if __name__ == "__main__":
    report(_build, _pipeline(), _shapes)
