"""Lay out a function's frame, and enter and leave it."""

from languages.c import typed as c
from languages.c.interpreter.code import Frame
from languages.c.interpreter.control import Leave, innermost_position, run_region
from languages.c.interpreter.expressions import passed_as
from languages.c.interpreter.places import Place, write
from languages.c.interpreter.scope import Image, Scope
from languages.c.interpreter.statements import add
from languages.c.lowered.nodes import Clear
from languages.c.types import Struct, Type, alignment_of, is_scalar, scalar_of, size_of, source_name
from languages.runtime.arithmetic import Numeric, coerce
from languages.runtime.calls import MAX_CALL_DEPTH, Callee, Entry, depth_of_frame
from languages.runtime.memory import stack_overflow
from languages.runtime.scalars import Scalar
from nanopass import Trap, children, contains, find


def prepare(function: c.FunctionDefinition, image: Image) -> Callee:
    """`function`, ready to be called. Its arguments are the first cells of its frame."""
    result, variadic = function.type.result, function.type.variadic
    hidden: list[Scalar] = ["i64"] if isinstance(result, Struct) else []
    types = (*hidden, *[passed_as(parameter.type) for parameter in function.parameters])
    if variadic:
        types = (*types, "i64")
    scope = Scope(image, len(types))
    scope.result_type, scope.unnamed = result, len(types) - 1
    scope.result = 0 if hidden else _cell_for(result, scope)
    scope.has_alloca = contains(function, c.Alloca)
    _lay_out(function, len(hidden), scope)
    add(function.body, scope)
    scope.then(scope.end)
    enter = _entry(source_name(function.name), scope, scope.template[len(types) :])
    return Callee(types, scalar_of(result) if is_scalar(result) else None, variadic, enter)


def _cell_for(type: Type, scope: Scope) -> int:
    return scope.cell(coerce(0, scalar_of(type)) if is_scalar(type) else 0)


def _lay_out(function: c.FunctionDefinition, first_parameter: int, scope: Scope) -> None:
    """Give each local a cell, and room on the stack if it is no scalar or its bytes are wanted."""
    scope.in_memory = {
        child.name
        for node in find(function, c.AddressOf, c.Member, c.BitField, Clear)
        for child in children(node)
        if isinstance(child, c.Local)
    }
    for cell, parameter in enumerate(function.parameters, first_parameter):
        name, type = parameter.name, parameter.type
        scope.locals[name] = cell
        if not is_scalar(type):
            scope.in_memory.add(name)
        elif name in scope.in_memory:
            scope.locals[name] = scope.room(size_of(type, scope.layouts), alignment_of(type, scope.layouts))
            scope.do(write(Place(scope.locals[name], type, parameter.pos), cell, scope), parameter.pos)
    for local in find(function, c.Declare, c.CompoundLiteral, c.DeclareArray):
        if not (isinstance(local, c.Declare) and is_scalar(local.type)):
            scope.in_memory.add(local.name)
        if isinstance(local, c.DeclareArray) or local.name not in scope.in_memory:
            scope.locals[local.name] = _cell_for(local.type, scope)
        else:
            alignment = (
                local.alignment if isinstance(local, c.Declare) else alignment_of(local.type, scope.layouts)
            )
            scope.locals[local.name] = scope.room(size_of(local.type, scope.layouts), alignment)


def _entry(name: str, scope: Scope, rest: Frame) -> Entry:
    calls, first, places, base, result = scope.calls, scope.first, scope.places, scope.base, scope.result
    size, alignment, depth = scope.size, scope.alignment, depth_of_frame(len(rest))

    def enter(arguments: Frame) -> Numeric:
        frame, top = arguments + rest, calls.pointer
        calls.depth += depth
        if calls.depth > MAX_CALL_DEPTH:
            stack_overflow()
        frame[base] = start = calls.push(size, alignment) if places else top
        for cell, offset in places:
            frame[cell] = start + offset
        try:
            run_region(first, frame, calls)
        except Leave:
            raise calls.unwind(Trap("a jump leads nowhere"), name, None) from None
        except (Trap, RecursionError) as failure:
            raise calls.unwind(failure, name, innermost_position(failure)) from None
        calls.pointer = top
        calls.depth -= depth
        return frame[result]

    return enter
