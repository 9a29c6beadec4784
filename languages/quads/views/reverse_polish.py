"""Postfix: operands first, then their operator, so that a stack takes the place of the temporaries.

t1 = b * c
a = t1 + d       →     a b c * d + =
if a < 0 goto L        a 0 < L if
"""

from collections import Counter

from languages.quads import nodes as q
from languages.quads.flow import names_used
from languages.quads.operands import defined, has_effect, operands
from languages.quads.text.printer import INDENT, show_name
from languages.quads.views.operations import each_function, operator_of, spell


def postfix(program: q.Program) -> str:
    """A line for each statement. A temporary that is read more than once keeps its name."""

    def lines(blocks: list[list[q.Quad]], temporaries: set[str]) -> list[str]:
        return [line for block in blocks for line in _statements(block, _read_once(block, temporaries))]

    return each_function(program, lines)


def _read_once(block: list[q.Quad], temporaries: set[str]) -> set[int]:
    """The places of the quads whose result can stay on the stack until its one reader."""
    places = set()
    reads: Counter[str] = Counter()
    for place, quad in reversed(list(enumerate(block))):
        target = defined(quad)
        if target and reads.pop(target.name, 0) == 1 and target.name in temporaries and not has_effect(quad):
            places.add(place)
        reads.update(names_used(quad))
    return places


def _statements(block: list[q.Quad], stacked: set[int]) -> list[str]:
    lines = []
    waiting: dict[str, list[str]] = {}
    mentioned: set[str] = set()  # the variables that the waiting expressions read
    for place, quad in enumerate(block):
        if isinstance(quad, q.Label):
            lines.append(f"  {show_name(quad.name)}:")
            continue
        words: list[str] = []
        for value in operands(quad):
            part = waiting.pop(value.name, None) if isinstance(value, q.Var) else None
            mentioned.update([value.name] if isinstance(value, q.Var) and not part else [])
            if part and not words:
                words = part  # grown in place, so that a long sum is not copied over and over
            else:
                words += part or [spell(value)]
        words += _operator(quad)
        target = defined(quad)
        if target and place in stacked and target.name not in mentioned:
            waiting[target.name] = words
            continue
        # This statement may change what the waiting expressions read, so they go first.
        lines += [INDENT + " ".join([show_name(name), *held, "="]) for name, held in waiting.items()]
        waiting.clear()
        mentioned.clear()
        lines.append(INDENT + " ".join([spell(target), *words, "="] if target else words))
    return lines


def _operator(quad: q.Quad) -> list[str]:
    word = operator_of(quad)
    match quad:
        case q.Copy():
            return []
        case q.Call():
            return [str(len(quad.arguments)), word]
        case q.Input(name=name) | q.Output(name=name) | q.Goto(label=name):
            return [show_name(name), word]
        case q.If():
            return [word, show_name(quad.label), "if" if quad.sense else "ifFalse"]
        case q.Branch():
            return [word, show_name(quad.then), show_name(quad.otherwise), "branch"]
        case q.Switch():
            arms = [part for case in quad.cases for part in (str(case.value), show_name(case.label))]
            return [*arms, show_name(quad.default), str(len(quad.cases)), word]
        case q.JumpTable():
            return [*map(show_name, quad.labels), str(len(quad.labels)), word]
    return [word]
