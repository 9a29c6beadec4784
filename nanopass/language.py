"""A language: a set of productions, with everything that is known about its programs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from nanopass.depth import retry_on_deep_stack
from nanopass.diagnostics import CompileError, collect_diagnostics, did_you_mean
from nanopass.execution import Outcome, RunSettings
from nanopass.nodes.fields import fields
from nanopass.nodes.node import DefinitionError, Node, bits_of, is_production
from nanopass.nodes.structure import nodes_in
from nanopass.position import Position

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

    from nanopass.analysis import Drawing

Line = tuple[str, Position | None]
# The first argument of each is a tree of the language; `...` lets it be annotated with the entry class.
Interpreter = Callable[..., Outcome]
Invariant = Callable[..., Iterable[str]]
View = Callable[..., str]
Drawings = Callable[..., "Mapping[str, Drawing]"]
Generator = Callable[[], "SearchStrategy[Node]"]
Spelling = tuple[Callable[..., str], Callable[[str], Node]]  # the reader raises ValueError on bad text


class Syntax(NamedTuple):
    """A language's own text form. `show(tree)` gives text, or lines with the positions they came from."""

    show: Callable[..., str | Iterable[Line]]
    read: Callable[[str, str], Node]  # from the text and the file's name


class NotInLanguage(ValueError):
    """A tree has a production that its language lacks, or breaks one of the language's invariants."""

    def __init__(self, message: str, position: Position | None = None) -> None:
        super().__init__(message)
        self.position = position


class Language:
    """The trees that grow from `entry` by `productions`.

    A nonterminal among the productions stands for those of its productions that its module defines.
    `interpreter(tree, settings)` gives programs their meaning; each of `invariants` yields complaints
    about a tree; `generator()` is a Hypothesis strategy of programs; `oracles` are outside interpreters
    to test against; `views` are further ways to print a tree; `drawings` gives a tree's graphs by title,
    for `explain`; `measure` is a program's static size; `inputs` names what `RunSettings.inputs` can set in
    a program; `atoms` lets the free text form write a nonterminal's nodes, such as types, as one word or
    string.
    """

    def __init__(
        self,
        name: str,
        entry: type[Node],
        productions: Iterable[type] = (),
        *,
        doc: str = "",
        syntax: Syntax | None = None,
        interpreter: Interpreter | None = None,
        invariants: Iterable[Invariant] = (),
        generator: Generator | None = None,
        oracles: Mapping[str, Interpreter] | None = None,
        views: Mapping[str, View] | None = None,
        drawings: Drawings | None = None,
        measure: Callable[..., int] | None = None,
        inputs: Callable[..., Iterable[str]] | None = None,
        atoms: Mapping[type[Node], Spelling] | None = None,
        parent: Language | None = None,
    ) -> None:
        listed = _expand(name, productions)
        self.name = name
        self.entry = entry
        self.productions = tuple(dict.fromkeys([entry, *listed] if is_production(entry) else listed))
        self.doc = doc
        self.syntax = syntax
        self.interpreter = interpreter
        self.invariants = tuple(invariants)
        self.generator = generator
        self.oracles: Mapping[str, Interpreter] = MappingProxyType(dict(oracles or {}))
        self.views: Mapping[str, View] = MappingProxyType(dict(views or {}))
        self.drawings = drawings
        self.measure = measure
        self.inputs = inputs
        self.atoms: Mapping[type[Node], Spelling] = MappingProxyType(dict(atoms or {}))
        self.parent = parent
        self._by_name = {kind.__name__: kind for kind in self.productions}
        for kind in self.productions:
            if self._by_name[kind.__name__] is not kind:
                raise DefinitionError(f"{name} has two productions called {kind.__name__}")
        if not any(issubclass(kind, entry) for kind in self.productions):
            raise DefinitionError(f"{name} has no production for its entry, {entry.__name__}")
        self._mask = bits_of(*self.productions)

    def __setattr__(self, name: str, value: object) -> None:
        if "_mask" in vars(self):
            raise AttributeError("languages are immutable; use extend()")
        super().__setattr__(name, value)

    def extend(
        self,
        name: str,
        *,
        add: Iterable[type] = (),
        remove: Iterable[type] = (),
        entry: type[Node] | None = None,
        doc: str = "",
        syntax: Syntax | None = None,
        interpreter: Interpreter | None = None,
        invariants: Iterable[Invariant] = (),
        drop_invariants: Iterable[Invariant] = (),
        generator: Generator | None = None,
        oracles: Mapping[str, Interpreter] | None = None,
        views: Mapping[str, View] | None = None,
        drawings: Drawings | None = None,
        measure: Callable[..., int] | None = None,
        inputs: Callable[..., Iterable[str]] | None = None,
        atoms: Mapping[type[Node], Spelling] | None = None,
    ) -> Language:
        """A language declared by its difference. It inherits all but the generator and the oracles."""
        removed, dropped = _classes(name, remove), tuple(drop_invariants)
        for kind in removed:
            if not self._has_any(kind):
                raise DefinitionError(f"{name} cannot remove {kind.__name__}: {self.name} does not have it")
        return Language(
            name,
            entry or self.entry,
            [*(kind for kind in self.productions if not issubclass(kind, removed)), *_classes(name, add)],
            doc=doc,
            syntax=syntax or self.syntax,
            interpreter=interpreter or self.interpreter,
            invariants=[*(check for check in self.invariants if check not in dropped), *invariants],
            generator=generator,
            oracles=oracles,
            views={**self.views, **(views or {})},
            drawings=drawings or self.drawings,
            measure=measure or self.measure,
            inputs=inputs or self.inputs,
            atoms={**self.atoms, **(atoms or {})},
            parent=self,
        )

    def productions_of(self, *kinds: type[Node]) -> tuple[type[Node], ...]:
        """This language's productions of the given nonterminals."""
        wanted = bits_of(*kinds) & self._mask
        return tuple([kind for kind in self.productions if kind._schema.bit & wanted])

    def _has_any(self, *kinds: type[Node]) -> bool:
        return bool(bits_of(*kinds) & self._mask)

    def production(self, name: str) -> type[Node]:
        """The production of that name; `KeyError` with a message if there is none."""
        if name not in self._by_name:
            raise KeyError(f"{self.name} has no production '{name}'{did_you_mean(name, self._by_name)}")
        return self._by_name[name]

    def reachable(self, *roots: type[Node], stop_at: Iterable[type[Node]] = ()) -> tuple[type[Node], ...]:
        """The productions that can occur from `roots` (or the entry) down, not looking inside `stop_at`."""
        closed = set(stop_at)
        seen = set(roots or [self.entry])
        pending = list(seen)
        found: set[type[Node]] = set()
        while pending:
            for kind in pending.pop()._schema.productions:
                if kind in found or kind not in self:
                    continue
                found.add(kind)
                if kind not in closed:
                    below = {inner for field in fields(kind) for inner in field.type.kinds()}
                    pending += below - seen
                    seen |= below
        return tuple(kind for kind in self.productions if kind in found)

    def pruned(self, name: str | None = None) -> Language:
        """The language less the productions that no tree can reach from the entry."""
        unreachable = set(self.productions) - set(self.reachable())
        return self.extend(
            name or self.name,
            remove=unreachable,
            doc=self.doc,
            generator=self.generator,
            oracles=self.oracles,
        )

    def __le__(self, other: Language) -> bool:
        """Whether every program of this language is one of `other`."""
        return (
            not self._mask & ~other._mask
            and issubclass(self.entry, other.entry)
            and all(invariant in self.invariants for invariant in other.invariants)
        )

    def __contains__(self, item: object) -> bool:
        """Whether a tree is built from this language's productions, or a class is one of them."""
        if isinstance(item, type):
            return issubclass(item, Node) and bool(item._schema.bit & self._mask)
        return isinstance(item, self.entry) and not item._mask & ~self._mask

    def check(self, tree: object) -> None:
        """Raise `NotInLanguage`, naming the first foreign node and its path, unless the tree belongs."""
        if not isinstance(tree, self.entry):
            found = type(tree).__name__
            raise NotInLanguage(f"a program of {self.name} is a {self.entry.__name__}, not a {found}")
        self._check_productions(tree)

    def _check_productions(self, tree: Node) -> None:
        foreign = tree._mask & ~self._mask
        if not foreign:
            return
        node, path = tree, [type(tree).__name__]
        while not node._schema.bit & foreign:
            step, node = next((step, child) for step, child in _steps(node) if child._mask & foreign)
            path.append(step)
        shown = path if len(path) < 24 else [*path[:10], ".…", *path[-10:]]
        message = f"{type(node).__name__} is not a production of {self.name}; found at {''.join(shown)}"
        raise NotInLanguage(message, node.pos)

    @retry_on_deep_stack
    def verify(self, tree: Node) -> None:
        """`check`, and then the invariants, which cost a traversal each."""
        self.check(tree)
        for invariant in self.invariants:
            for complaint in invariant(tree):
                raise NotInLanguage(f"not a valid program of {self.name}: {complaint}", tree.pos)

    @retry_on_deep_stack
    def lines(self, tree: Node) -> list[Line]:
        """The lines of the text form, each with the source position that it came from, if known."""
        from nanopass.formats.text import text_lines

        shown = self.syntax.show(tree) if self.syntax else text_lines(tree, self)
        if isinstance(shown, str):
            return [(line, None) for line in shown.removesuffix("\n").split("\n")]
        return list(shown)

    @retry_on_deep_stack
    def show(self, tree: Node, format: str = "text") -> str:
        """The tree as `text`, `json`, `dot` or one of the language's views."""
        if format in self.views:
            return self.views[format](tree)
        if format == "json":
            from nanopass.formats.json import write_json

            return write_json(tree, self)
        if format == "dot":
            from nanopass.formats.dot import tree_dot

            return tree_dot(tree)
        if format != "text":
            raise ValueError(f"{self.name} has no format '{format}'; it has {', '.join(self.formats)}")
        return "".join([f"{text}\n" for text, _ in self.lines(tree)])

    @property
    def formats(self) -> tuple[str, ...]:
        """What `show` takes."""
        return tuple(dict.fromkeys(["text", "json", "dot", *self.views]))

    @retry_on_deep_stack
    def read(self, text: str, file: str = "<text>") -> Node:
        """The tree that `show` printed as text or JSON. Anything else is a located `CompileError`."""
        from nanopass.formats.json import is_stored_json, read_json
        from nanopass.formats.text import read_text

        with collect_diagnostics():
            if is_stored_json(text):
                tree = read_json(text, file, self)
            else:
                tree = self.syntax.read(text, file) if self.syntax else read_text(text, file, self)
        try:
            self.check(tree)
        except NotInLanguage as failure:
            raise CompileError(str(failure), failure.position or Position(file, 1, 1)) from None
        return tree

    def run(self, tree: Node, settings: RunSettings | None = None) -> Outcome:
        """Interpret a program."""
        if self.interpreter is None:
            raise ValueError(f"{self.name} has no interpreter")
        outcome: object = self.interpreter(tree, settings or RunSettings())
        if not isinstance(outcome, Outcome):
            raise TypeError(f"the interpreter of {self.name} must return an Outcome, not {outcome!r:.60}")
        return outcome

    def size(self, tree: Node) -> int:
        """A program's static size: by the language's `measure`, or else its number of nodes."""
        from nanopass.nodes.traversal import size

        return (self.measure or size)(tree)

    def diff(self, other: Language) -> str:
        """What must be removed from this language and added to it to get `other`."""
        from nanopass.formats.grammar import difference_text

        return difference_text(self, other)

    def __str__(self) -> str:
        from nanopass.formats.grammar import grammar_text

        return grammar_text(self)

    def __repr__(self) -> str:
        return f"<Language {self.name}>"

    def _repr_html_(self) -> str:
        from nanopass.formats.notebook import language_html

        return language_html(self)


def _classes(language: str, kinds: Iterable[type]) -> tuple[type[Node], ...]:
    if isinstance(kinds, type):
        raise DefinitionError(f"{language} needs a list of classes: write [{kinds.__name__}]")
    classes = []
    for kind in kinds:
        if not (isinstance(kind, type) and issubclass(kind, Node)):
            raise DefinitionError(f"{language} lists {kind!r}, which is not a class of nodes")
        if "__init__" in vars(kind):
            raise DefinitionError(
                f"{kind.__name__} needs neither @dataclass nor __init__: its fields are enough"
            )
        classes.append(kind)
    return tuple(classes)


def _expand(language: str, kinds: Iterable[type]) -> list[type[Node]]:
    productions = []
    for kind in _classes(language, kinds):
        # Other modules' productions are left out: which of those exist depends on what was imported.
        productions += [each for each in kind._schema.productions if each.__module__ == kind.__module__]
    return productions


def _steps(node: Node) -> Iterator[tuple[str, Node]]:
    for field, value in zip(fields(type(node)), node._values(), strict=True):
        if isinstance(value, Node):
            yield f".{field.name}", value
        elif isinstance(value, tuple):
            for index, item in enumerate(value):
                for child in nodes_in(item):
                    yield f".{field.name}[{index}]", child
