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
    turning = {
        name
        for name, meaning in grammar.shorthands.items()
        if is_repetition(grammar, name) and not meaning.pruned
    }
    if not turning:
        return grammar
    productions = [production for production in grammar.productions if production.head not in turning]
    shorthands = {name: meaning for name, meaning in grammar.shorthands.items() if name not in turning}
    used = {symbol for production in productions for symbol in production.body} & turning
    for name, meaning in grammar.shorthands.items():
        star, position = meaning._replace(operator="*"), grammar.alternatives[name][0].position
        for each in (meaning, star) if name in used else ():
            if each.name not in shorthands:
                shorthands[each.name] = each
                more = Production(
                    each.name, (each.operand, star.name), Action(_prepend, (0, 1)), None, position
                )
                stop = Production(star.name, (), Action(deque, ()), None, position)
                productions += [more, stop] if each == star else [more]
    return replace(grammar, productions=tuple(productions), shorthands=shorthands)


def without_shorthands(grammar: Grammar) -> Grammar:
    """The grammar with plain names, for when productions have changed and `(+ T)*` would mislead."""
    names = {name: grammar.fresh_name(f"part{number}") for number, name in enumerate(grammar.shorthands, 1)}
    productions = [
        replace(p, head=names.get(p.head, p.head), body=tuple(names.get(symbol, symbol) for symbol in p.body))
        for p in grammar.productions
    ]
    return replace(grammar, productions=tuple(productions), shorthands={})
