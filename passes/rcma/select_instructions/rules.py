"""The R-CMa's instructions as tree templates. A cost is a number of instructions.

reg      a value in a register               base     `origin + offset`
operand  a register or an immediate          index    `register * scale`
stmt     no value                            place    `base`, or `base + index`
"""

from languages.machine import OPERANDS, trees
from languages.quads.nodes import Const
from languages.runtime.arithmetic import is_float, limits
from nanopass.codegen import Rule, RuleSet
from passes.rcma.select_instructions.output import Output


def keeps_value(node: trees.Conversion) -> bool:
    """A register holds a number, so a conversion that changes no number takes no instruction."""
    source, target = node.value.type, node.type
    if is_float(source) or is_float(target):
        return source == target or (source, target) == ("f32", "f64")
    return limits(target)[0] <= limits(source)[0] and limits(source)[1] <= limits(target)[1]


def scales(node: trees.Operation) -> bool:
    return isinstance(node.right, Const) and node.right.value in range(4 if node.operator == "<<" else 9)


def drops_high_bits(node: trees.Put) -> bool:
    """A store of one or two bytes narrows an integer by itself."""
    return isinstance(node.value, trees.Conversion) and not is_float(node.value.value.type)


def tests_for_zero(node: trees.JumpIf) -> bool:
    return isinstance(node.right, Const) and node.right.value == 0 and (node.relation == "==") == node.sense


# fmt: off
RULES = RuleSet(OPERANDS, [
    Rule("base <- Address",                               0, Output.named),
    Rule("base <- Word",                                  0, Output.named),
    Rule("base <- reg",                                   0, Output.indirect),
    Rule("base <- Operation[+ -][i64](base, Const)",      0, Output.displaced),
    Rule("index <- reg",                                  0, Output.unscaled),
    Rule("index <- Operation[* <<][i64](reg, Const)",     0, Output.scaled, when=scales),
    Rule("place <- base",                                 0),
    Rule("place <- Operation[+ -][i64](place, Const)",    0, Output.displaced),
    Rule("place <- Operation[+][i64](base, index)",       0, Output.indexed),
    Rule("place <- Operation[+][i64](index, base)",       0, Output.indexed_first),

    Rule("operand <- Const",                              0, Output.immediate),
    Rule("operand <- reg",                                0),

    Rule("reg <- Var",                                    0, Output.variable),
    Rule("reg <- Const",                                  1, Output.constant),
    Rule("reg <- Fetch(place)",                           1, Output.load),
    Rule("reg <- Operation(reg, operand)",                1, Output.binary),
    Rule("reg <- Operation[+ * & | ^](Const, reg)",       1, Output.commuted),
    Rule("reg <- UnaryOperation(reg)",                    1, Output.unary),
    Rule("reg <- Comparison(reg, operand)",               1, Output.compare),
    Rule("reg <- Conversion(reg)",                        0, when=keeps_value),
    Rule("reg <- Conversion(reg)",                        1, Output.convert),
    Rule("reg <- place",                                  1, Output.address),

    Rule("stmt <- Assign(reg)",                           0, Output.assign),
    Rule("stmt <- Put(place, operand)",                   1, Output.store),
    Rule("stmt <- Put(place, Conversion[i8 u8 i16 u16](reg))", 1, Output.store, when=drops_high_bits),
    Rule("stmt <- VolatilePut(place, operand)",           1, Output.store),
    Rule("stmt <- VolatileFetch(place)",                  1, Output.volatile_load),
    Rule("stmt <- JumpIf[== !=](reg, Const)",             1, Output.branch_if_zero, when=tests_for_zero),
    Rule("stmt <- JumpIf(reg, operand)",                  1, Output.branch),
    Rule("stmt <- Label",                                 0, Output.label),
    Rule("stmt <- Goto",                                  1, Output.goto),
    Rule("stmt <- JumpTable",                             2, Output.table),
    Rule("stmt <- Call",                                  2, Output.call),
    Rule("stmt <- Return",                                1, Output.result),
    Rule("stmt <- Allocate",                              1, Output.allocate),
    Rule("stmt <- SaveStack",                             1, Output.get_top),
    Rule("stmt <- RestoreStack",                          1, Output.set_top),
])
# fmt: on
