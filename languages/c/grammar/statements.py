"""Statements (C11 6.8). Each selection and loop is a scope, and so is each statement inside one."""

from collections.abc import Callable
from typing import TypeVar

from languages.c import syntax as c
from languages.c.grammar.builder import grammar
from languages.c.grammar.scopes import TypedefScopes

add = grammar.add
Label = c.Labeled | c.Case | c.Default
Item = c.Statement | c.Declaration | c.StaticAssert
T = TypeVar("T")


def _scoped(build: Callable[..., T]) -> Callable[..., T]:
    """The action for a rule whose first value is a `scope`, which it closes."""

    def action(scopes: TypedefScopes, scope: int, *parts: object) -> T:
        scopes.close_scope(scope)
        return build(*parts)

    return action


def _block(items: tuple[Item | None, ...]) -> c.Block:
    """Give each label the statement after it. Like gcc, allow one before a declaration or the end."""
    backwards: list[Item] = []
    for item in reversed(items):
        if isinstance(item, Label) and backwards and isinstance(backwards[-1], c.Statement):
            item = item.replace(body=backwards.pop())
        elif isinstance(item, c.Declaration) and not item.declarators and _only_attributes(item):
            item = c.Empty(pos=item.pos)  # such as `__attribute__((fallthrough));`
        if item:
            backwards.append(item)
    return c.Block(tuple(reversed(backwards)))


def _only_attributes(declaration: c.Declaration) -> bool:
    return all(isinstance(specifier, c.Attribute) for specifier in declaration.specifiers)


add("block -> '{' scope item* '}'", _scoped(_block), context=True)
add("item -> declaration | static_assert | label | unlabeled | damaged")

add("label -> name ':' | typedef_name ':'", lambda name: c.Labeled(name.text, c.Empty()))
add(
    "label -> 'case' conditional ('...' conditional)? ':'", lambda value, last: c.Case(value, c.Empty(), last)
)
add("label -> 'default' ':'", lambda: c.Default(c.Empty()))

add("statement -> unlabeled")
add("statement -> attribute_group ';'", lambda _: c.Empty())
add("statement -> label statement", lambda label, body: label.replace(body=body))
add("body -> scope @statement", _scoped(lambda statement: statement), context=True)

add("unlabeled -> block")
add("unlabeled -> ';'", c.Empty)
add("unlabeled -> expression ';'", c.Evaluate)
add("unlabeled -> 'if' scope '(' expression ')' body %prec yielding", _scoped(c.If), context=True)
add("unlabeled -> 'if' scope '(' expression ')' body 'else' body", _scoped(c.If), context=True)
add("unlabeled -> 'switch' scope '(' expression ')' body", _scoped(c.Switch), context=True)
add("unlabeled -> 'while' scope '(' expression ')' body", _scoped(c.While), context=True)
add("unlabeled -> 'do' scope body 'while' '(' expression ')' ';'", _scoped(c.DoWhile), context=True)
add("unlabeled -> 'for' scope '(' start expression? ';' expression? ')' body", _scoped(c.For), context=True)
add("start -> declaration | static_assert | expression? ';'")
add("unlabeled -> 'goto' identifier ';'", c.Goto)
add("unlabeled -> 'continue' ';'", c.Continue)
add("unlabeled -> 'break' ';'", c.Break)
add("unlabeled -> 'return' expression? ';'", c.Return)
