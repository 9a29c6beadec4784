"""The two-address machine's tree-rewriting rules. Costs follow the machine's cost model.

reg      a register                          fixed     M, or a slot: known without any register
value    a register or a literal             indexed   c(R)
operand  a value, or memory in any mode      address   any of the four modes that reach memory
"""

from languages.machine import OPERANDS
from nanopass.codegen import Rule, RuleSet
from passes.two_address.select_instructions import addresses as a
from passes.two_address.select_instructions import statements as s
from passes.two_address.select_instructions import values as v

# fmt: off
RULES = RuleSet(OPERANDS, [
    # Constants that some instruction can absorb.
    Rule("offset  <- Const[i64]",                                       0, a.number, a.is_small),
    Rule("one     <- Const",                                            0, None, v.is_one),
    Rule("zero    <- Const",                                            0, None, v.is_zero),

    # Addressing modes.
    Rule("fixed   <- Address",                                          0, a.named),
    Rule("fixed   <- Word",                                             0, a.named),
    Rule("fixed   <- Operation[+ -](fixed, offset)",                    0, a.displaced),
    Rule("index   <- reg",                                              0),
    Rule("index   <- Conversion[i64](reg)",                             0, None, a.extends_sign),
    Rule("indexed <- Operation[+ -](reg, offset)",                      0, a.based),
    Rule("indexed <- Operation[+ -](indexed, offset)",                  0, a.displaced),
    Rule("indexed <- Operation[+](fixed, index)",                       0, a.indexed),
    Rule("indexed <- Operation[+](index, fixed)",                       0, a.indexed_backwards),
    Rule("address <- fixed",                                            1),                     # M
    Rule("address <- indexed",                                          1, a.shortest),         # c(R)
    Rule("address <- reg",                                              0, a.indirect),         # *R
    Rule("address <- Fetch[i64](indexed)",                              1, a.through_pointer),  # *c(R)
    Rule("address <- Fetch[i64](fixed)",                                1, a.through_pointer),
    Rule("address <- Fetch[i64](reg)",                                  1, a.through_pointer),

    # Operands.
    Rule("reg     <- Var",                                              0, v.variable),         # R
    Rule("value   <- reg",                                              0),
    Rule("value   <- Const",                                            1, v.literal),          # #c
    Rule("value   <- fixed",                                            1, a.as_value),
    Rule("operand <- value",                                            0),
    Rule("operand <- Fetch(address)",                                   0),
    Rule("operand <- Conversion(operand)",                              0, None, v.keeps_bits),

    # Arithmetic, counting the MOV that two-address form may put before it.
    Rule("reg     <- operand",                                          1, v.load),
    Rule("reg     <- Operation(operand, operand)",                      2, v.compute),
    Rule("reg     <- Operation[+ -](operand, one)",                     2, v.modify),           # INC, DEC
    Rule("reg     <- Operation[+](one, operand)",                       2, v.modify),
    Rule("reg     <- UnaryOperation(operand)",                          2, v.modify),
    Rule("reg     <- Conversion(reg)",                                  0, None, v.keeps_bits),
    Rule("reg     <- Conversion(operand)",                              1, v.convert),
    Rule("reg     <- Comparison(operand, operand)",                     2, v.compare),

    # Stores, and arithmetic straight on memory.
    Rule("stmt    <- Assign(operand)",                                  1, s.assign),
    Rule("stmt    <- VolatileFetch(address)",                           1, s.assign),
    Rule("stmt    <- Put(address, operand)",                            1, s.store),
    Rule("stmt    <- VolatilePut(address, operand)",                    1, s.store),
    Rule("stmt    <- Put(address, Conversion(operand))",                1, s.store_converted),
    Rule("stmt    <- Put(address, Operation(_, operand))",              1, s.update, s.updates_left),
    Rule("stmt    <- Put(address, Operation[+ * & | ^](operand, _))",   1, s.update, s.updates_right),
    Rule("stmt    <- Put(address, Operation[+ -](_, one))",             1, s.modify_in_place, s.updates_left),
    Rule("stmt    <- Put(address, UnaryOperation(_))",                  1, s.modify_in_place, s.updates_left),

    # Control.
    Rule("stmt    <- JumpIf(operand, operand)",                         3, s.branch),
    Rule("stmt    <- JumpIf(Conversion(operand), Const)",               4, s.branch_narrow, s.fits_narrow),
    Rule("stmt    <- JumpIf[== !=](Operation[&](operand, operand), zero)", 3, s.branch_on_bits),
    Rule("stmt    <- Label",                                            0, s.label),
    Rule("stmt    <- Goto",                                             2, s.goto),
    Rule("stmt    <- JumpTable",                                        2, s.jump_table),
    Rule("stmt    <- Call",                                             2, s.call),
    Rule("stmt    <- Return",                                           1, s.leave),
    Rule("stmt    <- Allocate",                                         5, s.allocate),
    Rule("stmt    <- SaveStack",                                        1, s.save_stack),
    Rule("stmt    <- RestoreStack",                                     1, s.restore_stack),
])
# fmt: on
