import pytest
from pyrsistent import pmap

from nanopass import (
    CompileError,
    DefinitionError,
    GatheringWalk,
    PassFault,
    Pipeline,
    Position,
    ScopedWalk,
    UnknownPass,
    Walk,
    define_pass,
    error,
    fixed_point,
    for_each,
    rule,
    top_down,
    warning,
)
from tests.support.toy import (
    Assign,
    Block,
    Expr,
    If,
    IfElse,
    Let,
    Num,
    Op,
    Program,
    Stmt,
    Structured,
    TwoArmed,
    Var,
    chain,
    fold_sums,
    remove_one_armed_if,
)

read = Structured.read
ONE_ARMED = read("(Program [(If (Var x) (Assign y (Op + (Num 1) (Num 2))))])")
NoLet = Structured.extend("NoLet", remove=[Let])


def test_one_rule_shares_what_it_leaves_alone_and_keeps_positions():
    (before,), (after,) = ONE_ARMED.body, remove_one_armed_if(ONE_ARMED).body
    assert after == IfElse(before.test, before.then, Block())
    assert after.then is before.then
    assert after.pos == after.otherwise.pos == Position("<text>", 1, 11)
    plain = Program([Assign("x", Num(1))])
    assert remove_one_armed_if(plain) is plain


def test_environments_go_down():
    class Rename(ScopedWalk):
        env = pmap()

        @top_down
        def let(self, node: Let):
            name, value = self.fresh(node.name), self.visit(node.value)
            with self.scope(self.env.set(node.name, name)):
                return Let(name, value, self.visit(node.body))

        @rule
        def variable(self, node: Var):
            return Var(self.env.get(node.name, node.name))

    before = read("(Program [(Assign x1 (Op + (Let x (Var x) (Let x (Var x) (Var x))) (Var x)))])")
    after = read("(Program [(Assign x1 (Op + (Let x2 (Var x) (Let x3 (Var x2) (Var x3))) (Var x)))])")
    rename = define_pass(Structured)(Rename)
    assert rename(before) == after == rename(before)


def test_values_go_up_and_splice_into_sequences():
    class Hoist(GatheringWalk):
        @rule
        def let(self, node: Let):
            self.send_up(Assign(node.name, node.value))
            return node.body

        @top_down
        def assignment(self, node: Assign):
            with self.gather() as hoisted:
                node = self.descend(node)
            return [*hoisted, node]

    before = read("(Program [(Assign r (Let a (Num 1) (Var a)))])")
    after = read("(Program [(Assign a (Num 1)) (Assign r (Var a))])")
    assert define_pass(Structured, NoLet)(Hoist)(before) == after


def test_state_is_threaded_left_to_right_and_starts_afresh():
    class Count(Walk):
        seen = 0

        @rule
        def number(self, node: Num):
            self.seen += 1
            return Num(self.seen)

    count = define_pass(Structured)(Count)
    zeros = read("(Program [(Assign a (Op + (Num 0) (Num 0)))])")
    assert count(zeros) == count(zeros) == read("(Program [(Assign a (Op + (Num 1) (Num 2)))])")


def test_traversal_can_be_switched_off():
    @define_pass(Structured, traverse=False)
    def outermost(node: Op):
        return node.left

    assert outermost(Program([Assign("x", chain(3))])) == Program([Assign("x", chain(2))])


def test_mistakes_are_reported_at_definition():
    def for_if(node: If): ...
    def for_var(node: Var): ...
    def bare(node): ...
    def gives_let(node: Var) -> Let: ...

    class Twice(Walk):
        @rule
        def first(self, node: Var): ...

        @rule
        def second(self, node: Var): ...

    for languages, definition, message in [
        ((Structured, TwoArmed), for_var, "no rule for If, which Structured has and TwoArmed lacks"),
        ((TwoArmed,), for_if, "has a rule for If, but its input language, TwoArmed, has no If"),
        ((Structured,), bare, "annotate 'node' in bare"),
        ((NoLet,), gives_let, "the output language, NoLet, has no Let"),
        ((Structured,), Twice, "first and second are both rules for Var"),
        ((Structured,), Walk, "has no rules"),
    ]:
        with pytest.raises(DefinitionError, match=message):
            define_pass(*languages)(definition)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (lambda node: node, r"If is not a production of TwoArmed; found at Program.body\[0\]"),
        (lambda node: None, "returned None"),
        (lambda node: node.test, r"Program.body takes Stmt\*, not the node Var"),
        (lambda node: 1 // 0, "ZeroDivisionError"),
    ],
)
def test_a_faulty_pass_is_named(body, message):
    @define_pass(Structured, TwoArmed)
    def careless(node: If):
        return body(node)

    with pytest.raises(PassFault, match=f"'careless' is faulty.*{message}") as caught:
        careless(ONE_ARMED)
    assert caught.value.tree is ONE_ARMED


def test_several_errors_and_warnings_are_located():
    @define_pass(Structured)
    def complain(node: Num):
        (error if node.value > 1 else warning)(f"saw {node.value}")
        return node

    with pytest.raises(CompileError) as caught:
        complain(ONE_ARMED)
    assert str(caught.value) == "<text>:1:39: warning: saw 1\n<text>:1:47: error: saw 2"


def test_deep_input_is_rewritten():
    assert fold_sums(Program([Assign("x", chain(50_000))])) == Program([Assign("x", Num(50_000))])


def test_mismatch_is_an_error_when_composing():
    with pytest.raises(
        DefinitionError, match=r"takes TwoArmed, but would be given Structured.* nothing of If"
    ):
        Pipeline(fold_sums, define_pass(TwoArmed, TwoArmed.extend("Next"))(fold_again))


def fold_again(node: Op) -> Expr:
    return node


def test_a_pass_that_keeps_its_language_fits_its_neighbours():
    assert Pipeline(remove_one_armed_if, fold_sums).target is TwoArmed
    assert Pipeline(define_pass(TwoArmed)(fold_again), source=Structured).target is Structured

    @define_pass(Structured)
    def swap_arms(node: If) -> Stmt:
        return node

    @define_pass(TwoArmed, traverse=False)
    def by_hand(node: Block) -> Stmt:
        return node

    with pytest.raises(DefinitionError, match="has no If for the pass to rewrite"):
        Pipeline(remove_one_armed_if, swap_arms)
    with pytest.raises(DefinitionError, match="knows nothing of If"):
        Pipeline(fold_sums, by_hand)


def test_pipelines_are_values():
    whole = Pipeline(fold_sums, remove_one_armed_if).phase("front") + fold_sums
    assert whole.labels == ("fold-sums", "remove-one-armed-if", "fold-sums:2")
    assert whole.until("front").labels == whole[:2].labels == whole.before("fold-sums:2").labels
    assert whole.after("front").source is whole[2:].source is TwoArmed
    assert whole.without("fold-sums").labels == ("remove-one-armed-if",)
    assert whole.without("remove-one-armed-if").target is Structured
    assert whole.replace("fold-sums:2", fold_sums.named("b")).labels[2] == "b"
    assert whole.insert_after("front", fold_sums.named("b")).labels[2:] == ("b", "fold-sums:2")
    assert whole.insert_before("fold-sums", fold_sums.named("b")).labels[0] == "b"
    assert [stage.changed for stage in whole.stages(ONE_ARMED)] == [True, True, False]
    with pytest.raises(UnknownPass, match="did you mean 'fold-sums'"):
        whole.until("fold-sum")
    with pytest.raises(UnknownPass, match="occurs 2 times"):
        whole.until("fold-sums:3")


def test_fixed_point():
    @define_pass(Structured)
    def halve(node: Num):
        return Num(node.value // 2)

    tree = Program([Assign("x", Num(1000))])
    assert fixed_point(halve)(tree) == Program([Assign("x", Num(0))])
    with pytest.raises(PassFault, match="after 3 rounds"):
        fixed_point(halve, limit=3)(tree)


def test_for_each_runs_on_each_part_alone():
    @define_pass(Structured)
    def name_numbers(node: Num, walk: Walk):
        return Var(walk.fresh("n"))

    before = read("(Program [(Assign a (Op + (Num 1) (Num 2))) (Assign b (Num 3))])")
    after = read("(Program [(Assign a (Var n1)) (Assign b (Var n1))])")
    assert for_each(Assign, fold_sums, name_numbers)(before) == after
