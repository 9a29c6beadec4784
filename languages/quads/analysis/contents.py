"""What memory is known to hold at a point, for passes that reuse a value rather than load it again."""

from __future__ import annotations

from typing import Final

from languages.quads.analysis.aliases import Memory, Place
from languages.quads.nodes import Call, Load, Quad, Store, Value

REMEMBERED: Final = 32  # places at a time: more would not stay in registers, and would make stores slow


class Contents:
    """Follows quads in the order in which they run. No variable that they mention may be set twice."""

    def __init__(self, memory: Memory, known: dict[Place, Value] | None = None) -> None:
        self.memory = memory
        self.known = known or {}

    def loaded_by(self, load: Load) -> Value | None:
        """The value that `load` would give, if it is at hand."""
        place = self.memory.read_by(load)
        value = self.known.get(place) if place and not load.volatile else None
        return value if value and value.type == load.target.type else None

    def follow(self, quad: Quad) -> None:
        """Forget what `quad` may overwrite, and note what it loads or stores."""
        memory = self.memory
        if type(quad) is Call:
            self.known = {old: value for old, value in self.known.items() if not memory.call_may_write(old)}
            return
        place = memory.written_by(quad)
        if place:
            self.known = {
                old: value for old, value in self.known.items() if not memory.may_overlap(old, place)
            }
        if place and type(quad) is Store and not quad.volatile:
            self.known[place] = quad.value
        elif type(quad) is Load and not quad.volatile and (read := memory.read_by(quad)):
            self.known[read] = quad.target
        if len(self.known) > REMEMBERED:
            del self.known[next(iter(self.known))]

    @staticmethod
    def common(memory: Memory, paths: list[Contents]) -> Contents:
        """What holds where these paths join."""
        known = dict(paths[0].known) if paths else {}
        for path in paths[1:]:
            known = {place: value for place, value in known.items() if path.known.get(place) == value}
        return Contents(memory, known)
