"""The wrong passes. When one escapes, improve the generator and leave the mistake as it is."""

from nanopass import Options
from tools.mutants.mutation import Mutant

O1 = Options(optimize=1)
TWO_ADDRESS = Options(target="two-address")

# fmt: off
MUTANTS = [
    # Lowering
    Mutant("front/make_conversions_explicit", "the right operand first takes the left one's type",
           "right=taken_as(node.right, type))", "right=taken_as(taken_as(node.right, node.left.type), type))"),
    Mutant("lower/lower_loops", "do-while tests first",
           "if isinstance(node, While):", "if True:"),
    Mutant("lower/label_break_and_continue", "continue inside a switch stays in the switch",
           " and not isinstance(node, Switch)", ""),
    Mutant("lower/expand_updates", "x++ gives the new value",
           "if not node.postfix:", "if True:"),
    Mutant("lower/lower_bit_fields", "a signed bit-field is not sign-extended",
           'convert(_with("<<", bits, spare), LONG)', 'convert(_with("<<", bits, spare), ULONG)'),
    Mutant("lower/scale_pointer_arithmetic", "a pointer difference counts bytes",
           "return distance if width == Constant(1, LONG) else", "return distance if True else"),
    Mutant("lower/lower_logical_operators", "a || b gives b, not its truth",
           "Constant(1), self._truth(node.right), INT)",
           "Constant(1), self.visit(node.right) if node.right.type == INT else self._truth(node.right), INT)"),
    # Switches
    Mutant("optimize/switches/tabulate_dense_switches", "the range check is off by one",
           'Branch(">", index', 'Branch(">=", index'),
    Mutant("optimize/switches/search_sparse_switches", "the pivot goes to the wrong half",
           'Branch("<", switch.value', 'Branch("<=", switch.value'),
    # Within blocks
    Mutant("optimize/dags/build_dags", "a store or call kills no load",
           "            nodes.append(quad)\n            contents.follow(quad)", "            nodes.append(quad)", O1),
    Mutant("optimize/dags/reduce_strength", "signed division becomes a shift",
           'quad.operator == "/" and not is_signed(scalar)', 'quad.operator == "/"', O1),
    Mutant("optimize/dags/reduce_strength", "signed remainder becomes a mask",
           'quad.operator == "%" and not is_signed(scalar)', 'quad.operator == "%"', O1),
    Mutant("optimize/dags/fold_constants", "operands are swapped",
           "result_of(quad, given)", "result_of(quad, given[::-1])"),
    Mutant("optimize/dags/flatten_dags", "a variable is overwritten while it is still needed",
           "if readers[variable.name]:", "if False:"),
    Mutant("optimize/values/simplify_algebra", "swapping operands keeps the relation",
           "relation=MIRRORED[quad.relation], ", ""),
    Mutant("optimize/values/simplify_algebra", "x % 1 is x",
           '"x % 1": "0"', '"x % 1": "x"'),
    Mutant("optimize/values/combine_constants", "(x + a) + b becomes x + (a - b)",
           "first[1] + second[1]", "first[1] - second[1]"),
    Mutant("optimize/values/merge_conversions", "a change of signedness is skipped",
           "(least <= low and high <= greatest)", "SIZES[first] <= SIZES[middle]"),
    Mutant("optimize/flow/invert_branches", "a floating comparison is negated, forgetting NaN",
           " and can_negate(exit.relation, exit.left)", ""),
    # Across blocks
    Mutant("optimize/ssa/propagate_constants", "a phi is not looked at again when its operand varies",
           "self.learn(quad.target, None)", "pass"),
    Mutant("optimize/ssa/number_values", "a value is reused without dominance",
           "if earlier and dominators.dominates(earlier[0], label):", "if earlier:"),
    Mutant("optimize/ssa/leave_ssa", "parallel copies are made one by one (the swap problem)",
           "in_sequence(pairs, walk.fresh)", "[c for pair in pairs for c in in_sequence([pair], walk.fresh)]"),
    Mutant("optimize/memory/remove_redundant_loads", "a loop's stores kill nothing at its header",
           "after.get(source) or Contents(memory) for source in graph.predecessors[label]",
           "after[source] for source in graph.predecessors[label] if source in after"),
    Mutant("optimize/memory/remove_dead_stores", "a call reads no memory",
           "elif type(quad) is Call:", "elif False:"),
    Mutant("optimize/memory/fold_offsets", "a displacement is not scaled",
           "distance := distance * int(quad.right.value)", "distance"),
    Mutant("optimize/loops/hoist_invariants", "a division is hoisted from behind its test",
           "return sure_to_run or not may_trap(quad)", "return True"),
    Mutant("optimize/loops/hoist_invariants", "an inner loop's stores are forgotten",
           ".union(*[loop.places for loop in inner])", ""),
    Mutant("optimize/calls/eliminate_tail_calls", "parameters are assigned one by one",
           "copies = in_sequence(list(zip(function.parameters, call.arguments, strict=True)), walk.fresh)",
           "copies = list(map(Copy, function.parameters, call.arguments))"),
    Mutant("optimize/flow/coalesce_copies", "a merged variable forgets half its conflicts",
           "conflicts[large] |= conflicts.pop(small)", "conflicts.pop(small)"),
    # Back ends
    Mutant("backend/form_trees", "a load sinks past a store",
           "if loads and (writes_memory(other) or", "if loads and (False or"),
    Mutant("backend/expand_block_moves", "the last piece of a block is not moved",
           "offset + SIZES[type] <= size", "offset + SIZES[type] < size"),
    Mutant("rcma/save_live_registers", "the highest live register is not saved",
           "min(numbers), max(numbers)", "min(numbers), max(min(numbers), max(numbers) - 1)"),
    Mutant("rcma/peephole", "a narrow value is reloaded without being narrowed",
           "narrows = SIZES[store.type] < 4", "narrows = False"),
    Mutant("rcma/lay_out_frames", "the frame's size is rounded down",
           "size + -size % FRAME_ALIGNMENT", "size - size % FRAME_ALIGNMENT"),
]
# fmt: on
