"""The ten rewrites as xDSL patterns over its `arith` dialect, in one sweep each and unverified."""

from importlib import import_module
from typing import Protocol

from tools.rewriting.workload import CORE, REWRITES, SUGAR, Shape, report

arith, builtin, test = (import_module(f"xdsl.dialects.{name}") for name in ("arith", "builtin", "test"))
patterns = import_module("xdsl.pattern_rewriter")

_NAMES = "Addi Subi Muli DivSI FloorDivSI RemSI MaxSI ShLI ShRSI OrI XOrI AndI MinSI"
OPERATIONS = {
    ours: getattr(arith, f"{name}Op") for ours, name in zip(CORE + SUGAR, _NAMES.split(), strict=True)
}
OURS = {kind: name for name, kind in OPERATIONS.items()}


class Value(Protocol):
    owner: "Operation"


class Operation(Protocol):
    """As much of xDSL's class as is used here, since xDSL need not be installed to check types."""

    operands: list[Value]
    ops: list["Operation"]


class Rewriter(Protocol):
    def replace_op(self, old: Operation, new: Operation) -> None: ...


LEAVES: dict[Operation, Shape] = {}


def _pattern(old: type, new: type) -> object:
    def match_and_rewrite(self: object, op: Operation, rewriter: Rewriter) -> None:
        if isinstance(op, old):
            rewriter.replace_op(op, new(op.operands[1], op.operands[0]))

    return type("Exchange", (patterns.RewritePattern,), {"match_and_rewrite": match_and_rewrite})()


def _build(shapes: list[Shape]) -> Operation:
    code: list[Operation] = []
    LEAVES.clear()

    def emit(shape: Shape) -> Operation:
        if isinstance(shape, tuple):
            code.append(OPERATIONS[shape[0]](emit(shape[1]), emit(shape[2])))
        else:
            code.append(test.TestOp(result_types=[builtin.i32]))
            LEAVES[code[-1]] = shape
        return code[-1]

    for shape in shapes:
        code.append(test.TestOp([emit(shape)]))
    module: Operation = builtin.ModuleOp(code)
    return module


def _run(module: Operation) -> Operation:
    for old, new in REWRITES:
        pattern = _pattern(OPERATIONS[old], OPERATIONS[new])
        patterns.PatternRewriteWalker(pattern, apply_recursively=False).rewrite_module(module)
    return module


def _shape(op: Operation) -> Shape:
    if op in LEAVES:
        return LEAVES[op]
    return OURS[type(op)], _shape(op.operands[0].owner), _shape(op.operands[1].owner)


if __name__ == "__main__":
    report(
        _build,
        _run,
        lambda module: [_shape(op.operands[0].owner) for op in module.ops if len(op.operands) == 1],
    )
