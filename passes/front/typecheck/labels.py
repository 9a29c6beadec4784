"""Switches and labelled statements. A label becomes a statement of its own, in front of what it marked."""

from contextlib import suppress

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.types import INT, Integer, scalar_of, spell
from languages.runtime.arithmetic import wrap
from nanopass import warning
from passes.front.typecheck.context import Abandoned, Context, fail
from passes.front.typecheck.dispatch import check_statement
from passes.front.typecheck.statements import check_body, check_items
from passes.front.typecheck.suspect_values import warn_if_truncated
from passes.front.typecheck.values import check_integer_constant, check_value, promoted_type


@check_statement.case
def _switch(node: s.Switch, context: Context) -> list[c.Stmt]:
    value: c.Expr = c.Constant(0, INT)
    with suppress(Abandoned):
        value = _check_subject(node.value, context)
    outer, type = context.switch_type, promoted_type(value)
    context.switch_type = type
    body = check_body(node.body, context)
    context.switch_type = outer
    return [c.Switch(value, type, body)]


def _check_subject(node: s.Expression, context: Context) -> c.Expr:
    value = check_value(node, context)
    if not isinstance(value.type, Integer):
        fail(f"'switch' needs an integer, not '{spell(value.type)}'", node.pos)
    return value


@check_statement.case
def _labelled(node: s.Labeled | s.Case | s.Default, context: Context) -> list[c.Stmt]:
    labels: list[c.Stmt] = []
    statement: s.Statement = node
    while isinstance(statement, (s.Labeled, s.Case, s.Default)):
        if isinstance(statement, s.Labeled):
            labels.append(c.Label(statement.label, pos=statement.pos))
        elif isinstance(statement, s.Default):
            labels.append(c.Default(pos=statement.pos))
        else:
            with suppress(Abandoned):
                labels += [c.Case(value, pos=statement.pos) for value in _case_values(statement, context)]
        statement = statement.body
    return labels + check_items((statement,), context)


def _case_values(node: s.Case, context: Context) -> range:
    first = _case_value(node.value, context)
    last = _case_value(node.last, context) if node.last else first
    if last < first:
        warning("this range of cases is empty", node.pos)
    else:
        context.spell_out_range(last - first, node.pos)
    return range(first, last + 1)


def _case_value(node: s.Expression, context: Context) -> int:
    value = check_integer_constant(node, context, "a 'case' label")
    warn_if_truncated(value, context.switch_type, node.pos, context)
    return wrap(value, scalar_of(context.switch_type))
