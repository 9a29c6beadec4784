"""Work out the initial value of every static variable, which must be known before the program runs.

    int n = 6 * 7, *p = &a[2];   →   n: 42 at 0;   p: the address of a, plus 8, at 0

Bit-fields are merged into the bytes that hold them. As in gcc, an initialiser may read a `const`
variable that was defined before it, or a character of a string.
"""

from bisect import bisect_left

from languages.c import typed as c
from languages.c.typed.constants import Address, Evaluator, NotConstant, Value, converted
from languages.c.types import Bits, Integer, Struct, Type, size_of, source_name, unqualified
from nanopass import Walk, define_pass, error, rule, top_down


class Image:
    """The data of one variable, built in order of offset. Strings and bit-fields make runs of raw bytes."""

    def __init__(self) -> None:
        self.data: list[c.Datum] = []
        self.runs: list[tuple[int, bytearray]] = []

    def add(self, entry: c.Entry, value: Value, size: int) -> None:
        end = self.runs[-1][0] + len(self.runs[-1][1]) if self.runs else -1
        if isinstance(value, Address):
            if entry.bits or entry.offset < end:
                raise NotConstant
            self.data.append(c.AddressDatum(entry.offset, value.base, value.addend, pos=entry.pos))
        elif entry.bits or entry.offset < end:  # a bit-field, or a character that replaces one of a string
            if entry.offset > end:
                self.runs.append((entry.offset, bytearray()))
            self._patch(entry.offset, entry.bits or Bits(0, 8 * size), int(value))
        elif isinstance(entry.value, c.Constant):
            self.data.append(c.NumberDatum(entry.offset, entry.value))
        else:
            self.data.append(c.NumberDatum(entry.offset, c.Constant(value, unqualified(entry.type))))

    def _patch(self, offset: int, bits: Bits, value: int) -> None:
        start, run = self.runs[-1]
        span = slice(offset - start, offset - start + bits.size)
        mask = (1 << bits.width) - 1 << bits.shift
        merged = int.from_bytes(run[span], "little") & ~mask | value << bits.shift & mask
        run[span] = merged.to_bytes(bits.size, "little")

    def finish(self) -> tuple[c.Datum, ...]:
        raw = [c.BytesDatum(start, bytes(run)) for start, run in self.runs]
        return tuple(sorted([*self.data, *raw], key=lambda datum: datum.offset))


class EvaluateInitializers(Walk):
    """Work out the initial value of every static variable."""

    evaluator: Evaluator
    constants: dict[str, c.Variable]

    @top_down
    def program(self, node: c.Units) -> c.Units:
        self.evaluator = Evaluator(c.layouts_of(node), self._read)
        return self.descend(node)

    @top_down
    def unit(self, node: c.Unit) -> c.Unit:
        self.constants = {}
        return self.descend(node)

    @rule
    def variable(self, node: c.Variable) -> c.Definition:
        image, entries = Image(), []
        is_literal = node.name.startswith("static.")
        for entry in node.entries:
            try:
                for part in self._copied(entry) if isinstance(entry.type, Struct) else [entry]:
                    self._store(part, image)
                    entries.append(part)
            except NotConstant:
                subject = "a compound literal" if is_literal else f"'{source_name(node.name)}'"
                error(f"the initialiser of {subject} must be a constant, as it is static", entry.pos)
        if (node.type.const or is_literal) and not node.type.volatile:
            self.constants[node.name] = node.replace(entries=tuple(entries))
        return c.Data(node.name, node.linkage, node.type, node.size, node.alignment, image.finish())

    def _store(self, entry: c.Entry, image: Image) -> None:
        if isinstance(entry.value, c.String):
            image.runs.append((entry.offset, bytearray(entry.value.value)))
        else:
            value = converted(self.evaluator.value(entry.value), entry.type)
            image.add(entry, value, size_of(entry.type, self.evaluator.layouts))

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


evaluate_initializers = define_pass(c.ConvertedC, c.EvaluatedC, recovers=True)(EvaluateInitializers)
