"""Course grammars, random grammars, and a grammar's language computed by brute force."""

from random import Random

from nanopass.parsing import Grammar, GrammarError, read_grammar, read_sentence, remove_useless

EXPRESSIONS = "E → E + T | T; T → T * F | F; F → ( E ) | id"
AMBIGUOUS = "E → E + E | E * E | ( E ) | int"
DANGLING_ELSE = "s → if e then s | if e then s else s | other"
REGULAR = "E → T (+ T)*; T → F (* F)*; F → ( E ) | name | int"


def random_grammars(seed, count, regular=False):
    """Small grammars without useless symbols, but with ε, cycles and every kind of recursion."""
    random = Random(seed)

    def symbol(names):
        word = random.choice(names)
        if regular and random.random() < 0.25:
            inner = random.choice([word, f"({word} {random.choice(names)})", f"(c | {word})"])
            return inner + random.choice("*+?")
        return word

    while count:
        heads = "SABC"[: random.randint(1, 4)]
        rules = []
        for head in heads:
            lengths = random.choices([0, 1, 1, 2, 2, 2, 3, 3], k=random.randint(1, 3))
            bodies = {" ".join(symbol(heads + "aabbc") for _ in range(n)) or "ε": 0 for n in lengths}
            rules.append(f"{head} -> {' | '.join(bodies)}")
        try:
            yield remove_useless(read_grammar("\n".join(rules)))
            count -= 1
        except GrammarError:
            pass


def language(grammar: Grammar, longest: int) -> set[str]:
    """Every sentence of at most `longest` one-letter terminals, as the least fixed point of the rules."""
    strings = {terminal: {terminal} for terminal in grammar.terminals}
    strings |= {head: set() for head in grammar.nonterminals}
    changed = True
    while changed:
        changed = False
        for production in grammar.productions:
            derived = {""}
            for symbol in production.body:
                derived = {a + b for a in derived for b in strings[symbol] if len(a) + len(b) <= longest}
            changed |= not derived <= strings[production.head]
            strings[production.head] |= derived
    return strings[grammar.start]


def parse_text(parser, text, **options):
    return parser.parse(read_sentence(parser.grammar, text), **options)
