"""The grammar under construction, with its precedences. The other modules add the rules."""

from languages.c.grammar.scopes import TypedefScopes
from languages.c.tokens.lexicon import BINARY_PRECEDENCE
from nanopass.parsing import GrammarBuilder

grammar = GrammarBuilder(start="unit")

# Where C is ambiguous, a rule marked `%prec yielding` lets the next token extend the phrase:
#   if (a) if (b) x; else y;      the `else` belongs to the nearer `if`
#   const T x;                    a typedef name is the type, if there is none yet
#   struct {} __attribute__(())   an attribute belongs to what it follows
grammar.nonassoc("yielding")
grammar.nonassoc("else", "typedef_name", "__attribute__", "}")
for level in BINARY_PRECEDENCE:
    grammar.left(*level)

# In the parameter `int (T)`, the parenthesis opens a parameter list if T is a typedef name (6.7.6.3).
grammar.nonassoc("insisting")
grammar.add("scope -> ε %prec insisting", TypedefScopes.open_scope, context=True)

grammar.add("identifier -> name | typedef_name", lambda token: token.text)

# What is left of a statement, member or list with a syntax error in it.
grammar.add("damaged -> error", lambda _: None)


def add_list(name: str, item: str) -> None:
    """Add `name → item | name , item`, whose value is a list."""
    grammar.add(f"{name} -> {item}", lambda first: [first])
    grammar.add(f"{name} -> {name} ',' {item}", append)


def append(items: list[object], item: object) -> list[object]:
    """The action that lengthens a list. Only the parser's stack holds it, so it grows in place."""
    items.append(item)
    return items
