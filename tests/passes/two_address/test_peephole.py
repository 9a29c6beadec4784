"""Each peephole rule, on an example and on random windows in random machine states."""

from random import Random

import pytest

from languages.two_address import FramedCode
from languages.two_address import nodes as n
from languages.two_address.operands import sets_condition_codes
from languages.two_address.vm import Processor
from nanopass import RunSettings
from nanopass.codegen import Peephole
from passes.two_address.peephole import RULES, peephole
from tests.support import two_address as support
from tests.support.two_address import lines

EXAMPLES = {
    "move-to-itself": ("MOV R0, R0; RET", "RET"),
    "move-back": ("MOV R0, a; MOV a, R0; RET", "MOV R0, a; RET"),
    "use-stored-register": ("MOV R0, a; ADD a, R1; RET", "MOV R0, a; ADD R0, R1; RET"),
    "overwritten-load": ("MOV a, R0; MOV b, R0; RET", "MOV b, R0; RET"),
    "sign-already-extended": ("CVT.i32.i64 R0, R0; RET", "RET"),
    "identity": ("ADD #0, R0; MUL #1, a; RET", "RET"),
    "add-one": ("ADD #1, a; ADD #-1, b; SUB #1, R0; RET", "INC a; DEC b; DEC R0; RET"),
    "double": ("MUL #2, R0; RET", "ADD R0, R0; RET"),
    "add-while-moving": ("MOV R1, R0; SUB #4, R0; RET", "LEA -4(R1), R0; RET"),
    "compare-result-with-zero": ("L:; DEC R0; CMP R0, #0; JNE L; RET", "L:; DEC R0; JNE L; RET"),
    "unused-comparison": ("CMP R0, R1; RET", "RET"),
    "jump-to-next-line": ("JMP L; L:; RET", "RET"),
    "jump-to-jump": ("A:; DEC a; JLT B; RET; B:; JMP A", "A:; DEC a; JLT A; RET"),
    "jump-to-return": (
        "DEC a; JLT A; INC a; JMP B; A:; INC b; B:; RET",
        "DEC a; JLT A; INC a; RET; A:; INC b; RET",
    ),
    "jump-over-jump": ("B:; CMP.f64 F0, F1; JLT A; JMP B; A:; RET", "B:; CMP.f64 F0, F1; JNLT B; RET"),
    "unreachable-code": ("RET; INC a; RET", "RET"),
    "unused-label": ("L:; RET", "RET"),
}


def improved(text):
    before = FramedCode.read("\n".join(lines(f".function f; {text}")))
    result = peephole.apply(before, verify=True)
    return lines(FramedCode.show(result.tree))[1:], result.fired


@pytest.mark.parametrize("name", RULES.names)
def test_example(name):
    before, after = EXAMPLES[name]
    code, fired = improved(before)
    assert code == lines(after)
    assert name in fired


@pytest.mark.parametrize(
    "text",
    [
        "MOV R0, a; L:; MOV a, R0; JMP L",
        "MOV *R0, R0; MOV R0, *R0; RET",
        "VOLATILE MOV R0, a; VOLATILE MOV a, R0; VOLATILE MOV a, R0; RET",
        "MOV.i8 R0, a; MOV a, R0; RET",
        "L:; ADD #0, R0; JLT L; RET",
        "ADD.f64 #0.0, F0; MUL.f64 #0.0, F1; RET",
        "DIV #2, R0; RET",
        "L:; DEC R0; CMP.u32 R0, #0; JGT L; RET",
        "L:; JMP L",
    ],
)
def test_what_only_looks_redundant_stays(text):
    assert improved(text)[0] == lines(text)


LABELS = ["A", "B"]
KINDS = [
    n.Move,
    n.Arithmetic,
    n.Modify,
    n.Convert,
    n.Compare,
    n.Set,
    n.Label,
    n.Jump,
    n.JumpIf,
    n.Case,
    n.Return,
]
TYPES = ["i32", "i32", "i32", "i64", "i64", *support.TYPES]


def windows_that_change(rule, table, count):
    """Each window sits in a function whose labels lead to different ends."""
    random = Random(rule.name)
    for _ in range(200_000):
        type = random.choice(TYPES)
        twin = type if type[0] == "f" else "u" + type[1:]
        kinds = [
            random.choice([kind for kind in KINDS if issubclass(kind, wanted)]) for wanted in rule.window
        ]
        window = [
            support.instruction(random, kind, twin if random.random() < 0.15 else type, LABELS)
            for kind in kinds
        ]
        if not rule.reads_labels and rule.apply(*window) is None:
            continue
        reader = [] if codes_are_dead_after(window) else [n.Set("<", n.Absolute(24, "m"))]
        code = [*window, *reader, n.Halt(n.Immediate(1))]
        for status, label in enumerate([label for label in LABELS if n.Label(label) not in window], 2):
            code += [n.Label(label), random.choice([n.Halt(n.Immediate(status)), n.Return(), n.Jump("B")])]
        after = table.rewrite(tuple(code))
        if list(after) != code:
            start = [*support.random_state(random, type), n.Call(n.Absolute(0, "f")), n.Halt(), n.Label("f")]
            yield window, [*start, *code], [*start, *after]
            count -= 1
            if not count:
                return
    pytest.fail(f"too few windows suit {rule.name}")


def codes_are_dead_after(window):
    """By the invariant of compiled code: they are read at once, or after a comparison and moves."""
    if sets_condition_codes(window[-1]) or not any(map(sets_condition_codes, window)):
        return False
    return not (isinstance(window[-1], n.Move) and isinstance(window[-2], n.Compare))


def counterexamples(rule, table, count):
    conclusive = 0
    for window, before, after in windows_that_change(rule, table, count):
        old, new = [
            Processor(support.listing(code), RunSettings(max_steps=40), None) for code in (before, after)
        ]
        expected, found = old.outcome(), new.outcome()
        if expected.trap is None:
            conclusive += 1
            same = (found.trap, found.status, support.final_state(new)) == (
                None,
                expected.status,
                support.final_state(old),
            )
            same_codes = codes_are_dead_after(window) or support.condition_codes(
                new
            ) == support.condition_codes(old)
            if not (same and same_codes and found.cost <= expected.cost):
                yield window
    assert conclusive > count // 4


@pytest.mark.parametrize("rule", RULES.rules, ids=RULES.names)
def test_rule_keeps_the_state_and_costs_no_more(rule):
    assert list(counterexamples(rule, RULES.only(rule.name), 100)) == []


def identity_that_forgets_the_condition_codes(operation: n.Arithmetic):
    return [] if operation.operator == "+" and operation.source == n.Immediate(0) else None


def division_by_shifting(operation: n.Arithmetic):
    if operation.operator == "/" and operation.source == n.Immediate(2):
        return [operation.replace(operator=">>", source=n.Immediate(1))]
    return None


@pytest.mark.parametrize("wrong", [identity_that_forgets_the_condition_codes, division_by_shifting])
def test_the_property_catches_a_wrong_rule(wrong):
    table = Peephole(label_of=RULES.label_of, targets_of=RULES.targets_of, goto_of=RULES.goto_of)
    table.rule(wrong)
    assert next(counterexamples(table.rules[0], table, 100), None)
