"""How a Python function becomes a C one: its annotations are its prototype.

@export
def strlen(process: Process, text: Pointer) -> Size: ...
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Annotated, NamedTuple, TypeVar

from languages.runtime.arithmetic import Numeric, coerce
from languages.runtime.scalars import Scalar
from nanopass import Trap

if TYPE_CHECKING:
    from languages.runtime.process import Process

Int = Annotated[int, "i32"]
Unsigned = Annotated[int, "u32"]
Long = Annotated[int, "i64"]
Size = Annotated[int, "u64"]
Pointer = Annotated[int, "i64", "pointer"]
Room = Annotated[int, "i64", "room"]  # the address at which to put a struct result
Float = Annotated[float, "f32"]
Double = Annotated[float, "f64"]

Body = Callable[..., Numeric | None]
B = TypeVar("B", bound=Body)


class LibraryFunction(NamedTuple):
    """A function of the C library.

    If it is `variadic`, the last of its `parameters` is the address of the unnamed arguments, which
    lie eight bytes apart. If it gives a struct, the first is the address to fill.
    """

    name: str
    parameters: tuple[Scalar, ...]
    result: Scalar | None
    variadic: bool
    body: Body
    gives_pointer: bool = False
    gives_struct: bool = False

    def call(self, process: Process, arguments: Sequence[Numeric]) -> Numeric | None:
        """Run it. A program may have declared it wrongly, so each argument is converted first."""
        if len(arguments) < len(self.parameters):
            raise Trap(f"too few arguments in a call of '{self.name}'")
        result = self.body(process, *map(coerce, arguments, self.parameters))
        return None if result is None or self.result is None else coerce(result, self.result)


class Exports:
    """The functions of one module of the library. Call it as a decorator."""

    def __init__(self) -> None:
        self.functions: dict[str, LibraryFunction] = {}

    def __call__(self, body: B) -> B:
        """Export `body` under its own name, less the underscore that keeps it apart from Python's."""
        return self.named(body.__name__.removesuffix("_"))(body)

    def named(self, *names: str) -> Callable[[B], B]:
        """Export a function under each of `names`."""

        def register(body: B) -> B:
            _process, *parameters, result = body.__annotations__.values()
            types = tuple([parameter.__metadata__[0] for parameter in parameters])
            for name in names:
                self.functions[name] = LibraryFunction(
                    name,
                    types,
                    result and result.__metadata__[0],
                    False,
                    body,
                    result == Pointer,
                    Room in parameters,
                )
            return body

        return register

    def add(
        self,
        name: str,
        parameters: tuple[Scalar, ...],
        result: Scalar | None,
        body: Body,
        variadic: bool = False,
    ) -> None:
        """Export a function whose prototype is computed."""
        self.functions[name] = LibraryFunction(name, parameters, result, variadic, body)

    def variadic(self, **twins: Body) -> None:
        """Export each name as the variadic twin of a function whose last parameter is a `va_list`."""
        for name, twin in twins.items():
            self.functions[name] = self.functions[twin.__name__]._replace(name=name, variadic=True)
