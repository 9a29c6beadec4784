"""What an expression is turned into: a cell of the frame, or a closure that takes the frame.

A frame is a list. It holds constants, the variables whose address is never taken, and the addresses of
the others. The value of a struct or an array is the address of its bytes.
"""

from collections.abc import Callable, Mapping
from functools import cache
from types import CodeType, FunctionType

from languages.runtime.arithmetic import Numeric
from nanopass import Position

Frame = list[Numeric]
Closure = Callable[[Frame], Numeric]
Code = int | Closure
Part = Code | Mapping[int, object]  # a table stands for itself

CLOSURE_FILE = "<C expression>"


def combine(body: str, parts: tuple[Part, ...], names: dict[str, object], where: Position | None) -> Closure:
    """A closure with the Python `body`, in which `{0}`, `{1}` and so on evaluate the `parts`."""
    forms = tuple(
        ["frame[%s]" if type(part) is int else "%s(frame)" if callable(part) else "%s" for part in parts]
    )
    return FunctionType(_compiled(body, forms), names, None, (where, *parts))


@cache
def _compiled(body: str, forms: tuple[str, ...]) -> CodeType:
    parameters = [f"part{n}" for n in range(len(forms))]
    uses = [form % parameter for form, parameter in zip(forms, parameters, strict=True)]
    module = compile(
        f"def closure(frame, where, {', '.join(parameters)}): {body.format(*uses)}", CLOSURE_FILE, "exec"
    )
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))
