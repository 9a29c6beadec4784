"""Give every expression a type, and enforce the constraints of C11.

    struct point *p; p[i].y + 2   →   Binary(+, Member(Subscript(p, i), y, offset 4, int), 2, int)

Declarators become types, `sizeof` and enumerators become numbers, each operator becomes the production
that its operands' types select, and initialisers become flat lists of stores. After a mistake the rest
of the statement or declarator is skipped, so one run reports many errors and none that follow from another.

`dispatch` declares the functions that recur through the tree; each other module adds the cases for one
kind of construct.
"""

from languages.c import syntax as s
from languages.c import typed as c
from languages.c.resolved import ResolvedC
from nanopass import define_pass
from passes.front.typecheck import (  # noqa: F401  (each registers its cases)
    assignments,
    builtins,
    calls,
    choices,
    declarations,
    enums,
    functions,
    labels,
    operators,
    places,
    primaries,
    statements,
    structs,
    type_queries,
)
from passes.front.typecheck.units import check_program

__all__ = ["typecheck"]


@define_pass(ResolvedC, c.TypedC, traverse=False, recovers=True)
def typecheck(program: s.Program) -> c.Units:
    """Give every expression a type, and enforce the constraints of C11."""
    return check_program(program)
