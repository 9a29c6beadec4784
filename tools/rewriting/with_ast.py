"""The ten rewrites as `ast.NodeTransformer`s, over nodes of just the same shape as ours.

Python's own `BinOp` and `Name` would each bring an extra node to visit, which would flatter us.
"""

import ast

from tools.rewriting.workload import CORE, REWRITES, SUGAR, Shape, report


class Operation(ast.expr):
    _fields = ("left", "right")
    left: ast.expr
    right: ast.expr


class Leaf(ast.expr):
    _fields = ("value",)
    value: int | str


OPERATIONS: dict[str, type[Operation]] = {name: type(name, (Operation,), {}) for name in CORE + SUGAR}


def _operation(kind: type[Operation], left: ast.expr, right: ast.expr) -> Operation:
    node = kind.__new__(kind)
    node.left, node.right = left, right
    return node


def _transformer(old: str, new: type[Operation]) -> ast.NodeTransformer:
    def exchange(self: ast.NodeTransformer, node: Operation) -> ast.expr:
        self.generic_visit(node)
        return _operation(new, node.right, node.left)

    transformer: ast.NodeTransformer = type("Exchange", (ast.NodeTransformer,), {f"visit_{old}": exchange})()
    return transformer


def _node(shape: Shape) -> ast.expr:
    if isinstance(shape, tuple):
        return _operation(OPERATIONS[shape[0]], _node(shape[1]), _node(shape[2]))
    leaf = Leaf.__new__(Leaf)
    leaf.value = shape
    return leaf


def _shape(node: ast.expr) -> Shape:
    if isinstance(node, Operation):
        return type(node).__name__, _shape(node.left), _shape(node.right)
    assert isinstance(node, Leaf)
    return node.value


def _run(program: ast.Module) -> ast.Module:
    for old, new in REWRITES:
        _transformer(old, OPERATIONS[new]).visit(program)
    return program


if __name__ == "__main__":
    report(
        lambda shapes: ast.Module([ast.Expr(_node(shape)) for shape in shapes], []),
        _run,
        lambda program: [_shape(each.value) for each in program.body if isinstance(each, ast.Expr)],
    )
