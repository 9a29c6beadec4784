"""What must hold of R-CMa code, beyond which productions it has."""

from collections import Counter
from collections.abc import Iterator

from languages.quads.nodes import Global
from languages.rcma import nodes as r
from languages.rcma.meaning import applies_to, targets_of
from nanopass import find


def labels_are_unique(program: r.Module | r.Listing) -> Iterator[str]:
    """No two labels, functions or globals have one name."""
    named: list[r.Label | r.Function | Global]
    named = [*find(program, r.Label), *find(program, r.Function), *program.data]
    for name, count in Counter([item.name for item in named]).items():
        if count > 1:
            yield f"{name} is defined {count} times"


def operators_fit_their_types(program: r.Module | r.Listing) -> Iterator[str]:
    """Floats have no remainder and no bits."""
    lines: list[r.TypedArithmetic | r.TypedUnary]
    lines = [*find(program, r.TypedArithmetic), *find(program, r.TypedUnary)]
    for line in lines:
        if not applies_to(line.operator, line.type):
            yield f"'{line.operator}' does not apply to {line.type}"


def functions_are_closed(module: r.Module) -> Iterator[str]:
    """Control leaves a function only by calls and returns, and it uses only its own slots."""
    for function in module.functions:
        labels = {label.name for label in find(function, r.Label)}
        for target in [target for line in function.body for target in targets_of(line)]:
            if target not in labels:
                yield f"{function.name} jumps to {target}, which is not one of its labels"
        slots = {slot.name for slot in function.slots}
        for address in find(function, r.SlotAddress):
            if address.name not in slots:
                yield f"{function.name} has no slot {address.name}"
        if not function.body or not isinstance(function.body[-1], r.Jump | r.Table | r.Result | r.Return):
            yield f"{function.name} can run past its end"


def only_base_instructions(listing: r.Listing) -> Iterator[str]:
    """The variants that share a production with one of the course's instructions are absent too."""
    for line in listing.code:
        if isinstance(line, r.Compare) and line.test.startswith("n"):
            yield f"{line.test} is an extension"
        elif isinstance(line, r.LoadConstant) and isinstance(line.value, float):
            yield "a floating constant is an extension"
