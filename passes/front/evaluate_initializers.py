"""Work out the initial value of every static variable, which must be known before the program runs.

    int n = 6 * 7, *p = &a[2];   →   n: 42 at 0;   p: the address of a, plus 8, at 0

Bit-fields are merged into the bytes that hold them. As in gcc, an initialiser may read a `const`
variable that was defined before it, or a character of a string.
"""

from bisect import bisect_left

from languages.c import typed as c
from languages.c.typed.constants import Address, Evaluator, NotConstant, Value, converted
from languages.c.types import Integer, Struct, Type, size_of, source_name, unqualified
from nanopass import Walk, define_pass, error, rule, top_down


class Image:
    """The data of one variable. Only a string can be overwritten, and only by one of its characters."""

    def __init__(self) -> None:
        self.data: list[c.Datum] = []
        self.bytes: list[tuple[int, bytearray]] = []

    def patch(self, offset: int, size: int, bits: int) -> None:
        """Set the bits of a bit-field, which may share its first byte with the one before."""
        if not self.bytes or self.end() < offset:
            self.bytes.append((offset, bytearray()))
        start, run = self.bytes[-1]
        old = int.from_bytes(run[offset - start : offset - start + size], "little")
        run[offset - start : offset - start + size] = (old | bits).to_bytes(size, "little")

    def end(self) -> int:
        return self.bytes[-1][0] + len(self.bytes[-1][1]) if self.bytes else 0

    def add(self, entry: c.Entry, value: Value, size: int) -> None:
        if isinstance(value, Address):
            if entry.bits or entry.offset < self.end():
                raise NotConstant
            self.data.append(c.AddressDatum(entry.offset, value.base, value.addend, pos=entry.pos))
        elif entry.bits:
            self.patch(
                entry.offset, entry.bits.size, int(value) % (1 << entry.bits.width) << entry.bits.shift
            )
        elif entry.offset < self.end():
            start, run = self.bytes[-1]
            character = int(value) % (1 << 8 * size)
            run[entry.offset - start : entry.offset - start + size] = character.to_bytes(size, "little")
        else:
            constant = entry.value if isinstance(entry.value, c.Constant) else None
            self.data.append(
                c.NumberDatum(entry.offset, constant or c.Constant(value, unqualified(entry.type)))
            )

    def finish(self) -> tuple[c.Datum, ...]:
        runs = [c.BytesDatum(start, bytes(run)) for start, run in self.bytes]
        return tuple(sorted([*self.data, *runs], key=lambda datum: datum.offset))


class EvaluateInitializers(Walk):
    """Work out the initial value of every static variable."""

    evaluator: Evaluator
    constants: dict[str, c.Variable]

    @top_down
    def program(self, node: c.Units) -> c.Units:
        self.evaluator, self.constants = Evaluator(c.layouts_of(node), self._read), {}
        return self.descend(node)

    @rule
    def variable(self, node: c.Variable) -> c.Definition:
        image, entries = Image(), []
        for entry in node.entries:
            try:
                for part in self._copied(entry) if isinstance(entry.type, Struct) else [entry]:
                    if isinstance(part.value, c.String):
                        image.bytes.append((part.offset, bytearray(part.value.value)))
                    else:
                        value = converted(self.evaluator.value(part.value), part.type)
                        image.add(part, value, size_of(part.type, self.evaluator.layouts))
                    entries.append(part)
            except NotConstant:
                subject = (
                    "a compound literal" if node.name.startswith("static.") else f"'{source_name(node.name)}'"
                )
                error(f"the initialiser of {subject} must be a constant, as it is static", entry.pos)
        if (node.type.const or node.name.startswith("static.")) and not node.type.volatile:
            self.constants[node.name] = node.replace(entries=tuple(entries))
        return c.Data(node.name, node.linkage, node.type, node.size, node.alignment, image.finish())

    def _entries_at(self, address: Value, size: int) -> tuple[c.Entry, ...]:
        """The entries of a constant variable that start in the `size` bytes at `address`."""
        if not isinstance(address, Address) or not isinstance(address.base, c.Global):
            raise NotConstant
        variable = self.constants.get(address.base.name)
        if variable is None or not variable.entries or not 0 <= address.addend <= variable.size - size:
            raise NotConstant
        first, last = (
            bisect_left(variable.entries, offset, key=lambda entry: entry.offset)
            for offset in (address.addend, address.addend + size)
        )
        return variable.entries[first:last]

    def _copied(self, entry: c.Entry) -> list[c.Entry]:
        source = self.evaluator.address(entry.value)
        parts = self._entries_at(source, size_of(entry.type, self.evaluator.layouts))
        shift = entry.offset - (source.addend if isinstance(source, Address) else 0)
        return [part.replace(offset=part.offset + shift) for part in parts]

    def _read(self, address: Address, type: Type) -> Value:
        size = size_of(type, self.evaluator.layouts)
        if isinstance(address.base, c.String):
            found = address.base.value[address.addend :][:size]
            if address.addend < 0 or len(found) < size or not isinstance(type, Integer):
                raise NotConstant
            return converted(int.from_bytes(found, "little"), type)
        match self._entries_at(address, size):
            case [c.Entry(address.addend, value, stored, None)] if unqualified(stored) == unqualified(type):
                return self.evaluator.remembered(value)
        raise NotConstant


evaluate_initializers = define_pass(c.ConvertedC, c.EvaluatedC)(EvaluateInitializers)
