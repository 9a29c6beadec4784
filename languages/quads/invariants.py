"""What the grammar of quads cannot say: that types agree, labels exist and names mean one thing."""

from collections import Counter
from collections.abc import Iterable, Iterator

from languages.quads import nodes as q
from languages.quads.operands import defined, operands, successors
from languages.quads.text.printer import show_quad
from languages.runtime.arithmetic import coerce, is_float
from languages.runtime.scalars import SIZES, Scalar
from nanopass import Node, find

Problem = tuple[str, Node]

MAX_OBJECT_SIZE = 1 << 47


def complaints(program: q.Program) -> Iterator[str]:
    """The `problems`, each with the text of the quad to blame."""
    for message, node in problems(program):
        is_ours = type(node).__module__ == q.__name__  # another language's quads need its printer
        yield f"{message}: {show_quad(node)}" if is_ours and isinstance(node, q.Quad) else message


def problems(program: q.Program) -> Iterator[Problem]:
    """Each thing that is wrong, with the node to blame."""
    yield from _repeats([*program.globals, *program.functions])
    for item in program.globals:
        yield from _global_problems(item)
    globals = {item.name for item in program.globals}
    for routine in program.functions:
        for message, node in _routine_problems(routine, globals):
            yield f"{message} (in '{routine.name}')", node


def _repeats(nodes: Iterable[q.Global | q.Routine | q.Slot | q.Var | q.Label]) -> Iterator[Problem]:
    seen = set()
    for node in nodes:
        if node.name in seen:
            yield f"'{node.name}' is defined twice", node
        seen.add(node.name)


def _extent_problems(item: q.Global | q.Slot) -> Iterator[Problem]:
    if not 0 < item.alignment <= MAX_OBJECT_SIZE or item.alignment & item.alignment - 1:
        yield f"the alignment of '{item.name}' must be a power of two", item
    if not 0 <= item.size <= MAX_OBJECT_SIZE:
        yield f"'{item.name}' cannot have {item.size} bytes", item


def _global_problems(item: q.Global) -> Iterator[Problem]:
    yield from _extent_problems(item)
    for datum in item.data:
        size = SIZES[datum.value.type] if isinstance(datum, q.Number) else 8
        size = len(datum.value) if isinstance(datum, q.Bytes) else size
        if not 0 <= datum.offset <= item.size - size:
            yield f"the datum at {datum.offset} lies outside '{item.name}'", item
        if isinstance(datum, q.Number) and not _in_range(datum.value):
            yield f"{datum.value.value} is no {datum.value.type}", item
        if isinstance(datum, q.Pointer) and coerce(datum.addend, "i64") != datum.addend:
            yield f"{datum.addend} is no i64", item


def _routine_problems(routine: q.Routine, globals: set[str]) -> Iterator[Problem]:
    quads = list(find(routine, q.Quad))
    yield from _repeats([*routine.slots, *routine.parameters])
    for slot in routine.slots:
        yield from _extent_problems(slot)
        if slot.name in globals:
            yield f"'{slot.name}' is both a slot and a global", slot
    if [parameter.type for parameter in routine.parameters] != passed_types(routine.signature):
        yield "the parameters do not match the signature", routine
    result = routine.signature.result
    if routine.name == "main" and result and (isinstance(result, q.Aggregate) or is_float(result)):
        yield "'main' must return an integer, or nothing", routine
    yield from _variable_problems(routine, quads, globals | {slot.name for slot in routine.slots})
    yield from _flow_problems(routine)
    for quad in quads:
        if message := _type_problem(quad, routine.signature):
            yield message, quad


def _variable_problems(routine: q.Routine, quads: list[q.Quad], objects: set[str]) -> Iterator[Problem]:
    types: dict[str, Scalar] = {}
    places: list[tuple[Node, Iterable[q.Value | None]]] = [(routine, routine.parameters)]
    for node, values in places + [(quad, (*operands(quad), defined(quad))) for quad in quads]:
        for value in values:
            if isinstance(value, q.Var):
                if types.setdefault(value.name, value.type) != value.type:
                    yield f"'{value.name}' is both {types[value.name]} and {value.type}", node
                if value.name in objects:
                    yield f"'{value.name}' is both a variable and a place in memory", node
            elif isinstance(value, q.Const) and not _in_range(value):
                yield f"{value.value} is no {value.type}", node


def _in_range(constant: q.Const) -> bool:
    value = constant.value
    right_kind = type(value) is (float if is_float(constant.type) else int)
    return right_kind and (value != value or coerce(value, constant.type) == value)


def _flow_problems(routine: q.Routine) -> Iterator[Problem]:
    jumps: list[q.Quad]
    if isinstance(routine, q.Function):
        labels = [quad.name for quad in routine.body if isinstance(quad, q.Label)]
        jumps = list(routine.body)
        if not jumps or not isinstance(jumps[-1], q.Terminator):
            yield "control runs off the end", routine
    elif isinstance(routine, q.FlowFunction) and routine.blocks:
        labels = [block.label for block in routine.blocks]
        jumps = [block.exit for block in routine.blocks]
        yield from [
            ("nothing may jump to the entry block", jump) for jump in jumps if labels[0] in successors(jump)
        ]
        for quad in [quad for block in routine.blocks for quad in block.body]:
            if isinstance(quad, (q.Terminator, q.Label, q.If)):
                yield "a label or a jump stands inside a block", quad
    else:
        yield from [("there is no entry block", routine)] * isinstance(routine, q.FlowFunction)
        return
    counts = Counter(labels)
    yield from [(f"the label '{label}' is defined twice", routine) for label in counts if counts[label] > 1]
    for jump in jumps:
        yield from [
            (f"there is no label '{label}'", jump) for label in successors(jump) if label not in counts
        ]


def passed_types(signature: q.Signature) -> list[Scalar]:
    """The types of the values that a call hands over. Aggregates, and room for one, go by address."""
    hidden: list[Scalar] = ["i64"] if isinstance(signature.result, q.Aggregate) else []
    return hidden + ["i64" if isinstance(type, q.Aggregate) else type for type in signature.parameters]


def _type_problem(quad: q.Quad, signature: q.Signature) -> str | None:
    types = [value.type for value in operands(quad)]
    match quad:
        case q.Copy():
            return _one_type([quad.target.type, *types], narrow=True)
        case q.Unary() | q.Binary():
            if is_float(quad.target.type) and quad.operator not in "+-*/":
                return f"'{quad.operator}' does not apply to {quad.target.type}"
            return _one_type([quad.target.type, *types])
        case q.Compare() if quad.target.type != "i32":
            return "a comparison gives an i32"
        case q.Compare() | q.If() | q.Branch():
            return _one_type(types)
        case q.Load() | q.Store():
            return _addresses(types[:1]) or (
                None if types[1] in ("i32", "i64") else "an offset is i32 or i64"
            )
        case q.CopyBytes() | q.ZeroBytes():
            return _addresses(types) or ("a size cannot be negative" if quad.size < 0 else None)
        case q.RestoreStack():
            return _addresses(types)
        case q.UnnamedArguments() if signature.named is None:
            return "only a variadic function has unnamed arguments"
        case q.Allocate() | q.SaveStack() | q.UnnamedArguments():
            return _addresses([quad.target.type, *types])
        case q.Call():
            if types[1:] != passed_types(quad.signature):
                return "the arguments do not match the call's signature"
            if quad.target and quad.target.type != quad.signature.result:
                return "the target does not match the call's signature"
            return _addresses(types[:1])
        case q.Switch() | q.JumpTable() if is_float(types[0]):
            return "only an integer can choose a label"
        case q.Switch():
            values = [case.value for case in quad.cases]
            if len(set(values)) < len(values) or any(coerce(value, types[0]) != value for value in values):
                return f"the cases must be different values of {types[0]}"
            return _one_type(types)
        case q.Return() if types and types[0] != signature.result:
            return f"the function does not return {types[0]}"
    return None


def _one_type(types: list[Scalar], narrow: bool = False) -> str | None:
    if other := next((type for type in types if type != types[0]), None):
        return f"{types[0]} and {other} are mixed without a conversion"
    return None if narrow or SIZES[types[0]] >= 4 else f"{types[0]} is too narrow to compute with"


def _addresses(types: list[Scalar]) -> str | None:
    return next((f"an address is an i64, not {type}" for type in types if type != "i64"), None)
