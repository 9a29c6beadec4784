"""Calls, with and without a prototype (C11 6.5.2.2)."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.resolved import Builtin, ImplicitFunction, Reference
from languages.c.types import (
    INT,
    Function,
    Integer,
    Pointer,
    Type,
    Void,
    promoted_argument,
    source_name,
    spell,
    unqualified,
)
from passes.front.typecheck.assignments import require_assignable
from passes.front.typecheck.builtins import check_builtin
from passes.front.typecheck.context import Context, Linkable, Symbol, fail
from passes.front.typecheck.dispatch import check_expression
from passes.front.typecheck.library import library_type
from passes.front.typecheck.values import check_value, promoted_type


@check_expression.case
def _implicit_function(node: ImplicitFunction, context: Context) -> c.Expr:
    if node.name not in context.linkables:
        known = library_type(node.name, context)
        context.symbols[node.name] = Symbol("global", Function(known.result if known else INT, None))
        context.linkables[node.name] = Linkable("external", node.pos, implicit=True)
    return c.Global(node.name, context.lookup(node.name).type)


@check_expression.case
def _call(node: s.Call, context: Context) -> c.Expr:
    function = node.function
    if isinstance(function, (ImplicitFunction, Reference)) and _is_alloca(function.name, context):
        function = Builtin("alloca")
    if isinstance(function, Builtin):
        result = check_builtin(function.name, node.arguments, context)
        if isinstance(result, c.Expr):
            return result
        function = ImplicitFunction(result)
    callee = check_value(function, context)
    if not isinstance(callee.type, Pointer) or not isinstance(callee.type.target, Function):
        fail(f"{_describe(callee)} is called, but has the type '{spell(callee.type)}'")
    type = callee.type.target
    if not isinstance(type.result, Void):
        context.require_complete(type.result, f"the result of {_describe(callee)}")
    arguments = tuple([check_value(argument, context) for argument in node.arguments])
    if type.parameters is not None:
        _check_arguments(arguments, type.parameters, type.variadic, _describe(callee), context)
    elif isinstance(callee, c.AddressOf) and isinstance(callee.place, c.Global):
        type = _with_library_parameters(callee.place.name, type, arguments, context)
    named = type.parameters or ()
    unnamed = [promoted_argument(promoted_type(argument)) for argument in arguments[len(named) :]]
    return c.Call(callee, arguments, (*named, *unnamed), len(named) if type.variadic else None, type.result)


def _is_alloca(name: str, context: Context) -> bool:
    """It is built in however it is declared, unless the program has its own."""
    if name != "alloca" or name in context.shared.defined_functions:
        return False
    return name not in context.symbols or isinstance(context.symbols[name].type, Function)


def _check_arguments(
    arguments: tuple[c.Expr, ...], parameters: tuple[Type, ...], variadic: bool, callee: str, context: Context
) -> None:
    if len(arguments) < len(parameters) or (len(arguments) > len(parameters) and not variadic):
        wanted = f"{'at least ' if variadic else ''}{len(parameters)} argument{'s' * (len(parameters) != 1)}"
        fail(f"{callee} takes {wanted}, not {len(arguments)}")
    for number, (argument, parameter) in enumerate(zip(arguments, parameters, strict=False), 1):
        if argument.type is not parameter:
            role = f"argument {number} of {callee}"
            context.require_complete(parameter, role, argument.pos)
            require_assignable(argument, parameter, role, context)


def _with_library_parameters(
    name: str, declared: Function, arguments: tuple[c.Expr, ...], context: Context
) -> Function:
    """A library function takes its arguments as it always does, even if the program did not say how."""
    known = library_type(name, context)
    if known is None or known.parameters is None:
        return declared
    parameters = list(known.parameters)
    for number, (argument, parameter) in enumerate(zip(arguments, known.parameters, strict=False)):
        if isinstance(argument.type, Pointer) and isinstance(parameter, Integer):
            parameters[number] = unqualified(argument.type)  # the library knows a pointer only as a number
    _check_arguments(arguments, tuple(parameters), known.variadic, f"'{name}'", context)
    return Function(declared.result, tuple(parameters), known.variadic)


def _describe(callee: c.Expr) -> str:
    place = callee.place if isinstance(callee, c.AddressOf) else callee
    if isinstance(place, (c.Global, c.Local, c.Member, c.Arrow)):
        return f"'{source_name(place.name)}'"
    return "the callee"
