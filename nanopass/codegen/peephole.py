"""Peephole optimisation: small rules that each rewrite a window of neighbouring instructions.

    rules = Peephole[Instruction](label_of=..., targets_of=..., goto_of=...)

    @rules.rule
    def jump_to_next_line(jump: Jump, label: Label) -> list[Instruction] | None:
        return [label] if jump.label == label.name else None

A rule's annotations are its window. It returns the replacement, or `None` where it does not apply. The
code is kept as a linked list with a worklist, and a rewrite wakes only the windows that it could have
changed, so reaching the fixed point takes time in proportion to the code and the rewrites.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from types import UnionType
from typing import Generic, NamedTuple, TypeVar, get_type_hints

from nanopass import Node, fired, located

InstructionT = TypeVar("InstructionT", bound=Node)
RuleT = TypeVar("RuleT", bound=Callable[..., object])

MAX_REWRITES = 100  # for each instruction; more means that some rules undo each other


class WindowRule(NamedTuple):
    """A rule, as its tests see it: `window` holds the class or union that each instruction must have."""

    name: str
    window: tuple[type | UnionType, ...]
    apply: Callable[..., object]
    reads_labels: bool


class Peephole(Generic[InstructionT]):
    """A table of window rules, tried in the order of their definition.

    `label_of` gives the name that an instruction defines, if it is a label. `targets_of` gives every
    label that it mentions. `goto_of` gives its target if it is a plain jump.
    """

    def __init__(
        self,
        *,
        label_of: Callable[[InstructionT], str | None],
        targets_of: Callable[[InstructionT], Iterable[str]],
        goto_of: Callable[[InstructionT], str | None],
    ) -> None:
        self.label_of, self.targets_of, self.goto_of = label_of, targets_of, goto_of
        self.rules: list[WindowRule] = []
        self._candidates: dict[tuple[type, type], list[WindowRule]] = {}

    def rule(self, function: RuleT) -> RuleT:
        """Add a rule. With a keyword parameter `labels: Labels`, it may ask about the rest of the code."""
        hints = get_type_hints(function)
        parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        if not parameters or not all(name in hints for name in parameters):
            raise TypeError(f"rule {function.__name__} needs an annotated parameter for each instruction")
        window = tuple([hints[name] for name in parameters])
        self.rules.append(
            WindowRule(function.__name__.replace("_", "-"), window, function, "labels" in hints)
        )
        self._candidates.clear()
        return function

    @property
    def names(self) -> list[str]:
        """The rules' names, for `define_pass(table=...)`."""
        return [rule.name for rule in self.rules]

    def only(self, *names: str) -> Peephole[InstructionT]:
        """A table with just these rules, to test or measure them alone."""
        table = Peephole(label_of=self.label_of, targets_of=self.targets_of, goto_of=self.goto_of)
        table.rules = [self.rules[self.names.index(name)] for name in names]
        return table

    def rewrite(self, code: tuple[InstructionT, ...]) -> tuple[InstructionT, ...]:
        """Apply the rules until none applies. If none ever does, the result is `code` itself."""
        chain = _Chain(self, code)
        for _ in range(MAX_REWRITES * len(code) + 1):
            if not chain.rewrite_once():
                return chain.instructions() if chain.last_rule else code
        raise RuntimeError(
            f"the peephole rules reach no fixed point; the last to apply was {chain.last_rule}"
        )

    def _starting_with(self, first: type, second: type) -> list[WindowRule]:
        if (first, second) not in self._candidates:
            self._candidates[first, second] = [
                rule for rule in self.rules if all(map(issubclass, (first, second), rule.window))
            ]
        return self._candidates[first, second]


class _Link(Generic[InstructionT]):
    __slots__ = ("after", "before", "instruction", "removed")

    def __init__(self, instruction: InstructionT) -> None:
        self.instruction = instruction
        self.before: _Link[InstructionT] | None = None
        self.after: _Link[InstructionT] | None = None
        self.removed = False


class Labels(Generic[InstructionT]):
    """What a rule may know about labels outside its window. It is always up to date."""

    def __init__(self, table: Peephole[InstructionT]) -> None:
        self._table = table
        self._places: dict[str, _Link[InstructionT]] = {}
        self._users: dict[str, dict[_Link[InstructionT], None]] = {}
        self._shortcuts: dict[str, str] = {}

    def is_used(self, name: str) -> bool:
        """Whether any instruction mentions the label."""
        return bool(self._users.get(name))

    def instruction_at(self, name: str) -> InstructionT | None:
        """The first instruction after the label that is not itself a label."""
        link = self._places.get(name)
        while link and self._table.label_of(link.instruction) is not None:
            link = link.after
        return link.instruction if link else None

    def destination(self, name: str) -> str:
        """The label where a chain of plain jumps from `name` ends, or `name` if it never does."""
        passed: dict[str, None] = {}
        end = name
        while end not in passed and (onward := self._onward(end)) is not None:
            passed[end] = None
            end = onward
        if end in passed:
            return name
        self._shortcuts.update(dict.fromkeys(passed, end))
        return end

    def _onward(self, name: str) -> str | None:
        if self._shortcuts.get(name) in self._places:
            return self._shortcuts[name]
        link = self._places.get(name)
        if not link or not link.after:
            return None
        following = link.after.instruction
        return self._table.label_of(following) or self._table.goto_of(following)


class _Chain(Generic[InstructionT]):
    """The code while it is being rewritten, and the places where a window may newly match."""

    def __init__(self, table: Peephole[InstructionT], code: Sequence[InstructionT]) -> None:
        self.table = table
        self.labels = Labels(table)
        self.reach = max([len(rule.window) for rule in table.rules], default=1) - 1
        self.first: _Link[InstructionT] | None = None
        self.last_rule = ""
        self.worklist = self._insert(None, code, None)[::-1]

    def instructions(self) -> tuple[InstructionT, ...]:
        code, link = [], self.first
        while link:
            code.append(link.instruction)
            link = link.after
        return tuple(code)

    def rewrite_once(self) -> bool:
        while self.worklist:
            link = self.worklist.pop()
            if not link.removed:
                second = type(link.after and link.after.instruction)
                for rule in self.table._starting_with(type(link.instruction), second):
                    if self._try(rule, link):
                        return True
        return False

    def _try(self, rule: WindowRule, start: _Link[InstructionT]) -> bool:
        window: list[_Link[InstructionT]] = []
        link: _Link[InstructionT] | None = start
        for wanted in rule.window:
            if not link or not isinstance(link.instruction, wanted):
                return False
            window.append(link)
            link = link.after
        old = [link.instruction for link in window]
        with located(start.instruction.pos):
            new = rule.apply(*old, labels=self.labels) if rule.reads_labels else rule.apply(*old)
        if not isinstance(new, list | tuple) or list(new) == old:
            return False
        fired(rule.name)
        self.last_rule = rule.name
        self._replace(window, new)
        return True

    def _replace(self, window: list[_Link[InstructionT]], new: Sequence[InstructionT]) -> None:
        places, users = self.labels._places, self.labels._users
        before, after = window[0].before, window[-1].after
        followers = {
            self.table.label_of(link.instruction): link.after.instruction
            for link in (before, *window)
            if link and link.after
        }
        for link in window:
            link.removed = True
            places.pop(self.table.label_of(link.instruction) or "", None)
            for name in self.table.targets_of(link.instruction):
                users[name].pop(link, None)
                if not users[name] and name in places:
                    self._wake(places[name])
        links = self._insert(before, new, after)
        for leader, follower in pairwise([before, *links, after]):
            label = self.table.label_of(leader.instruction) if leader else None
            if label and followers.get(label) is not (follower and follower.instruction):
                for user in users.get(label, ()):  # it now jumps to something else
                    self._wake(user)
        self.worklist += reversed(links[1:])
        self._wake(links[0] if links else before)

    def _wake(self, link: _Link[InstructionT] | None) -> None:
        """Look again at every window that holds `link`."""
        for _ in range(self.reach + 1):
            if link:
                self.worklist.append(link)
                link = link.before

    def _insert(
        self,
        before: _Link[InstructionT] | None,
        code: Sequence[InstructionT],
        after: _Link[InstructionT] | None,
    ) -> list[_Link[InstructionT]]:
        links = [_Link(instruction) for instruction in code]
        for left, right in pairwise([before, *links, after]):
            if left:
                left.after = right
            else:
                self.first = right
            if right:
                right.before = left
        for link in links:
            if (label := self.table.label_of(link.instruction)) is not None:
                self.labels._places[label] = link
            for name in self.table.targets_of(link.instruction):
                self.labels._users.setdefault(name, {})[link] = None
        return links
