import enum
from typing import Literal

import pytest
from hypothesis import find as hypothesis_find
from hypothesis import given, settings
from hypothesis import strategies as st

from nanopass import Language, Node, Nonterminal, Pipeline, define_pass, find, size, source_text
from nanopass.testing import example, from_choices, fuzz, trees
from nanopass.testing.reduction import reduced
from tests.support.calculator import Expr, Neg, Num, Sub, Sums


class Colour(enum.Enum):
    RED = 1
    BLUE = 2


class Item(Nonterminal): ...


class Leaf(Item):
    colour: Colour
    mode: Literal["a", "b"]
    data: bytes | float | bool | None


class Pair(Item):
    both: tuple[str, Item]
    maybe: Item | None = None


class Items(Node):
    items: tuple[Item, ...]


Everything = Language("Everything", Items, [Item])


def sample(strategy, count=100, seed=0):
    return [example(strategy, seed, number) for number in range(count)]


def test_derived_trees_use_every_production_and_alternative():
    programs = sample(trees(Everything))
    leaves = [leaf for program in programs for leaf in find(program, Leaf)]
    assert {type(leaf.data) for leaf in leaves} == {bytes, float, bool, type(None)}
    assert {(leaf.colour, leaf.mode) for leaf in leaves} == {(c, m) for c in Colour for m in "ab"}
    assert {pair.maybe is None for program in programs for pair in find(program, Pair)} == {True, False}
    assert all(Everything.read(Everything.show(program)) == program for program in programs)


@pytest.mark.parametrize("most", [1, 10, 100])
def test_size_bounds_the_trees_and_is_used(most):
    sizes = [size(program) for program in sample(trees(Sums, size=most))]
    assert most / 2 <= max(sizes) <= most


@pytest.mark.parametrize("key", ["Num.value", int])
def test_a_field_or_a_plain_type_can_be_overridden(key):
    programs = sample(trees(Sums, {key: st.integers(100, 102)}), 30)
    assert {node.value for program in programs for node in find(program, Num)} == {100, 101, 102}


def test_a_production_can_be_overridden():
    programs = sample(trees(Sums, {Neg: st.just(Neg(Num(77)))}), 30)
    assert {node for program in programs for node in find(program, Neg)} == {Neg(Num(77))}


def test_mistakes_are_explained():
    with pytest.raises(ValueError, match=r"no field 'Num\.valeu'; did you mean 'Num\.value'"):
        trees(Sums, {"Num.valeu": st.just(1)})
    with pytest.raises(ValueError, match="no finite program"):
        trees(Sums.extend("Endless", remove=[Num]))
    with pytest.raises(ValueError, match="loosen its filters"):
        example(st.integers().filter(lambda _: False))


def test_invariants_are_kept():
    small = Sums.extend("Small", invariants=[lambda tree: ["too big"] * (size(tree) > 4)])
    assert max(size(program) for program in sample(trees(small))) == 4


@settings(max_examples=30, derandomize=True, database=None, deadline=None)
@given(trees(Everything))
def test_strategies_work_under_hypothesis(program):
    assert program in Everything


def test_hypothesis_can_shrink_them():
    options = settings(derandomize=True, database=None)
    found = hypothesis_find(trees(Sums), lambda tree: any(find(tree, Sub)), settings=options)
    assert found == Sub(Num(0), Num(0))


def test_an_example_depends_only_on_its_seed_and_number():
    strategy = trees(Sums)
    assert sample(strategy, 20)[::-1] == [example(strategy, 0, number) for number in reversed(range(20))]
    assert sample(strategy, 20) != sample(strategy, 20, seed=1)


@pytest.mark.parametrize(
    ("strategy", "valid"),
    [
        (st.integers(-5, 10**30), lambda n: -5 <= n <= 10**30),
        (st.integers(max_value=-300), lambda n: n <= -300),
        (st.floats(2.5, 3), lambda x: 2.5 <= x <= 3),
        (st.floats(allow_nan=False, allow_infinity=False), lambda x: abs(x) < float("inf")),
        (st.text("abc", min_size=2, max_size=4), lambda s: 2 <= len(s) <= 4 and set(s) <= set("abc")),
        (st.binary(max_size=3), lambda b: len(b) <= 3),
        (st.lists(st.integers(0, 9), min_size=2, unique=True), lambda xs: 2 <= len(xs) == len(set(xs))),
    ],
)
def test_campaigns_can_draw_from_any_strategy(strategy, valid):
    values = sample(strategy, 60)
    assert all(map(valid, values)) and len(set(map(repr, values))) > 5


def test_campaigns_shrink_plain_hypothesis_strategies():
    @define_pass(Sums)
    def wrong_when_large(node: Num) -> Expr:
        return Num(0) if node.value >= 10 else node

    numbers = st.builds(Num, st.integers(0, 1000))
    programs = st.recursive(numbers, lambda inner: st.builds(Sub, inner, inner), max_leaves=8)
    (failure,) = fuzz(Pipeline(wrong_when_large), programs, max_failures=1).failures
    assert [node.value for node in find(failure.program, Num) if node.value] == [10]


def test_deleting_a_part_leaves_the_names_and_choices_of_the_others():
    def chain(choices):
        tree = Num(0)
        for part in choices.parts("term", 8, 8):
            tree = Sub(tree, Num(part.serial))
        return tree

    @define_pass(Sums)
    def wrong_for_five(node: Num) -> Expr:
        return Num(0) if node.value == 5 else node

    assert fuzz(wrong_for_five, from_choices(chain), examples=1).failures[0].program == Sub(Num(0), Num(5))


def test_text_is_reduced_by_lines_then_tokens_with_brackets_balanced():
    text = "int a;\nint main() {\n  if (a) {\n    f(a + 2, needle(x * (y + 1)));\n  }\n  return 0;\n}\n"
    tried = []

    def interesting(program):
        tried.append(program.files[0].text)
        return "needle(" in tried[-1]

    assert reduced(source_text(text), interesting).files[0].text.strip() == "needle()"
    assert all(text.count("(") == text.count(")") and text.count("{") == text.count("}") for text in tried)
