"""The code-generator generator, on a toy language."""

from random import Random
from typing import Literal

import pytest

from nanopass import Language, Nonterminal, define_pass
from nanopass.codegen import Rule, RuleSet


class Expr(Nonterminal):
    pass


class Number(Expr):
    value: int


class Fetch(Expr):
    address: Expr


class Apply(Expr):
    operator: Literal["+", "*"]
    left: Expr
    right: Expr


OPERANDS = {Number: (), Fetch: ("address",), Apply: ("left", "right")}


def named(name):
    return lambda out, node, *values: out.append(name) or f"{name}({', '.join(values)})"


def is_one(node):
    return node.right.value == 1


TABLE = {
    "load": ("reg <- mem", None),
    "set": ("reg <- Number", None),
    "fetch": ("mem <- Fetch(reg)", None),
    "indexed": ("mem <- Fetch(Apply[+](reg, Number))", None),
    "apply": ("reg <- Apply(reg, reg)", None),
    "apply_memory": ("reg <- Apply(reg, mem)", None),
    "increment": ("reg <- Apply[+](reg, Number)", is_one),
    "multiply_add": ("reg <- Apply[+](Apply[*](reg, reg), reg)", None),
}


def rule_set(costs):
    return RuleSet(
        OPERANDS, [Rule(text, costs[name], named(name), when) for name, (text, when) in TABLE.items()]
    )


def test_a_large_tile_beats_small_ones():
    tree = Apply("+", Fetch(Apply("+", Number(8), Number(4))), Number(1))
    assert rule_set(dict.fromkeys(TABLE, 1)).reduce(tree, "reg", []) == "increment(load(indexed(set())))"


def tilings(tree, goal):
    """Every way to cover a tree, by brute force, as lists of rule names."""
    found = []

    def add(name, *leaves):
        ways = [[name]]
        for leaf, nonterminal in leaves:
            ways = [way + more for way in ways for more in tilings(leaf, nonterminal)]
        found.extend(ways)

    match goal, tree:
        case "mem", Fetch(address):
            add("fetch", (address, "reg"))
            if isinstance(address, Apply) and address.operator == "+" and isinstance(address.right, Number):
                add("indexed", (address.left, "reg"))
        case "reg", Fetch():
            add("load", (tree, "mem"))
        case "reg", Number():
            add("set")
        case "reg", Apply(operator, left, right):
            add("apply", (left, "reg"), (right, "reg"))
            add("apply_memory", (left, "reg"), (right, "mem"))
            if operator == "+" and right == Number(1):
                add("increment", (left, "reg"))
            if operator == "+" and isinstance(left, Apply) and left.operator == "*":
                add("multiply_add", (left.left, "reg"), (left.right, "reg"), (right, "reg"))
    return found


def random_tree(random, depth):
    if not depth or random.random() < 0.2:
        return Number(random.randrange(3))
    if random.random() < 0.3:
        return Fetch(random_tree(random, depth - 1))
    return Apply(random.choice("+*"), random_tree(random, depth - 1), random_tree(random, depth - 1))


@pytest.mark.parametrize("seed", range(10))
def test_the_tiling_is_the_cheapest_of_all(seed):
    random = Random(seed)
    costs = {name: random.randrange(6) for name in TABLE}
    rules = rule_set(costs)
    for _ in range(40):
        tree, used = random_tree(random, 4), []
        rules.reduce(tree, "reg", used)
        assert sum(map(costs.get, used)) == min(sum(map(costs.get, way)) for way in tilings(tree, "reg"))


PARTIAL = RuleSet(
    OPERANDS,
    [
        Rule("reg <- Number", 1, named("set")),
        Rule("reg <- Apply[+](reg, reg)", 1, named("add")),
        Rule("reg <- Apply[*](reg, _)", 1, named("same"), lambda node: node.right == Number(1)),
        Rule("reg ← Fetch(Number)", 1, named("load")),
    ],
)


def test_a_wildcard_generates_no_code():
    assert PARTIAL.reduce(Apply("*", Number(5), Number(1)), "reg", []) == "same(set())"


def test_operations_that_are_covered_only_sometimes_are_reported():
    assert PARTIAL.uncovered("reg") == ["Fetch", "Apply[*]"]
    assert rule_set(dict.fromkeys(TABLE, 1)).uncovered("reg") == []


def test_a_tree_without_a_tiling_names_the_operation():
    with pytest.raises(LookupError, match=r"no rules turn Apply\[\*\] into 'reg'"):
        PARTIAL.reduce(Apply("+", Number(1), Apply("*", Number(2), Number(3))), "reg", [])


def test_rules_report_that_they_fired():
    @define_pass(Language("Toy", Expr, [Expr]), traverse=False, table=PARTIAL.names)
    def select(tree: Expr) -> Expr:
        PARTIAL.reduce(tree, "reg", [])
        return tree

    assert select.apply(Fetch(Number(1))).fired == {"reg ← Fetch(Number)"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("reg Number", "expected '<-', found 'Number'"),
        ("reg <- Apply(reg, reg", "expected ',' or ')', found 'the end'"),
        ("reg <- Numbr", "there is no production 'Numbr'; did you mean 'Number'?"),
        ("reg <- Apply(reg)", "Apply has 2 operands"),
        ("reg <- Apply[-](reg, reg)", "no field of Apply can be '-'"),
        ("reg <- Fetch(regs)", "no rule produces 'regs'; did you mean 'reg'?"),
        ("reg <- _", "needs a production"),
    ],
)
def test_mistakes_are_reported_when_the_table_is_defined(text, message):
    with pytest.raises(ValueError) as failure:
        RuleSet(OPERANDS, [Rule(text, 1)])
    assert message in str(failure.value)
