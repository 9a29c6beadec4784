"""Thompson's construction: an NFA with ε-moves, whose size is linear in that of the expression."""

from nanopass.automata.automaton import Automaton
from nanopass.lexing.charset import CharSet
from nanopass.lexing.regex import Alternation, Concatenation, Leaf, Regex, Repetition


def thompson(regex: Regex) -> Automaton[str, CharSet | None]:
    """The NFA for `regex`. It has one final state, which no move leaves."""
    edges: list[list[tuple[CharSet | None, int]]] = [[]]

    def new_state(source: int, label: CharSet | None = None) -> int:
        edges[source].append((label, len(edges)))
        edges.append([])
        return len(edges) - 1

    def build(node: Regex, start: int) -> int:
        """Add the moves that read `node` from `start`, and return the state in which they end."""
        match node:
            case Leaf(characters):
                return new_state(start, characters)
            case Concatenation(parts):
                for part in parts:
                    start = build(part, start)
                return start
            case Alternation(choices):
                first, *others = [build(choice, new_state(start)) for choice in choices]
                end = new_state(first)
                for other in others:
                    edges[other].append((None, end))
                return end
            case Repetition(body, operator):
                body_start = new_state(start)
                body_end = build(body, body_start)
                end = new_state(body_end)
                if operator != "?":
                    edges[body_end].append((None, body_start))
                if operator != "+":
                    edges[start].append((None, end))
                return end

    final = build(regex, 0)
    return Automaton(("",) * len(edges), tuple(map(tuple, edges)), {final: 0})
