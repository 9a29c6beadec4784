"""Expressions (C11 6.5). Precedence declarations stand in for the ten levels of binary operators."""

from languages.c import syntax as c
from languages.c.grammar.builder import add_list, grammar
from languages.c.tokens.constants import decode_character, decode_number, decode_strings
from languages.c.tokens.lexicon import BINARY_PRECEDENCE

add = grammar.add

add("postfix -> name", lambda name: c.Identifier(name.text))
add("postfix -> number", decode_number)
add("postfix -> character", decode_character)
add("postfix -> string+", decode_strings)
add("postfix -> '(' expression ')'")
add("postfix -> '(' block ')'", c.StatementExpression)
add("postfix -> '_Generic' '(' assignment ',' associations ')'", lambda x, cases: c.Generic(x, tuple(cases)))
add("postfix -> '__builtin_va_arg' '(' assignment ',' type_name ')'", c.VaArg)
add("postfix -> '__builtin_types_compatible_p' '(' type_name ',' type_name ')'", c.TypesCompatible)
add(
    "postfix -> '__builtin_offsetof' '(' type_name ',' identifier designator* ')'",
    lambda type_name, member, rest: c.Offsetof(type_name, (c.AtMember(member), *rest)),
)
add("postfix -> postfix @'[' expression ']'", c.Subscript)
add("postfix -> postfix '(' ')'", lambda function: c.Call(function, ()))
add("postfix -> postfix '(' arguments ')'", lambda function, arguments: c.Call(function, tuple(arguments)))
add("postfix -> postfix @'.' identifier", c.Dot)
add("postfix -> postfix @'->' identifier", c.Arrow)
add("postfix -> postfix @!'++' | postfix @!'--'", lambda operand, sign: c.Postfix(sign.kind, operand))
add("postfix -> '(' type_name ')' initializer_list", c.CompoundLiteral)

add_list("arguments", "assignment")
add_list("associations", "association")
add("association -> type_name ':' assignment", c.Association)
add("association -> 'default' ':' assignment", lambda value: c.Association(None, value))

add("unary -> postfix")
add("unary -> !'++' unary | !'--' unary", lambda sign, operand: c.Prefix(sign.kind, operand))
add(
    "unary -> !'+' cast | !'-' cast | !'~' cast | !'!' cast",
    lambda sign, operand: c.Unary(sign.kind, operand),
)
add("unary -> '&' cast", c.AddressOf)
add("unary -> '*' cast", c.Dereference)
add("unary -> 'sizeof' unary | 'sizeof' '(' type_name ')'", c.Sizeof)
add("unary -> '_Alignof' unary | '_Alignof' '(' type_name ')'", c.Alignof)

add("cast -> unary")
add("cast -> '(' type_name ')' cast", c.Cast)

add("binary -> cast")
for level in BINARY_PRECEDENCE:
    rule = "binary -> " + " | ".join(f"binary @!'{symbol}' binary" for symbol in level)
    if level[0] in ("&&", "||"):
        add(rule, lambda left, sign, right: c.Logical(sign.kind, left, right))
    else:
        add(rule, lambda left, sign, right: c.Binary(sign.kind, left, right))

add("conditional -> binary")
add("conditional -> binary @'?' expression? ':' conditional", c.Conditional)

# The standard has `unary` on the left. Taking more lets the type checker say what is wrong with it.
add("assignment -> conditional")
add("assignment -> conditional @'=' assignment", c.Assign)
for symbol in ("*", "/", "%", "+", "-", "<<", ">>", "&", "^", "|"):
    add(
        f"assignment -> conditional @!'{symbol}=' assignment",
        lambda target, sign, value: c.CompoundAssign(sign.kind[:-1], target, value),
    )

add("expression -> assignment")
add("expression -> expression @',' assignment", c.Comma)
