"""Once types are checked, they have only one job left: to turn places into addresses.

    a[i].y := 1     →     Store(a + (i - low) * size + offset of y, 1)

Typing is structural, and a record with more members may be assigned or passed to one with fewer.
"""

from pyrsistent import pmap

from nanopass import CompileError, Walk, define_pass, find, located
from nanopass.subtyping import Named

from .. import trees as t
from .context import Callee, Context, Typed
from .layout import BOOLEAN, INTEGER, NIL, Types, require_distinct
from .statements import statement

CONSTANTS = {
    "false": Typed(t.Number(0), BOOLEAN),
    "true": Typed(t.Number(1), BOOLEAN),
    "nil": Typed(t.Number(0), NIL),
}


@define_pass(t.Pascal, t.Checked, traverse=False)
def typecheck(program: t.Program, walk: Walk) -> t.Nest:
    """Resolve names, check types, and turn places into addresses."""
    built_in = {"integer": INTEGER, "boolean": BOOLEAN}
    require_distinct([*built_in, *[each.name for each in program.types]])
    types = Types(built_in | {each.name: each.type for each in program.types})
    for name in find(program, Named):
        types.unfold(name)  # refuses a name that is not defined
    return nest(Callee("main", program.main), Context(types, walk.fresh, pmap(CONSTANTS), pmap()))


def nest(callee: Callee, outer: Context) -> t.Nest:
    """A procedure, and those declared inside it."""
    node = callee.procedure
    inner = [Callee(outer.fresh(each.name + "_"), each) for each in node.procedures]
    names: dict[str, Typed | Callee] = {each.procedure.name: each for each in inner}
    entry: list[t.Stmt] = []
    with located(node.pos):
        declared = node.parameters + node.variables + node.procedures
        require_distinct([*CONSTANTS, *[each.name for each in declared]])
        for each in node.parameters:
            names[each.name] = parameter(each, entry, outer)
        for each in node.variables:
            names[each.name] = Typed(outer.declare(each.name, each.type, entry), each.type, is_place=True)
        context = outer._replace(names=outer.names.update(names))

        result: t.Expr = t.Number(0)
        if node.result:
            if not context.types.is_word(node.result):
                raise CompileError("a function cannot return a record or an array")
            address = context.declare("result", node.result, entry)
            context = context._replace(results=context.results.set(node.name, (address, node.result)))
            result = t.Fetch(address)

        body = t.Sequence((*entry, statement(node.body, context)))
        routine = t.Routine(callee.name, tuple([each.name + "_" for each in node.parameters]), body, result)
        return t.Nest(routine, tuple([nest(each, context) for each in inner]))


def parameter(node: t.Declaration, entry: list[t.Stmt], context: Context) -> Typed:
    """Every argument is one word. That of a `var` parameter, a record or an array is an address."""
    cell = context.keep(node.name, t.Argument(node.name + "_"), entry)
    is_direct = context.types.is_word(node.type) and not node.by_reference
    return Typed(cell if is_direct else t.Fetch(cell), node.type, is_place=True)
