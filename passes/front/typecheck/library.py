"""The types of library functions, for programs that call one without its prototype."""

from languages.c.types import DOUBLE, FLOAT, INT, LONG, UINT, ULONG, VOID, Function, Pointer, Type
from languages.runtime.library import LIBRARY_FUNCTIONS, library_function
from passes.front.typecheck.context import Context

_TYPES: dict[str | None, Type] = {
    None: VOID, "i32": INT, "u32": UINT, "i64": LONG, "u64": ULONG, "f32": FLOAT, "f64": DOUBLE,
}  # fmt: skip


def library_type(name: str, context: Context) -> Function | None:
    """The type of the library's function, unless it has none of that name or the program has its own."""
    if name not in LIBRARY_FUNCTIONS or name in context.shared.defined_functions:
        return None
    function = library_function(name)
    if function.gives_struct:
        return None
    parameters = function.parameters[:-1] if function.variadic else function.parameters
    result = Pointer(VOID) if function.gives_pointer else _TYPES[function.result]
    return Function(result, tuple([_TYPES[scalar] for scalar in parameters]), function.variadic)
