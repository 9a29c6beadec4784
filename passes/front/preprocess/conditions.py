"""The value of the expression after `#if`, computed in `intmax_t` and `uintmax_t` (C11 6.10.1)."""

import operator
from collections.abc import Callable, Container, Sequence
from functools import cache
from typing import NamedTuple, cast

from languages.c.syntax import IntegerConstant
from languages.c.tokens import Token
from languages.c.tokens.constants import decode_character, decode_number
from languages.c.tokens.lexicon import BINARY_PRECEDENCE, WORD_KINDS
from languages.c.tokens.strays import explain_stray
from nanopass import CompileError
from nanopass.parsing import GrammarBuilder, LRParser, SyntaxProblem
from passes.front.preprocess.expansion import PAINTED


class _Value(NamedTuple):
    """Parsing evaluates both sides of `&&`, so a division by zero is carried along until it matters."""

    number: int
    unsigned: bool = False
    fault: Token | None = None


def _wrap(number: int, unsigned: bool) -> int:
    return number % 2**64 if unsigned else (number + 2**63) % 2**64 - 2**63


def _divide(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


_OPERATIONS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul,
    "/": _divide, "%": lambda left, right: left - right * _divide(left, right),
    "&": operator.and_, "|": operator.or_, "^": operator.xor,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
    "==": operator.eq, "!=": operator.ne,
}  # fmt: skip


def _binary(left: _Value, token: Token, right: _Value) -> _Value:
    symbol, fault = token.kind, left.fault or right.fault
    if symbol in ("&&", "||"):
        if bool(left.number) == (symbol == "||"):
            return _Value(int(symbol == "||"), fault=left.fault)
        return _Value(int(right.number != 0), fault=fault)
    if symbol == ",":
        return right._replace(fault=fault)
    if symbol in ("<<", ">>"):
        count = min(abs(right.number), 64)
        number = left.number << count if (symbol == "<<") == (right.number >= 0) else left.number >> count
        return _Value(_wrap(number, left.unsigned), left.unsigned, fault)
    unsigned = left.unsigned or right.unsigned
    if symbol in ("/", "%") and right.number == 0:
        return _Value(0, unsigned, fault or token)
    number = _OPERATIONS[symbol](_wrap(left.number, unsigned), _wrap(right.number, unsigned))
    return _Value(_wrap(number, unsigned), unsigned and not isinstance(number, bool), fault)


def _unary(token: Token, value: _Value) -> _Value:
    if token.kind == "!":
        return _Value(int(value.number == 0), fault=value.fault)
    number = {"+": value.number, "-": -value.number, "~": ~value.number}[token.kind]
    return value._replace(number=_wrap(number, value.unsigned))


def _choose(test: _Value, then: _Value, otherwise: _Value) -> _Value:
    chosen, unsigned = then if test.number else otherwise, then.unsigned or otherwise.unsigned
    return _Value(_wrap(chosen.number, unsigned), unsigned, test.fault or chosen.fault)


def _number(token: Token) -> _Value:
    constant = decode_number(token)
    if not isinstance(constant, IntegerConstant):
        raise CompileError("a floating constant is not allowed in #if", token.pos)
    return _Value(constant.value, "u" in constant.suffix or constant.value >= 2**63)


def _character(token: Token) -> _Value:
    constant = decode_character(token)
    return _Value(constant.value, constant.prefix in ("u", "U"))


@cache
def _parser() -> LRParser:
    grammar = GrammarBuilder(start="value")
    grammar.left(",")
    grammar.right("?", ":")
    for level in BINARY_PRECEDENCE:
        grammar.left(*level)
    grammar.right("!")
    for symbol in [",", *[symbol for level in BINARY_PRECEDENCE for symbol in level]]:
        grammar.add(f"value -> value !'{symbol}' value", _binary)
    for symbol in "+-~!":
        grammar.add(f"value -> !'{symbol}' value %prec '!'", _unary)
    grammar.add("value -> value '?' value ':' value", _choose)
    grammar.add("value -> '(' value ')'")
    grammar.add("value -> number", _number)
    grammar.add("value -> character", _character)
    grammar.add("value -> name", lambda _: _Value(0))
    grammar.add("value -> 'defined' name | 'defined' '(' name ')'", _defined, context=True)
    return LRParser(grammar.build())


def _defined(macros: Container[str], name: Token) -> _Value:
    return _Value(int(name.text in macros))


def holds(expanded: Sequence[Token], macros: Container[str], directive: Token) -> bool:
    """Evaluate a condition whose macros have been expanded. Any name that is left counts as 0."""

    def refuse(problem: SyntaxProblem) -> None:
        token = problem.token
        if isinstance(token, Token) and token.kind == "stray":
            raise CompileError(explain_stray(token), token.pos)
        wanted = next((f"'{kind}'" for kind in ":)" if kind in problem.expected), "an operator")
        if "name" in problem.expected:
            wanted = "a value" if "number" in problem.expected else "a macro name"
        place = f"before '{token.text}' in" if isinstance(token, Token) else "at the end of"
        position = token.pos if isinstance(token, Token) else [directive, *expanded][-1].pos
        raise CompileError(f"expected {wanted} {place} #{directive.text}", position)

    tokens = [
        token.replace(kind="defined" if token.text == "defined" else "name")
        if token.kind in WORD_KINDS or token.kind == PAINTED
        else token
        for token in expanded
    ]
    value = cast(_Value, _parser().parse(tokens, context=macros, on_error=refuse))
    if value.fault:
        raise CompileError(f"division by zero in #{directive.text}", value.fault.pos)
    return value.number != 0
