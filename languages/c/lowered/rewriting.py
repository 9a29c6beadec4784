"""What several desugaring passes need: struct layouts, and a way to evaluate something only once."""

from functools import cached_property

from languages.c import typed as c
from languages.c.lowered.nodes import Let, Temporary
from languages.c.types import UCHAR, Layouts, Pointer, unqualified
from nanopass import Walk


class ProgramWalk(Walk):
    """A walk over a linked program, which knows the layouts of its structs."""

    @cached_property
    def layouts(self) -> Layouts:
        assert isinstance(self.input, c.Program)
        return c.layouts_of(self.input)


class Bindings:
    """Names values one by one, and then wraps an expression in a `Let` for each."""

    def __init__(self, walk: Walk) -> None:
        self._walk = walk
        self._bound: list[tuple[str, c.Expr]] = []

    def value(self, value: c.Expr) -> c.Expr:
        """Something that gives the same scalar as `value`, and can be used any number of times."""
        name = self._walk.fresh("v", among=Let)
        self._bound.append((name, value))
        return Temporary(name, unqualified(value.type))

    def place(self, place: c.Expr) -> c.Expr:
        """The same for an lvalue: the result stands for the same place, and has no effects."""
        if isinstance(place, c.BitField):
            return self.bit_field(place)
        if _is_fixed(place):
            return place
        return c.Dereference(self.value(c.AddressOf(place, Pointer(place.type))), place.type, pos=place.pos)

    def bit_field(self, field: c.BitField) -> c.BitField:
        """A bit-field has no address, so it is found from that of its struct's first byte."""
        if _is_fixed(field.base):
            return field
        first_byte = c.AddressOf(c.Member(field.base, "", 0, UCHAR), Pointer(UCHAR))
        return field.replace(base=c.Dereference(self.value(first_byte), field.base.type))

    def around(self, body: c.Expr) -> c.Expr:
        """`body`, after the values named so far."""
        for name, value in reversed(self._bound):
            body = Let(name, value, body, unqualified(body.type))
        return body


def _is_fixed(place: c.Expr) -> bool:
    while isinstance(place, c.Member):
        place = place.base
    if isinstance(place, c.Dereference):
        return isinstance(place.pointer, Temporary)
    return isinstance(place, c.Local | c.Global)
