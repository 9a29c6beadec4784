"""`Pipeline`: an immutable sequence of passes whose languages are known to fit."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple, TypeAlias, overload

from nanopass.diagnostics import CompileError, Diagnostic, did_you_mean, in_source_order
from nanopass.language import Language
from nanopass.nodes.node import DefinitionError, Node
from nanopass.passes.base import Pass, PassFault, Recovered
from nanopass.source import SourceFiles, source_text


class UnknownPass(LookupError):
    """No pass or phase of the pipeline has that name."""


class Stage(NamedTuple):
    """One pass's turn in a run. `label` is the pass's name, with `:2` on its second occurrence."""

    label: str
    step: Pass
    before: Node
    tree: Node
    seconds: float
    warnings: tuple[Diagnostic, ...]
    fired: frozenset[str]

    @property
    def language(self) -> Language:
        """The language of `tree`."""
        return self.step.target

    @property
    def changed(self) -> bool:
        return self.tree != self.before


class _PhaseEnd(NamedTuple):
    name: str


Part: TypeAlias = "Pass | Pipeline | _PhaseEnd | Iterable[Part]"


class Pipeline:
    """Passes and other pipelines in order. Every method gives a new pipeline, checked as it is made.

    A place is named by a pass (`"fold"`, or `"fold:2"` for its second occurrence) or by a phase.
    """

    __slots__ = ("_items", "_source")
    _source: Language | None

    def __init__(self, *parts: Part, source: Language | None = None) -> None:
        items: list[Pass | _PhaseEnd] = []
        language = source or next((part._source for part in parts[:1] if isinstance(part, Pipeline)), None)
        self._source = language
        previous = ""
        for item in _flatten(parts):
            if isinstance(item, Pass):
                self._source = self._source or item.source
                try:
                    item = item.fitted(language or item.source)
                except DefinitionError as failure:
                    raise DefinitionError(f"{previous}{failure}") from None
                language, previous = item.target, f"after '{item.name}', "
            items.append(item)
        self._items = tuple(items)

    @property
    def passes(self) -> tuple[Pass, ...]:
        """The passes, each fitted to the language at its place."""
        return tuple(item for item in self._items if isinstance(item, Pass))

    @property
    def labels(self) -> tuple[str, ...]:
        """A name for each pass that tells its occurrences apart."""
        seen: Counter[str] = Counter()
        labels = []
        for step in self.passes:
            seen[step.name] += 1
            labels.append(step.name if seen[step.name] == 1 else f"{step.name}:{seen[step.name]}")
        return tuple(labels)

    @property
    def source(self) -> Language:
        """The language that the pipeline takes."""
        if self._source is None:
            raise DefinitionError("an empty pipeline has no language; give it source=")
        return self._source

    @property
    def target(self) -> Language:
        """The language that the pipeline gives."""
        return self.passes[-1].target if self.passes else self.source

    @property
    def languages(self) -> tuple[Language, ...]:
        """The distinct languages from first to last."""
        return tuple(dict.fromkeys([self.source, *(step.target for step in self.passes)]))

    def then(self, *parts: Part) -> Pipeline:
        """With more passes at the end; `+` does the same."""
        return Pipeline(self, *parts)

    __add__ = then

    def phase(self, name: str) -> Pipeline:
        """With a name for the place at its end, which keeps its meaning inside longer pipelines."""
        return self.then(_PhaseEnd(name))

    def until(self, name: str) -> Pipeline:
        """Up to and including the named pass or phase."""
        return Pipeline(self._items[: self._index(name) + 1], source=self._source)

    def before(self, name: str) -> Pipeline:
        """Up to the named pass, leaving it out."""
        return Pipeline(self._items[: self._index(name)], source=self._source)

    def after(self, name: str) -> Pipeline:
        """All that follows the named pass or phase."""
        return Pipeline(self._items[self._index(name) + 1 :], source=self.until(name).target)

    def insert_after(self, name: str, *parts: Part) -> Pipeline:
        """With passes added after the named pass or phase."""
        index = self._index(name) + 1
        return self._spliced(index, index, parts)

    def insert_before(self, name: str, *parts: Part) -> Pipeline:
        """With passes added before the named pass."""
        index = self._index(name)
        return self._spliced(index, index, parts)

    def replace(self, name: str, *parts: Part) -> Pipeline:
        """With `parts` in place of every occurrence of the pass, or of the one that `name:N` picks."""
        index = self._index(name)
        items = [
            parts if at == index or (isinstance(item, Pass) and item.name == name) else item
            for at, item in enumerate(self._items)
        ]
        return Pipeline(items, source=self._source)

    def without(self, *names: str) -> Pipeline:
        """Less every occurrence of these passes, or the one that `name:N` picks."""
        picked = {self._index(name) for name in names}
        for index in picked:
            if not isinstance(self._items[index], Pass):
                raise UnknownPass(f"'{self._items[index].name}' is a phase; name the passes to leave out")
        kept = [item for at, item in enumerate(self._items) if at not in picked and item.name not in names]
        return Pipeline(kept, source=self._source)

    def _spliced(self, start: int, stop: int, parts: Part) -> Pipeline:
        return Pipeline(self._items[:start], parts, self._items[stop:], source=self._source)

    def _index(self, place: str) -> int:
        name, colon, number = place.partition(":")
        found = [at for at, item in enumerate(self._items) if item.name == name]
        found = [at for at in found if isinstance(self._items[at], Pass)] or found
        if not found:
            hint = did_you_mean(name, [item.name for item in self._items])
            raise UnknownPass(f"there is no pass '{name}' in this pipeline{hint}")
        if colon and number not in map(str, range(1, len(found) + 1)):
            times = "once" if len(found) == 1 else f"{len(found)} times"
            raise UnknownPass(f"there is no '{place}': '{name}' occurs {times} in this pipeline")
        return found[int(number or 1) - 1]

    def stages(self, program: Node | str, *, verify: bool = False) -> Iterator[Stage]:
        """Run the passes one by one, showing each result. Text is read in the source language."""
        tree = self._tree(program)
        remaining = iter(self.passes)
        for label, step in zip(self.labels, remaining, strict=True):
            start = time.perf_counter()
            try:
                result = step.apply(tree, verify=verify)
            except Recovered as failure:
                raise _with_later_errors(failure, remaining) from None
            seconds = time.perf_counter() - start
            yield Stage(label, step, tree, result.tree, seconds, result.warnings, result.fired)
            tree = result.tree

    def __call__(self, program: Node | str, *, verify: bool = False) -> Node:
        """The output of the last pass. Use `stages` to see warnings."""
        tree = self._tree(program)
        for stage in self.stages(tree, verify=verify):
            tree = stage.tree
        return tree

    def _tree(self, program: Node | str) -> Node:
        if isinstance(program, Node):
            return program
        return source_text(program) if self.source.entry is SourceFiles else self.source.read(program)

    @overload
    def __getitem__(self, key: int | str) -> Pass: ...
    @overload
    def __getitem__(self, key: slice) -> Pipeline: ...
    def __getitem__(self, key: int | str | slice) -> Pass | Pipeline:
        if isinstance(key, int):
            return self.passes[key]
        if isinstance(key, slice):
            start = key.indices(len(self))[0]
            return Pipeline(
                self.passes[key], source=self.passes[start - 1].target if start > 0 else self._source
            )
        item = self._items[self._index(key)]
        if not isinstance(item, Pass):
            raise UnknownPass(f"'{key}' is a phase, not a pass")
        return item

    def __iter__(self) -> Iterator[Pass]:
        return iter(self.passes)

    def __len__(self) -> int:
        return len(self.passes)

    def __contains__(self, name: object) -> bool:
        return name in self.labels or any(name in (item, item.name) for item in self._items)

    def __repr__(self) -> str:
        return f"Pipeline({', '.join(self.labels)})"

    def _repr_html_(self) -> str:
        from nanopass.formats.notebook import pipeline_html

        return pipeline_html(self)


def _with_later_errors(first: Recovered, later: Iterable[Pass]) -> CompileError:
    """Add what the next passes find wrong, as far as they can work on a tree that has mistakes."""
    tree, found = first.tree, list(first.diagnostics)
    for step in takewhile(lambda step: step.recovers, later):
        try:
            tree, warnings, _ = step.apply(tree)
            found += warnings
        except CompileError as failure:
            found += failure.diagnostics
            if not isinstance(failure, Recovered):
                break
            tree = failure.tree
        except PassFault:
            break  # the user's mistake is the likely cause, and the more useful news
    return CompileError(in_source_order(found))


def _flatten(part: Part) -> Iterator[Pass | _PhaseEnd]:
    if isinstance(part, Pass | _PhaseEnd):
        yield part
    elif isinstance(part, Pipeline):
        yield from part._items
    elif isinstance(part, Iterable) and not isinstance(part, str):
        for inner in part:
            yield from _flatten(inner)
    else:
        raise DefinitionError(f"a pipeline is made of passes, and {part!r} is none; see define_pass")
