"""Each property is broken by a pass written to break it."""

import pytest

from nanopass import Language, LimitReached, Outcome, Pipeline, Trap, define_pass, error, find, fixed_point
from nanopass.testing import (
    Checks,
    PropertyFailure,
    assert_agree,
    assert_any_order,
    assert_correct,
    check_program,
    example,
    from_choices,
    inputs_for,
    reduce_program,
    shuffled,
)
from nanopass.testing.verdict import disagreement
from tests.support import calculator as calc
from tests.support.calculator import Div, Expr, Full, Neg, Num, Spin, Sub, Sums


def failure_of(*arguments, function=assert_correct, **options):
    with pytest.raises(PropertyFailure) as caught:
        function(*arguments, **options)
    (failure,) = caught.value.report.failures
    return failure


def only_naturals(tree):
    return [f"{node.value} is negative" for node in find(tree, Num) if node.value < 0]


@define_pass(Sums, Sums.extend("Naturals", invariants=[only_naturals]))
def promise_naturals(node: Neg) -> Expr:
    return node


@define_pass(Sums, calc.Lossy)
def lose_text(node: Neg) -> Expr:
    return node


@define_pass(Sums, Sums.extend("Fragile", interpreter=lambda tree, settings: 1 // 0))
def upset_interpreter(node: Neg) -> Expr:
    return node


@define_pass(Sums, check=lambda before, after: ["it is a negation"] * isinstance(after, Neg))
def checked(node: Neg) -> Expr:
    return node


@define_pass(Sums)
def refuse_negation(node: Neg) -> Expr:
    error("no negation here")
    return node


def test_right_passes_pass():
    report = assert_correct(calc.right, oracle="same")
    assert (report.passed, report.failed) == (100, 0)


@pytest.mark.parametrize(
    ("step", "broken", "program"),
    [
        (calc.drop_left_zero, "behaviour", Sub(Num(0), Num(1))),
        (calc.crash, "crash", Neg(Sub(Num(0), Num(0)))),
        (calc.not_idempotent, "idempotence", Num(0)),
        (calc.costlier, "cost", Num(0)),
        (calc.impure, "determinism", Num(0)),
        (promise_naturals, "invariant", Num(-1)),
        (checked, "invariant", Neg(Num(0))),
        (lose_text, "text", Neg(Num(0))),
        (upset_interpreter, "interpreter", Num(0)),
    ],
)
def test_a_broken_property_is_blamed_on_its_pass_with_a_smallest_program(step, broken, program):
    failure = failure_of(Pipeline(calc.drop_zero, step))
    assert (failure.fault.culprit, failure.fault.broken) == (step.name, broken)
    assert len(list(find(failure.program, Expr))) <= len(list(find(program, Expr)))


def test_the_message_has_the_blame_the_program_the_ir_and_the_replay():
    with pytest.raises(PropertyFailure) as caught:
        assert_correct(calc.wrong, from_choices(lambda c: Sub(Num(0), Num(c.integer(1, 50)))), seed=3)
    assert str(caught.value) == (
        "'drop-left-zero' changed the program's behaviour: line 1 of the output is '1\\n', not '-1\\n'\n\n"
        "Program:\n(Sub (Num 0) (Num 1))\n\n"
        "Before 'drop-left-zero':\n(Sub (Num 0) (Num 1))\n\nAfter 'drop-left-zero':\n(Num 1)\n\n"
        "To replay: run it again with seed=3; this was example 0"
    )


@pytest.mark.parametrize("quick", [False, True])
def test_the_first_wrong_pass_is_blamed(quick):
    pipeline = Pipeline(calc.drop_zero, calc.drop_left_zero, calc.drop_zero, calc.costlier)
    verdict = check_program(pipeline, "(Sub (Num 0) (Num 3))", Checks(quick=quick))
    assert verdict.fault.culprit == "drop-left-zero"


def test_only_tests_the_named_pass():
    assert assert_correct(calc.wrong, only="drop-zero").passed == 100
    assert failure_of(calc.wrong, only="drop-left-zero").fault.culprit == "drop-left-zero"


def test_a_crash_inside_a_combined_pass_names_the_inner_one():
    fault = check_program(fixed_point(calc.drop_zero, calc.crash), Neg(Neg(Sub(Num(1), Num(1))))).fault
    assert "in 'crash'" in fault.message and "calculator.py" in fault.message


def test_an_oracle_is_compared_with_the_first_stage():
    assert check_program(calc.right, Num(7), Checks(oracle="odd")).fault.broken == "oracle"
    assert check_program(calc.right, Num(6), Checks(oracle="odd")).passed
    with pytest.raises(ValueError, match="did you mean 'odd'"):
        check_program(calc.right, Num(6), Checks(oracle="od"))


def test_a_campaign_says_when_nothing_could_be_run():
    silent = Language("Silent", Expr, [Num, Neg, Sub], oracles=calc.ORACLES)
    pipeline = Pipeline(source=silent)
    assert "3 with no behaviour to compare" in assert_correct(pipeline, examples=3).summary
    with pytest.raises(ValueError, match="no stage that is tested can be run"):
        assert_correct(pipeline, oracle="same")


def test_a_limit_is_never_a_pass():
    @define_pass(Full)
    def hang(node: Num) -> Expr:
        return Spin()

    verdict = check_program(hang, Num(1))
    assert not verdict.passed and verdict.fault is None and "'hang'" in verdict.doubt
    with pytest.raises(PropertyFailure, match="none of 5 programs was conclusive"):
        assert_correct(hang, from_choices(lambda c: Num(1)), examples=5)


def test_a_pass_may_remove_a_trap_but_not_add_one():
    @define_pass(Full)
    def remove(node: Div) -> Expr:
        return Num(0)

    @define_pass(Full)
    def add(node: Num) -> Expr:
        return Div(node, Num(0))

    verdict = check_program(remove, Div(Num(1), Num(0)))
    assert verdict.passed and verdict.trap == "division by zero"
    assert "it traps: division by zero" in check_program(add, Num(1)).fault.message


@pytest.mark.parametrize(
    ("expected", "found", "agree"),
    [
        (Outcome(status=1), Outcome(status=2), False),
        (Outcome(stdout=b"a\n"), Outcome(stdout=b"a"), False),
        (Outcome(stdout=b"a"), Outcome(stdout=b"a", stderr=b"b", steps=9), True),
        (Outcome(stdout=b"a", trap=Trap("t")), Outcome(stdout=b"ab"), True),
        (Outcome(stdout=b"ab", trap=Trap("t")), Outcome(stdout=b"a", trap=Trap("t")), False),
        (Outcome(stdout=b"ab"), Outcome(stdout=b"a", trap=LimitReached("l")), True),
        (Outcome(stdout=b"ab"), Outcome(stdout=b"abab", trap=LimitReached("l")), False),
        (Outcome(values={"x": 1}), Outcome(values={"x": 2}), False),
        (Outcome(values={"x": float("nan")}), Outcome(values={"x": float("nan")}), True),
    ],
)
def test_what_counts_as_the_same_behaviour(expected, found, agree):
    assert (disagreement(expected, found) is None) == agree


def test_a_compile_error_is_a_fault_unless_the_programs_were_derived():
    assert failure_of(refuse_negation, from_choices(lambda c: Neg(Num(1)))).fault.broken == "error"
    report = assert_correct(refuse_negation)
    assert report.inconclusive > 0 and report.passed > 0


def test_two_pipelines_agree_or_the_wrong_pass_is_found():
    assert assert_agree(calc.right, calc.remove_negation).passed == 100
    assert failure_of(calc.right, calc.wrong, function=assert_agree).fault.culprit == "drop-left-zero"


def test_two_pipelines_are_compared_even_if_only_their_ends_can_run():
    silent = Language("Silent", Expr, [Num, Neg, Sub])

    @define_pass(silent, Sums)
    def keep(node: Neg) -> Expr:
        return node

    @define_pass(silent, Sums)
    def forget(node: Neg) -> Expr:
        return node.operand

    failure = failure_of(keep, forget, function=assert_agree)
    assert (failure.fault.culprit, failure.fault.broken) == ("forget", "agreement")


def test_shuffling_finds_a_pass_that_relies_on_an_earlier_one():
    @define_pass(Sums)
    def relies(node: Sub) -> Expr:
        return Num(99) if node.right == Num(0) else node

    pipeline = Pipeline(calc.drop_zero, relies, calc.remove_negation)
    assert assert_correct(pipeline).passed == 100
    assert failure_of(pipeline, function=assert_any_order).order == ("relies", "drop-zero", "remove-negation")
    assert assert_any_order(calc.right).passed == 100


def test_only_the_named_passes_are_shuffled():
    orders = {shuffled(calc.wrong, seed, ["drop-zero", "cancel-negations"]).labels for seed in range(20)}
    assert orders == {
        calc.wrong.labels,
        ("drop-zero", "drop-left-zero", "cancel-negations", "remove-negation"),
    }


def test_inputs_for_a_pass_have_been_through_the_earlier_ones():
    strategy = inputs_for(Pipeline(calc.remove_negation, calc.drop_zero), "drop-zero")
    programs = [example(strategy, 0, number) for number in range(20)]
    assert all(program in calc.Core for program in programs) and len(set(programs)) > 10


def test_a_given_tree_is_reduced():
    big = Sub(Neg(Sub(Num(40), Sub(Num(0), Sub(Num(900), Num(5))))), Neg(Num(3)))
    assert reduce_program(calc.wrong, big).program == Sub(Num(0), Num(1))
    with pytest.raises(ValueError, match="no fault"):
        reduce_program(calc.right, big)
