"""The peephole engine, on a toy machine."""

from random import Random

import pytest

from nanopass import Node, Position
from nanopass.codegen import Labels, Peephole


class Mark(Node):
    name: str


class Go(Node):
    name: str


class Maybe(Node):
    name: str


class Step(Node):
    by: int


def new_table():
    return Peephole(
        label_of=lambda it: it.name if isinstance(it, Mark) else None,
        targets_of=lambda it: [it.name] if isinstance(it, Go | Maybe) else [],
        goto_of=lambda it: it.name if isinstance(it, Go) else None,
    )


RULES = new_table()
tried = []


@RULES.rule
def cancel(first: Step, second: Step):
    tried.append(1)
    return [] if first.by == -second.by else None


@RULES.rule
def go_to_next(go: Go | Maybe, mark: Mark):
    return [mark] if go.name == mark.name else None


@RULES.rule
def branch_over(maybe: Maybe, go: Go, mark: Mark):
    return [Maybe(go.name), mark] if maybe.name == mark.name else None


@RULES.rule
def go_to_go(go: Go | Maybe, *, labels: Labels):
    tried.append(1)
    return [go.replace(name=labels.destination(go.name))]


@RULES.rule
def copy_zero(go: Go, *, labels: Labels):
    return [Step(0)] if labels.instruction_at(go.name) == Step(0) else None


@RULES.rule
def unreachable(go: Go, following: Step | Go | Maybe):
    return [go]


@RULES.rule
def unused(mark: Mark, *, labels: Labels):
    tried.append(1)
    return None if labels.is_used(mark.name) else []


def test_one_rewrite_exposes_the_next():
    assert RULES.rewrite((Step(3), Step(1), Go("a"), Step(9), Mark("a"), Step(-1))) == (Step(3),)


def test_unchanged_code_is_the_same_object():
    code = Mark("a"), Step(1), Maybe("a")
    assert RULES.rewrite(code) is code


def test_a_cycle_of_jumps_is_left_to_spin():
    code = Maybe("a"), Step(1), Mark("a"), Go("b"), Mark("b"), Go("a")
    assert RULES.only("go-to-go").rewrite(code) is code


def test_new_instructions_take_the_window_s_position():
    where = Position("f", 3, 1)
    code = RULES.rewrite((Mark("b"), Step(1), Maybe("a", pos=where), Go("b"), Mark("a")))
    assert (code[-1], code[-1].pos) == (Maybe("b"), where)


def test_the_result_is_a_fixed_point():
    for seed in range(3000):
        random = Random(seed)
        code = [Mark(name) for name in "abcde"]
        code += [random.choice([Go, Go, Maybe])(random.choice("abcde")) for _ in range(random.randint(1, 8))]
        code += [Step(random.randint(-1, 1)) for _ in range(random.randint(0, 6))]
        random.shuffle(code)
        once = RULES.rewrite(tuple(code))
        assert RULES.rewrite(once) is once, code


def nested(n):
    return [*[Step(k + 1) for k in range(n)], *[Step(-k) for k in range(n, 0, -1)]]


def dead_backwards(n):
    return [
        Go("end"),
        *[it for k in range(n) for it in (Mark(f"{k}"), Step(1), Go(f"{max(k - 1, 0)}"))],
        Mark("end"),
    ]


def long_chain(n):
    chain = [it for k in range(n) for it in (Mark(f"{k}"), Go(f"{k + 1}"))]
    return [*[Maybe(f"{k}") for k in range(n)], Step(1), *chain, Step(2), Mark(f"{n}"), Step(3)]


def one_exit(n):
    return [*[it for _ in range(n) for it in (Maybe("end"), Step(5))], Mark("end"), *[Step(1), Step(-1)] * n]


@pytest.mark.parametrize("shape", [nested, dead_backwards, long_chain, one_exit])
def test_work_is_linear(shape):
    def work(n):
        tried.clear()
        RULES.rewrite(tuple(shape(n)))
        return len(tried)

    assert work(1000) < 11 * work(100)


def test_rules_that_undo_each_other_are_reported():
    rules = new_table()

    @rules.rule
    def flip(step: Step):
        return [Step(-step.by)]

    with pytest.raises(RuntimeError, match="no fixed point; the last to apply was flip"):
        rules.rewrite((Step(1),))


def test_a_window_needs_annotations():
    with pytest.raises(TypeError, match="annotated parameter"):
        new_table().rule(lambda step: None)
