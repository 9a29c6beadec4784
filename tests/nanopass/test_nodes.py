import copy
import enum
import pickle

import pytest

from nanopass import (
    DefinitionError,
    FreshNames,
    Node,
    Nonterminal,
    Position,
    cases,
    children,
    contains,
    descendants,
    find,
    fold,
    height,
    located,
    map_children,
    query,
    rewrite,
    size,
)
from tests.support.toy import Assign, Block, Expr, If, Num, Op, Stmt, Var, chain

HERE = Position("a.toy", 3, 7)
SUM = Op("+", Var("x"), Op("*", Num(2), Var("y")))


def test_equality_is_structural_and_ignores_positions():
    assert Op("+", Num(1), Var("x"), pos=HERE) == Op("+", Num(1), Var("x"))
    assert len({Num(1, pos=HERE), Num(1), Num(2), Var("x")}) == 3


def test_floats_are_equal_only_when_they_are_the_same_number():
    assert len({Num(0.0), Num(-0.0), Num(0), Num(float("nan")), Num(float("nan"))}) == 4
    assert Num(1) != Num(1.0)


def test_nodes_cannot_be_changed():
    with pytest.raises(AttributeError, match="immutable"):
        SUM.left = Num(1)
    changed = SUM.at(HERE).replace(left=Num(1))
    assert (changed.left, changed.pos, SUM.left) == (Num(1), HERE, Var("x"))
    assert changed.right is SUM.right


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: If(Block(), Block()), "If.test takes Expr, not the node Block"),
        (lambda: Op("-", Num(1), Num(2)), r"Op.operator takes '\+' \| '\*', not '-'"),
        (lambda: Block([Num(1)]), r"Block.body takes Stmt\*, not the node Num"),
        (lambda: Var(3), "Var.name takes str, not 3"),
        (lambda: Expr(), "Expr is a nonterminal"),
    ],
)
def test_ill_formed_nodes_cannot_be_built(build, message):
    with pytest.raises(TypeError, match=message):
        build()


def test_lists_are_stored_as_tuples():
    assert Block([Block()]).body == (Block(),)


def test_mistakes_in_declarations():
    with pytest.raises(DefinitionError, match="derives from the production Num"):

        class Special(Num): ...

    with pytest.raises(DefinitionError, match=r"write tuple\[X, ...\]"):

        class Bag(Node):
            items: list[int]

    class Odd(Node):
        value: complex

    with pytest.raises(DefinitionError, match=r"Odd.value cannot have the type"):
        Odd(1j)


def test_fields_of_any_shape_are_traversed():
    class Colour(enum.Enum):
        RED = 1

    class Typed(Nonterminal):
        type: Colour

    class Odd(Typed):
        pairs: tuple[tuple[str, Expr], ...]
        either: Expr | int
        rest: "Odd | None" = None

    tree = Odd(Colour.RED, [("a", Var("x"))], 3, Odd(Colour.RED, (), Var("y")))
    assert [var.name for var in find(tree, Var)] == ["x", "y"]
    assert rewrite(tree, Var, lambda _: Num(0)) == Odd(
        Colour.RED, [("a", Num(0))], 3, Odd(Colour.RED, (), Num(0))
    )


def test_traversals():
    assert children(SUM) == [SUM.left, SUM.right]
    assert [type(node) for node in descendants(SUM)] == [Op, Var, Op, Num, Var]
    assert (size(SUM), height(SUM)) == (5, 3)
    assert contains(SUM, Num) and not contains(SUM, Stmt)
    assert fold(SUM, lambda node, parts: f"({' '.join(parts)})" if parts else "_") == "(_ (_ _))"
    assert map_children(SUM, lambda child: child) is SUM
    assert map_children(Block([Assign("x", SUM)]), lambda child: [child, child]) == Block(
        [Assign("x", SUM)] * 2
    )


def test_fresh_names_avoid_every_string_in_the_tree():
    fresh = FreshNames(Assign("t1", Var("t3")), avoid=["t4"])
    assert [fresh("t"), fresh("t"), fresh("u")] == ["t2", "t5", "u1"]
    assert FreshNames(Assign("t2", Var("t1")), among=Var)("t") == "t2"


def test_cases_pick_the_most_specific_and_pass_positions_on():
    @cases
    def describe(node: Node, suffix=""):
        return Var("other")

    @describe.case
    def _expression(node: Expr, suffix):
        return Var("expression" + suffix)

    @describe.case
    def _leaf(node: Num | Var, suffix):
        return Var("leaf")

    assert [describe(node, "!").name for node in (Num(1), SUM, Block())] == ["leaf", "expression!", "other"]
    assert describe(Num(1, pos=HERE)).pos == HERE
    with located(HERE):
        assert Num(1).pos == HERE
    assert Num(1).pos is None


def test_a_query_dispatches_like_cases():
    @query
    def is_leaf(node: Node):
        return False

    @is_leaf.case
    def _leaf(node: Num | Var):
        return True

    assert [is_leaf(node) for node in descendants(SUM)] == [False, True, False, True, True]


def test_deep_trees_compare_hash_print_and_pickle():
    deep, same, other = chain(30_000), chain(30_000), chain(30_000, leaf=5)
    assert deep == same and deep != other
    assert hash(deep) == hash(same)
    assert repr(deep).count("Op(") == 30_000
    assert pickle.loads(pickle.dumps(deep)) == copy.deepcopy(deep)
