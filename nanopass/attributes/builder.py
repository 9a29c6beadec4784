"""Attribute grammars written in Python, and checked for completeness when they are built."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from nanopass.attributes.graphs import dependencies_first
from nanopass.attributes.model import (
    HEAD,
    TOKEN_ATTRIBUTES,
    AttributeGrammar,
    Equation,
    Occurrence,
    copy,
    show_occurrence,
    symbol_at,
)
from nanopass.attributes.repetition import carrier, gathering_equations, with_tuples
from nanopass.diagnostics import did_you_mean
from nanopass.parsing.builder import GrammarBuilder
from nanopass.parsing.grammar import Grammar, GrammarError, Production
from nanopass.parsing.notation import Rule, read_notation
from nanopass.parsing.shorthands import right_recursive

_EVERY = ""  # in place of a nonterminal

Written = str | tuple[str, Callable[..., object]] | Callable[..., object]


class AttributeGrammarBuilder:
    """Collects declarations, rules and equations; `build` gives the `AttributeGrammar`.

        g.synthesised("val", "E", "T")
        g.add("E -> E + T", ("E.val = E1.val, T.val", operator.add))
        g.add("E -> T", "E.val = T.val")

    An equation is `("target = sources", function)`, or just the text for a copy. `E` is the head or the
    only `E`; `E1` and `E2` are the first and second in the body; `$2` is the body's second symbol. A
    terminal has `.text` and `.token`. Three short cuts save writing:

    - A bare symbol means its only synthesised attribute, or a terminal's text.
    - A bare function defines the head from all the symbols that are not `'quoted'`, like an action.
    - An equation that is left out copies the attribute of the same name: an inherited one from the head,
      a synthesised one from the only symbol that has it.
    """

    def __init__(self, start: str | None = None) -> None:
        self.syntax = GrammarBuilder(start)  # for precedence, and descriptions of symbols
        self._written: list[tuple[Written, ...]] = []
        self._declared: dict[tuple[str, str], bool] = {}  # by symbol and attribute, whether it is inherited

    def synthesised(self, attribute: str, *nonterminals: str) -> None:
        """Declare an attribute that a nonterminal's own productions define. With none named, all have it."""
        self._declare(attribute, nonterminals, inherited=False)

    def inherited(self, attribute: str, *nonterminals: str) -> None:
        """Declare an attribute that the productions that use a nonterminal define."""
        self._declare(attribute, nonterminals, inherited=True)

    def add(self, text: str, *equations: Written) -> None:
        """Add a rule. Each of its alternatives gets the `equations`."""
        self.syntax.add(text)
        rules = [rule for rule in read_notation(text, "<rule>") if isinstance(rule, Rule)]
        self._written += [equations for rule in rules for _ in rule.alternatives]

    def build(self) -> AttributeGrammar:
        as_written = self.syntax.build()
        written = dict(zip(as_written.productions, self._written, strict=False))  # shorthands come last
        for production in as_written.productions:
            if as_written.alternatives[production.head].count(production) > 1:
                raise GrammarError(f"'{production}' is written twice")
        grammar = right_recursive(as_written)
        for symbol, attribute in self._declared:
            if symbol not in grammar.alternatives and symbol != _EVERY:
                hint = did_you_mean(symbol, grammar.nonterminals)
                raise GrammarError(f"'{attribute}' is declared for '{symbol}', which has no rules{hint}")
        inherited, synthesised = self._attributes(grammar, True), self._attributes(grammar, False)
        partial = AttributeGrammar(grammar, inherited, synthesised, {})
        equations = {p: _Completer(partial, p).equations(written.get(p, ())) for p in grammar.productions}
        # Shorthands have equations like any other nonterminal, so they need real nodes in the tree.
        return replace(partial, grammar=replace(grammar, shorthands={}), equations=equations)

    def _declare(self, attribute: str, nonterminals: tuple[str, ...], inherited: bool) -> None:
        for symbol in nonterminals or [_EVERY]:
            if self._declared.setdefault((symbol, attribute), inherited) != inherited:
                raise GrammarError(f"{symbol}.{attribute} cannot be both inherited and synthesised")

    def _attributes(self, grammar: Grammar, inherited: bool) -> dict[str, tuple[str, ...]]:
        own: dict[str, tuple[str, ...]] = dict.fromkeys(
            grammar.terminals, () if inherited else TOKEN_ATTRIBUTES
        )
        for (symbol, attribute), kind in self._declared.items():
            for name in grammar.nonterminals if symbol == _EVERY else [symbol]:
                if kind == inherited and attribute not in own.get(name, ()):
                    own[name] = (*own.get(name, ()), attribute)
        return {
            symbol: own.get(carrier(grammar, symbol), ())
            for symbol in grammar.nonterminals + grammar.terminals
        }


class _Completer:
    """Reads the equations of one production, and adds the copy rules that were left out."""

    def __init__(self, attributes: AttributeGrammar, production: Production) -> None:
        self.attributes, self.grammar, self.production = attributes, attributes.grammar, production
        self.names = {f"${place}": place for place in range(len(production.body) + 1)} | {
            production.head + "0": HEAD
        }
        body = [carrier(self.grammar, symbol) for symbol in production.body]
        for place, symbol in enumerate(body, 1):
            self.names[f"{symbol}{body[:place].count(symbol)}"] = place
        self.names |= {symbol: place for place, symbol in enumerate(body, 1) if body.count(symbol) == 1}
        self.names[production.head] = HEAD

    def fail(self, message: str) -> GrammarError:
        return GrammarError(f"in '{self.production}': {message}")

    def equations(self, written: tuple[Written, ...]) -> tuple[Equation, ...]:
        production, required = self.production, list(self.required())
        given = [self.read(each) for each in written]
        if production.head in self.grammar.shorthands:
            given += gathering_equations(self.attributes, production)
        defined: dict[Occurrence, Equation] = {}
        for equation in given:
            name = show_occurrence(production, equation.target)
            if equation.target not in required:
                raise self.fail(f"{name} is not for this production to define")
            if defined.setdefault(equation.target, equation) is not equation:
                raise self.fail(f"{name} is defined twice")
        defined |= {target: self.copy_rule(target) for target in required if target not in defined}
        order, _ = dependencies_first(
            required, lambda target: filter(defined.__contains__, defined[target].sources)
        )
        return tuple(defined[target] for target in order)

    def required(self) -> Iterator[Occurrence]:
        for place, symbol in enumerate(self.production.body, 1):
            yield from (Occurrence(place, name) for name in self.attributes.inherited[symbol])
        yield from (Occurrence(HEAD, name) for name in self.attributes.synthesised[self.production.head])

    def copy_rule(self, target: Occurrence) -> Equation:
        production, name = self.production, target.attribute
        if target.place == HEAD:
            places = [
                n
                for n, symbol in enumerate(production.body, 1)
                if name in self.attributes.synthesised[symbol]
            ]
        else:
            places = [HEAD] if name in self.attributes.inherited[production.head] else []
        if len(places) != 1:
            raise self.fail(f"no equation defines {show_occurrence(production, target)}")
        return with_tuples(
            self.attributes, self.production, Equation(target, (Occurrence(places[0], name),), copy)
        )

    def read(self, written: Written) -> Equation:
        if callable(written):
            written = (
                "$0 = " + ", ".join(f"${index + 1}" for index in self.production.action.arguments),
                written,
            )
        text, function = (written, copy) if isinstance(written, str) else written
        target, equals, sources = text.partition("=")
        occurrences = tuple(self.occurrence(word) for word in re.findall(r"[^\s,]+", sources))
        if function is copy and not (equals and len(occurrences) == 1):
            raise self.fail(f"'{text}' is not a copy such as 'E.val = T.val', so it needs a function")
        return with_tuples(
            self.attributes, self.production, Equation(self.occurrence(target.strip()), occurrences, function)
        )

    def occurrence(self, word: str) -> Occurrence:
        name, _, attribute = (word, "", "") if word in self.names else word.rpartition(".")
        if name not in self.names:
            raise self.fail(
                f"'{name or word}' is not one of its symbols{did_you_mean(name or word, self.names)}"
            )
        symbol = symbol_at(self.production, self.names[name])
        if not attribute:
            synthesised = self.attributes.synthesised[symbol]
            if len(synthesised) != 1 and synthesised != TOKEN_ATTRIBUTES:
                raise self.fail(
                    f"{symbol} has {len(synthesised)} synthesised attributes, so name the one you mean"
                )
            attribute = "text" if synthesised == TOKEN_ATTRIBUTES else synthesised[0]
        known = self.attributes.inherited[symbol] + self.attributes.synthesised[symbol]
        if attribute not in known:
            raise self.fail(f"{name} has no attribute '{attribute}'{did_you_mean(attribute, known)}")
        return Occurrence(self.names[name], attribute)
