"""The parser generator against Lark and PLY: `python -m tools.benchmark parsing`.

Tables: each tool builds LALR(1) tables from the same productions of C, already in memory, with no cache.
Parsing: each scans and parses the same JSON text into Python values, with the same actions.
Times are the least CPU time of several interleaved runs.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from random import Random
from types import SimpleNamespace
from typing import TYPE_CHECKING, NamedTuple

from languages.c.grammar import GRAMMAR
from nanopass.lexing import Scanner, TokenRule, literals
from nanopass.parsing import GrammarBuilder, LRParser
from nanopass.parsing.lr.generator import generate
from tools.timing import best_times

if TYPE_CHECKING:
    from ply.yacc import YaccProduction


STRING = r'"(?:[^"\\]|\\.)*"'
FAST_STRING = r'"[^"\\]*(?:\\.[^"\\]*)*"'  # the same language, in the form that suits `re`
NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?"
CONSTANTS = {"true": True, "false": False, "null": None}

# Both peers want identifiers for symbols, and Lark wants terminals in capitals.
NAMES = {name: f"n{number}" for number, name in enumerate(GRAMMAR.nonterminals)}
NAMES |= {
    name: f"T{number}" for number, name in enumerate(dict.fromkeys([*GRAMMAR.terminals, *GRAMMAR.precedence]))
}


class Result(NamedTuple):
    work: str
    seconds: Mapping[str, float]
    target: float

    @property
    def ratio(self) -> float:
        """How many times faster we are than the better peer."""
        return min(self.seconds["Lark"], self.seconds["PLY"]) / self.seconds["nanopass"]


def our_tables() -> object:
    return generate(replace(GRAMMAR), "lalr1", 0, 10_000)  # the copy has none of the cached properties


def lark_tables() -> object:
    """Lark has no precedence: it shifts in the conflicts that this leaves."""
    from lark.common import ParserConf
    from lark.grammar import NonTerminal, Rule, Terminal
    from lark.parsers.lalr_parser import LALR_Parser

    symbols = {old: (Terminal if new.isupper() else NonTerminal)(new) for old, new in NAMES.items()}
    rules = [Rule(symbols[rule.head], [symbols[name] for name in rule.body]) for rule in GRAMMAR.productions]
    return LALR_Parser(ParserConf(rules, {}, [NAMES[GRAMMAR.start]]))


def ply_tables() -> object:
    from ply import yacc

    grammar = yacc.Grammar([name for name in NAMES.values() if name.isupper()])
    for terminal, (level, associativity) in GRAMMAR.precedence.items():
        grammar.set_precedence(NAMES[terminal], associativity, level)
    for rule in GRAMMAR.productions:
        precedence = ["%prec", NAMES[rule.precedence]] if rule.precedence else []
        grammar.add_production(NAMES[rule.head], [NAMES[name] for name in rule.body] + precedence)
    grammar.set_start(NAMES[GRAMMAR.start])
    return yacc.LRGeneratedTable(grammar, "LALR")


def appended(items: list[object], item: object) -> list[object]:
    items.append(item)
    return items


def our_json() -> Callable[[str], object]:
    scanner = Scanner(
        [
            *literals(*"{}[],:"),
            TokenRule("string", STRING),
            TokenRule("number", NUMBER),
            TokenRule("constant", "|".join(CONSTANTS)),
            TokenRule("space", "[ \n]+", skip=True),
        ]
    )
    grammar = GrammarBuilder()
    grammar.add("value -> '{' pairs '}'", dict)
    grammar.add("value -> '[' values ']'")
    grammar.add("value -> string", lambda token: token.text[1:-1])
    grammar.add("value -> number", lambda token: float(token.text))
    grammar.add("value -> constant", lambda token: CONSTANTS[token.text])
    grammar.add("pair -> string ':' value", lambda key, value: (key.text[1:-1], value))
    grammar.add("pairs -> pair;  values -> value", lambda item: [item])
    grammar.add("pairs -> pairs ',' pair;  values -> values ',' value", appended)
    parser = LRParser(grammar.build())
    return lambda text: parser.parse(scanner.stream(text))


def lark_json() -> Callable[[str], object]:
    """Its quickest set-up: LALR, the basic lexer, and actions run during the parse with no tree."""
    from lark import Lark

    grammar = f"""
        ?value: "{{" pairs "}}" -> object | "[" values "]" | STRING -> string | NUMBER -> number
              | CONSTANT -> constant
        pair: STRING ":" value
        pairs: pair -> first | pairs "," pair -> next
        values: value -> first | values "," value -> next
        STRING: /{FAST_STRING}/
        NUMBER: /{NUMBER}/
        CONSTANT: /{"|".join(CONSTANTS)}/
        %ignore /[ \\n]+/
    """
    actions = SimpleNamespace(
        object=lambda parts: dict(parts[0]),
        string=lambda parts: parts[0][1:-1],
        number=lambda parts: float(parts[0]),
        constant=lambda parts: CONSTANTS[parts[0]],
        pair=lambda parts: (parts[0][1:-1], parts[1]),
        first=lambda parts: parts,
        next=lambda parts: appended(*parts),
    )
    parser = Lark(grammar, start="value", parser="lalr", lexer="basic", transformer=actions)
    return lambda text: parser.parse(text)


class PlyJson:
    """PLY reads its rules from docstrings. It is spared counting lines, which the others do."""

    tokens = ("STRING", "NUMBER", "CONSTANT")
    literals = "{}[],:"
    t_STRING, t_NUMBER, t_CONSTANT, t_ignore = FAST_STRING, NUMBER, "|".join(CONSTANTS), " \n"

    def p_object(self, p: "YaccProduction") -> None:
        """value : '{' pairs '}'"""
        p[0] = dict(p[2])

    def p_array(self, p: "YaccProduction") -> None:
        """value : '[' values ']'"""
        p[0] = p[2]

    def p_string(self, p: "YaccProduction") -> None:
        """value : STRING"""
        p[0] = p[1][1:-1]

    def p_number(self, p: "YaccProduction") -> None:
        """value : NUMBER"""
        p[0] = float(p[1])

    def p_constant(self, p: "YaccProduction") -> None:
        """value : CONSTANT"""
        p[0] = CONSTANTS[p[1]]

    def p_pair(self, p: "YaccProduction") -> None:
        """pair : STRING ':' value"""
        p[0] = p[1][1:-1], p[3]

    def p_first(self, p: "YaccProduction") -> None:
        """pairs : pair
        values : value"""
        p[0] = [p[1]]

    def p_next(self, p: "YaccProduction") -> None:
        """pairs : pairs ',' pair
        values : values ',' value"""
        p[0] = appended(p[1], p[3])


def ply_json() -> Callable[[str], object]:
    from ply import lex, yacc

    quiet = yacc.NullLogger()
    lexer = lex.lex(module=PlyJson(), errorlog=quiet, reflags=0)
    parser = yacc.yacc(module=PlyJson(), start="value", write_tables=False, debug=False, errorlog=quiet)
    return lambda text: parser.parse(text, lexer=lexer)


def json_text(records: int) -> str:
    """Indented records, like a web service's answer."""
    random = Random(0)

    def words(count: int) -> str:
        return " ".join("".join(random.choices("etaoinshrdlu", k=random.randint(2, 9))) for _ in range(count))

    def record(number: int) -> dict[str, object]:
        return {
            "id": number,
            "name": words(2),
            "active": random.random() < 0.5,
            "parent": None,
            "location": {
                "latitude": round(random.uniform(-90, 90), 5),
                "longitude": round(random.uniform(0, 180), 5),
            },
            "tags": [words(1) for _ in range(4)],
            "scores": [random.randint(0, 999) for _ in range(5)],
            "about": words(8),
        }

    return json.dumps([record(number) for number in range(records)], indent=2)


def measure(runs: int = 9) -> list[Result]:
    text = json_text(1500)
    parsers = {"nanopass": our_json(), "Lark": lark_json(), "PLY": ply_json()}
    for name, parse in parsers.items():
        if parse(text) != json.loads(text):
            raise AssertionError(f"{name} misreads the JSON")
    tables = best_times({"nanopass": our_tables, "Lark": lark_tables, "PLY": ply_tables}, runs)
    parsing = best_times({name: partial(parse, text) for name, parse in parsers.items()}, runs)
    return [
        Result(f"LALR(1) tables for C ({len(GRAMMAR.productions)} productions)", tables, 3.0),
        Result(f"Scan and parse {len(text) // 1000} kB of JSON", parsing, 1.5),
    ]


def main() -> None:
    for result in measure():
        times = ", ".join(f"{name} {seconds:.3f} s" for name, seconds in result.seconds.items())
        print(f"{result.work}: {times}; {result.ratio:.2f}× the better peer (target {result.target}×)")


if __name__ == "__main__":
    main()
