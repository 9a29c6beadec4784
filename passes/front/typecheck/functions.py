"""Function definitions, with a prototype or in the old style (C11 6.9.1)."""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import (
    INT,
    Function,
    Integer,
    Void,
    alignment_of,
    compatible,
    is_variably_modified,
    promoted_argument,
    source_name,
    spell,
    unqualified,
)
from nanopass import contains, error, find, warning
from passes.front.typecheck.context import Abandoned, Context, Symbol, fail
from passes.front.typecheck.declarators import Declared, check_declarator, check_parameter
from passes.front.typecheck.dispatch import check_statement
from passes.front.typecheck.linkage import declare_linked, require_undefined
from passes.front.typecheck.specifiers import check_specifiers
from passes.front.typecheck.statements import check_items


@check_statement.case
def _function_definition(node: s.FunctionDefinition, context: Context) -> list[c.Stmt]:
    context.take_lengths(0)
    try:
        specified = check_specifiers(node.specifiers, context)
        declared = check_declarator(node.declarator, specified.type, context, "definition")
        if specified.storage not in (None, "static", "extern") or specified.alignas:
            fail(f"a function cannot be '{specified.storage or '_Alignas'}'")
        if is_variably_modified(declared.type):
            fail(f"the result of {declared} needs a constant array length")
        linkable = declare_linked(_with_earlier_prototype(declared, context), specified, 0, context)
    except Abandoned:
        context.symbols[s.declared_name(node.declarator)] = Symbol("mistaken")
        raise
    require_undefined(declared, linkable)
    type = declared.type
    if not isinstance(type, Function):
        fail("only a function can have a body")
    if not isinstance(type.result, Void):
        context.require_complete(type.result, f"the result of {declared}", declared.position)
    if declared.name == "main" and not isinstance(type.result, (Integer, Void)):
        fail("'main' must return an integer, its exit status, or void", declared.position)
    if type.parameters is None:
        type, parameters, prologue = _old_style_parameters(node, declared, context)
    elif node.declarations:
        fail("a function with a prototype cannot declare its parameters again", node.declarations[0].pos)
    else:
        parameters, prologue = [_parameter(each, context) for each in declared.parameters], []
    prologue += context.take_lengths(0)
    header = c.FunctionDefinition(
        declared.name, linkable.linkage, type, tuple(parameters), c.Block(()), pos=declared.position
    )
    context.function = header
    body = prologue + check_items(node.body.items, context)
    context.function = None
    if declared.name == "main" and not (body and isinstance(body[-1], c.Return)):
        body.append(c.Return(c.Constant(0, INT) if isinstance(type.result, Integer) else None))
    linkable.definition = header.replace(body=c.Block(tuple(body), pos=node.body.pos))
    context.definitions.append(linkable.definition)
    if contains(node, s.StatementExpression) and not context.mistakes:
        _require_labels(node, linkable.definition)
    return []


def _require_labels(written: s.FunctionDefinition, function: c.Definition) -> None:
    """A label inside an operand that is never evaluated, such as that of `sizeof`, has gone with it."""
    gone = {each.label for each in find(written, s.Labeled)} - {each.name for each in find(function, c.Label)}
    for goto in find(function, c.Goto):
        if goto.label in gone:
            error("this jump enters a statement expression", goto.pos)


def _with_earlier_prototype(declared: Declared, context: Context) -> Declared:
    """An old-style definition takes on the prototype before it; its parameters are compared later."""
    earlier = context.symbols[declared.name].type if declared.name in context.linkables else None
    match declared.type, earlier:
        case Function(result, None), Function(_, parameters, variadic):
            return declared._replace(type=Function(result, parameters, variadic))
    return declared


def _parameter(declared: Declared, context: Context) -> c.Local:
    subject = f"parameter {declared}" if declared.name else "this parameter"
    context.require_complete(declared.type, subject, declared.position)
    return c.Local(declared.name or context.hidden_name("auto"), declared.type, pos=declared.position)


def _old_style_parameters(
    node: s.FunctionDefinition, function: Declared, context: Context
) -> tuple[Function, list[c.Local], list[c.Stmt]]:
    """The type, the parameters as they arrive, and statements that narrow those that were promoted."""
    wanted = [_parameter(each, context) for each in _old_style_declarations(node, context)]
    known = context.symbols[function.name].type
    assert isinstance(known, Function)
    arriving = tuple([promoted_argument(parameter.type) for parameter in wanted])
    if known.parameters is not None:
        agree = len(known.parameters) == len(wanted) and all(
            compatible(type, promoted) or compatible(type, unqualified(parameter.type))
            for type, promoted, parameter in zip(known.parameters, arriving, wanted, strict=True)
        )
        if not agree:
            fail(
                f"the parameters of {function} do not match its prototype '{spell(known)}'", function.position
            )
        arriving = known.parameters
    parameters: list[c.Local] = []
    prologue: list[c.Stmt] = []
    for parameter, type in zip(wanted, arriving, strict=True):
        if compatible(type, unqualified(parameter.type)):
            parameters.append(parameter)
        else:
            parameters.append(c.Local(context.hidden_name("auto"), type))
            entry = c.Entry(0, parameters[-1], parameter.type)
            alignment = alignment_of(parameter.type, context.layouts)
            prologue.append(c.Declare(parameter.name, parameter.type, alignment, (entry,)))
    return Function(known.result, arriving, known.variadic), parameters, prologue


def _old_style_declarations(node: s.FunctionDefinition, context: Context) -> list[Declared]:
    _, signature = s.innermost(node.declarator)
    listed = signature.parameters if isinstance(signature, s.OldStyleFunctionOf) else ()
    names = {parameter.name for parameter in listed}
    if len(names) < len(listed):
        fail("two parameters have the same name", listed[0].pos)
    declared: dict[str, Declared] = {}
    for declaration in node.declarations:
        for declarator in declaration.declarators:
            parameter = s.Parameter(declaration.specifiers, declarator.declarator, pos=declarator.pos)
            one = check_parameter(parameter, True, context)
            if one.name not in names:
                error(f"{one} is not in the list of parameters", one.position)
            if declarator.initializer:
                error("a parameter cannot be initialised", one.position)
            declared[one.name] = one
    for name in listed:
        if name.name not in declared:
            warning(f"no type is given for '{source_name(name.name)}', so it is 'int'", name.pos)
            declared[name.name] = check_parameter(s.Parameter(("int",), name), True, context)
    return [declared[name.name] for name in listed]
