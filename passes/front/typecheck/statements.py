"""Statements (C11 6.8), and GNU's statement expressions."""

from collections.abc import Sequence

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.resolved import Linked
from languages.c.types import INT, VOID, Void, source_name, spell, unqualified
from nanopass import Node, contains, error, warning
from passes.front.typecheck.assignments import require_assignable
from passes.front.typecheck.context import Abandoned, Context, fail
from passes.front.typecheck.dispatch import check_expression, check_statement
from passes.front.typecheck.values import (
    check_effect,
    check_test,
    check_value,
)


def check_items(items: Sequence[Node], context: Context) -> list[c.Stmt]:
    """Check each item of a block, going on after one that has a mistake."""
    statements: list[c.Stmt] = []
    for item in items:
        try:
            statements += check_statement(item, context)
        except Abandoned:
            context.mistakes += 1
    return statements


def check_body(node: s.Statement, context: Context) -> c.Stmt:
    """One statement for one statement."""
    statements = check_items((node,), context)
    return statements[0] if len(statements) == 1 else c.Block(tuple(statements), pos=node.pos)


def _test(node: s.Expression, context: Context) -> c.Expr:
    """A condition, or a stand-in for a mistaken one, so that the body is still checked."""
    try:
        return check_test(node, context)
    except Abandoned:
        return c.Constant(0, INT)


@check_statement.case
def _block(node: s.Block, context: Context) -> list[c.Stmt]:
    return [c.Block(tuple(check_items(node.items, context)))]


@check_statement.case
def _empty(node: s.Empty, context: Context) -> list[c.Stmt]:
    return []


@check_statement.case
def _evaluate(node: s.Evaluate, context: Context) -> list[c.Stmt]:
    return [c.Evaluate(check_effect(node.expression, context))]


@check_statement.case
def _if(node: s.If, context: Context) -> list[c.Stmt]:
    test, then = _test(node.test, context), check_body(node.then, context)
    return [c.IfElse(test, then, check_body(node.otherwise, context)) if node.otherwise else c.If(test, then)]


@check_statement.case
def _while(node: s.While, context: Context) -> list[c.Stmt]:
    return [c.While(_test(node.test, context), check_body(node.body, context))]


@check_statement.case
def _do_while(node: s.DoWhile, context: Context) -> list[c.Stmt]:
    return [c.DoWhile(check_body(node.body, context), _test(node.test, context))]


@check_statement.case
def _for(node: s.For, context: Context) -> list[c.Stmt]:
    first = s.Evaluate(node.start, pos=node.start.pos) if isinstance(node.start, s.Expression) else node.start
    start = check_items((first,) if first else (), context)
    if isinstance(first, s.Declaration):
        _require_only_automatic(first)
    test = _test(node.test, context) if node.test else None
    step = check_items((s.Evaluate(node.step),) if node.step else (), context)
    update = step[0].value if step and isinstance(step[0], c.Evaluate) else None
    loop = c.For(test, update, check_body(node.body, context))
    return [c.Block((*start, loop)) if start else loop]


def _require_only_automatic(node: s.Declaration) -> None:
    for specifier in node.specifiers:
        match specifier:
            case "static" | "extern" | "typedef":
                error(f"a 'for' loop cannot declare a name as '{specifier}'", node.pos)
                return
            case s.StructOrUnion(_, str(tag), tuple()) if not tag.startswith("."):
                error("a 'for' loop can declare only variables, not a tag", specifier.pos)
            case s.Enumeration(_, tuple()):
                error("a 'for' loop can declare only variables, not enumerators", specifier.pos)
    if any(contains(declared.declarator, Linked) for declared in node.declarators):
        error("a 'for' loop can declare only variables, not a function", node.pos)


@check_statement.case
def _goto(node: s.Goto, context: Context) -> list[c.Stmt]:
    return [c.Goto(node.label)]


@check_statement.case
def _break_or_continue(node: s.Break | s.Continue, context: Context) -> list[c.Stmt]:
    return [c.Break() if isinstance(node, s.Break) else c.Continue()]


@check_statement.case
def _return(node: s.Return, context: Context) -> list[c.Stmt]:
    assert context.function
    result, name = context.function.type.result, source_name(context.function.name)
    if node.value is None:
        if not isinstance(result, Void):
            warning(f"'return' has no value, but '{name}' returns '{spell(result)}'")
        return [c.Return()]
    if isinstance(result, Void):
        value = check_effect(node.value, context)
        if not isinstance(value.type, Void):
            warning(f"'return' has a value, but '{name}' returns 'void'")
        return [c.Evaluate(value), c.Return()]
    value = check_value(node.value, context)
    require_assignable(value, result, "'return'", context)
    match value:
        case c.AddressOf(c.Local(local)) | c.Decay(c.Local(local)):
            warning(
                f"the address of '{source_name(local)}' is returned, but it ends with the call", value.pos
            )
    return [c.Return(value)]


@check_expression.case
def _statement_expression(node: s.StatementExpression, context: Context) -> c.Expr:
    if not context.function:
        fail("a statement expression can be used only inside a function")
    mistakes = context.mistakes
    body = check_items(node.body.items, context)
    if context.mistakes > mistakes:
        raise Abandoned
    last = node.body.items[-1] if node.body.items else None
    while isinstance(last, s.Labeled):
        last = last.body
    if isinstance(last, s.Evaluate) and isinstance(body[-1], c.Evaluate):
        value = body[-1].value
        if not isinstance(value.type, Void):
            return c.StatementExpression(tuple(body[:-1]), value, unqualified(value.type))
    return c.StatementExpression(tuple(body), None, VOID)
