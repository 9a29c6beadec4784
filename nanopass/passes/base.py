"""`Pass`: a pure function from one language to another, whose output is always checked."""

from __future__ import annotations

import dataclasses
import gc
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import NamedTuple

from nanopass.depth import on_deep_stack
from nanopass.diagnostics import CompileError, Diagnostic, collect_diagnostics
from nanopass.language import Language, NotInLanguage
from nanopass.nodes.fields import MisfitError
from nanopass.nodes.node import DefinitionError, Node, is_production
from nanopass.nodes.traversal import descendants, height
from nanopass.passes.rules import Rule
from nanopass.position import ambient

Check = Callable[..., Iterable[str]]  # of the trees before and after

fired_rules: ContextVar[set[str]] = ContextVar("fired_rules")


def fired(name: str) -> None:
    """Note that a row of the running pass's `table` applied, so that coverage reports can count it."""
    names = fired_rules.get(None)
    if names is not None:
        names.add(name)


class PassFault(Exception):
    """A pass crashed, or gave what its declaration forbids. `tree` is the input that shows it."""

    def __init__(self, faulty: Pass, tree: Node, problem: str) -> None:
        super().__init__(f"the pass '{faulty.name}' is faulty: {problem}")
        self.faulty = faulty
        self.tree = tree
        self.problem = problem


class Recovered(CompileError):
    """The errors of a pass that `recovers`, with the tree that it made in spite of them."""

    tree: Node

    def __reduce__(self) -> tuple[type[CompileError], tuple[object, ...]]:
        return CompileError, self.args  # the tree is of no use to another process


class PassResult(NamedTuple):
    """A pass's output, its warnings, and the names of the rules that changed something."""

    tree: Node
    warnings: tuple[Diagnostic, ...]
    fired: frozenset[str]


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Pass:
    """Made by `define_pass`. Call it on a tree."""

    name: str
    source: Language
    target: Language
    transform: Callable[[Node], object]  # the bare function, without checks
    doc: str = ""
    rules: tuple[str, ...] = ()
    idempotent: bool = False
    no_costlier: bool = False
    recovers: bool = False
    check: Check | None = None
    parts: tuple[Pass, ...] = ()  # of a pass that is made of others
    _rules: tuple[Rule, ...] = ()
    _traverses: bool = True
    _original: Pass | None = None  # as it was declared, if this one is fitted to another language

    @property
    def summary(self) -> str:
        """The first paragraph of the documentation, on one line."""
        return " ".join(self.doc.partition("\n\n")[0].split())

    def __call__(self, tree: Node) -> Node:
        return self.apply(tree).tree

    def apply(self, tree: Node, *, verify: bool = False) -> PassResult:
        """Run the pass. With `verify`, also check the output's invariants and the pass's own `check`."""
        self.source.check(tree)
        try:
            return self._attempt(tree, verify)
        except RecursionError:
            pass
        try:
            return on_deep_stack(lambda: self._attempt(tree, verify))
        except RecursionError:
            if height(tree) < 500:
                raise PassFault(self, tree, "it recursed without end") from None
            place = next((node.pos for node in descendants(tree) if node.pos), None)
            raise CompileError(f"the program is nested too deeply for '{self.name}'", place) from None

    def _attempt(self, tree: Node, verify: bool, whole: bool = True) -> PassResult:
        names: set[str] = set()
        token, outer = fired_rules.set(names), ambient.position
        # Trees have no cycles, so the collector would only walk the new nodes again and again.
        collecting = gc.isenabled()
        gc.disable()
        result = None
        try:
            with collect_diagnostics() as warnings:
                result = self.transform(tree)
            if not isinstance(result, Node):
                raise NotInLanguage(f"the root is a {type(result).__name__}, not a node")
            if whole:
                self.target.check(result)
            elif self.source is not self.target:  # else the enclosing pass may be fitted to another
                self.target._check_productions(result)
            if verify:
                self.target.verify(result)
                for complaint in self.check(tree, result) if self.check else ():
                    raise PassFault(self, tree, complaint)
        except CompileError as failure:
            if not self.recovers or not isinstance(result, Node):
                raise
            recovered = Recovered(failure.diagnostics)
            recovered.tree = result
            raise recovered from None
        except (PassFault, RecursionError, MemoryError):
            raise
        except NotInLanguage as failure:
            raise PassFault(self, tree, f"in its output, {failure}") from None
        except Exception as failure:
            problem = f"{type(failure).__name__}: {failure}"
            if isinstance(failure, MisfitError) and self.source.entry is not self.target.entry:
                problem += "; a rule that translates its own children needs @top_down or traverse=False"
            raise PassFault(self, tree, problem) from failure
        finally:
            fired_rules.reset(token)
            ambient.position = outer
            if collecting:
                gc.enable()
        return PassResult(result, tuple(warnings), frozenset(names))

    def named(self, name: str) -> Pass:
        """The same pass under another name."""
        return dataclasses.replace(self, name=name, _original=self._original and self._original.named(name))

    def fitted(self, language: Language) -> Pass:
        """This pass as it runs on `language`; `DefinitionError` with the reason if it cannot.

        Any pass takes a language that is part of its own. One that keeps its language also takes a
        neighbouring language in which its rules make sense, and then keeps that.
        """
        if language is self.source:
            return self
        declared = self._original or self
        if language is declared.source:
            return declared
        if reason := declared._misfit(language):
            takes = f"'{self.name}' takes {declared.source.name}"
            raise DefinitionError(f"{takes}, but would be given {language.name}: {reason}")
        target = language if declared.source is declared.target else declared.target
        return dataclasses.replace(declared, source=language, target=target, _original=declared)

    def _misfit(self, language: Language) -> str | None:
        own = self.source
        if not issubclass(language.entry, own.entry):
            return "the two are built from different nodes, so some pass between them is missing"
        for invariant in own.invariants:
            if invariant not in language.invariants:
                return f"it lacks the invariant {getattr(invariant, '__name__', invariant)}"
        unknown = [kind for kind in language.productions if kind not in own]
        if own is self.target:
            for part in self.parts:
                if reason := (part._original or part)._misfit(language):
                    return reason
            handled = [kind for rule in self._rules for kind in rule.kinds]
            if handled and not language._has_any(*handled):
                return f"it has no {_names(handled)} for the pass to rewrite"
            for rule in self._rules:
                absent = [kind for kind in rule.results if is_production(kind) and kind not in language]
                if absent and not set(absent) <= set(rule.kinds):
                    return f"it has no {_names(absent)}, which the rule {rule.name} gives"
            # Generated traversal copes with new productions; one written by hand knows only its own.
            if self._traverses:
                return None
            if unknown:
                unknown = [kind for kind in language.reachable(*handled) if kind in unknown]
        return f"the pass knows nothing of {_names(unknown)}" if unknown else None

    def __repr__(self) -> str:
        return f"<Pass {self.name}: {self.source.name} → {self.target.name}>"


def _names(kinds: Iterable[type[Node]]) -> str:
    names = [kind.__name__ for kind in kinds]
    return ", ".join(names if len(names) <= 8 else [*names[:8], "…"])
