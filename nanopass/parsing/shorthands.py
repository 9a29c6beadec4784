"""The productions behind `x*`, `x+` and `x?`.

Bottom-up parsers want repetition to recurse on the left, and top-down parsers on the right. Either
way the values gather in one growing sequence, so a list of n items takes time linear in n.
"""

from collections import deque
from dataclasses import replace

from nanopass.parsing.grammar import NO_ACTION, Action, Grammar, Production, Shorthand
from nanopass.position import Position


def _singleton(item: object) -> list[object]:
    return [item]


def _append(items: list[object], item: object) -> list[object]:
    items.append(item)
    return items


def _prepend(item: object, items: deque[object]) -> deque[object]:
    items.appendleft(item)
    return items


def left_recursive(name: str, shorthand: Shorthand, position: Position | None) -> list[Production]:
    """`x+ → x | x+ x`, `x* → ε | x+` or `x? → ε | x`."""
    operand = shorthand.operand
    bodies: dict[tuple[str, ...], Action]
    if shorthand.operator == "+":
        bodies = {(operand,): Action(_singleton, (0,)), (name, operand): Action(_append, (0, 1))}
    elif shorthand.operator == "*":
        bodies = {(): Action(list, ()), (Shorthand("+", operand).name,): Action(None, (0,))}
    else:
        bodies = {(): NO_ACTION, (operand,): Action(None, (0,))}
    return [Production(name, body, action, position=position) for body, action in bodies.items()]


def is_repetition(grammar: Grammar, symbol: str) -> bool:
    return symbol in grammar.shorthands and grammar.shorthands[symbol].operator in ("*", "+")


def right_recursive(grammar: Grammar) -> Grammar:
    """The same grammar with `x* → x x* | ε` and `x+ → x x*`."""
    if not any(is_repetition(grammar, name) for name in grammar.shorthands):
        return grammar
    productions = [p for p in grammar.productions if not is_repetition(grammar, p.head)]
    shorthands = {name: kind for name, kind in grammar.shorthands.items() if not is_repetition(grammar, name)}
    used = {symbol for production in productions for symbol in production.body}
    for name, (_, operand) in grammar.shorthands.items():
        if name in used and is_repetition(grammar, name):
            star, position = Shorthand("*", operand).name, grammar.alternatives[name][0].position
            for head in dict.fromkeys([name, star]):
                if head not in shorthands:
                    shorthands[head] = Shorthand("*" if head == star else "+", operand)
                    productions.append(
                        Production(head, (operand, star), Action(_prepend, (0, 1)), None, position)
                    )
                    if head == star:
                        productions.append(Production(star, (), Action(deque, ()), None, position))
    return replace(grammar, productions=tuple(productions), shorthands=shorthands)
