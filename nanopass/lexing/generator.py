"""From token rules to a scanner's tables: Berry-Sethi, powerset and minimisation for each start state."""

from collections.abc import Mapping, Sequence

from nanopass.diagnostics import CompileError
from nanopass.lexing.charset import Alphabet
from nanopass.lexing.hopcroft import minimise
from nanopass.lexing.position_nfa import berry_sethi, positions
from nanopass.lexing.regex import read_regex
from nanopass.lexing.subsets import powerset
from nanopass.lexing.tables import NO_RULE, ScannerTables
from nanopass.lexing.tokens import TokenRule


def generate(rules: Sequence[TokenRule], definitions: Mapping[str, str], max_states: int) -> ScannerTables:
    """Put the minimal DFAs of all the start states into one table over shared character classes."""
    regexes = [read_regex(rule.pattern, definitions, f"<rule {rule.kind}>") for rule in rules]
    for rule, regex in zip(rules, regexes, strict=True):
        if positions(regex).empty:
            raise CompileError(
                f"the rule for '{rule.kind}' matches the empty string, so it would never advance"
            )

    active: dict[str, list[int]] = {}
    for number, rule in enumerate(rules):
        for name in rule.states:
            active.setdefault(name, []).append(number)
    dfas = {
        name: minimise(powerset(berry_sethi(*[regexes[number] for number in numbers]), max_states))
        for name, numbers in active.items()
    }

    alphabet = Alphabet(on for dfa in dfas.values() for edges in dfa.edges for on, _ in edges)
    width = len(alphabet.classes) + 2  # classes count from 1, and one more stands for the end of the text
    moves, accepted, entries = [[0] * width], [NO_RULE], {}
    for name, dfa in dfas.items():
        base = entries[name] = len(moves)
        for state, edges in enumerate(dfa.edges):
            row = [0] * width
            for on, target in edges:
                for character_class in alphabet.classes_of[on]:
                    row[1 + character_class] = base + target
            moves.append(row)
            accepted.append(active[name][dfa.accepting[state]] if state in dfa.accepting else NO_RULE)
    class_at = [1 + character_class for character_class in alphabet.class_at]
    return ScannerTables(
        starts=alphabet.starts, class_at=class_at, moves=moves, accepted=accepted, entries=entries
    )
