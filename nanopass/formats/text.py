"""The text form of any language: `(Add (Number 1) (Name x))`, with `[a b]` for sequences.

Trailing fields that hold their defaults are left out. A string needs quotes only if it could be taken
for something else. `;` starts a comment.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple, cast

from nanopass.diagnostics import CompileError
from nanopass.nodes.fields import FieldType, fields
from nanopass.nodes.node import Node
from nanopass.position import Position

if TYPE_CHECKING:
    from nanopass.language import Language, Line

_FLAT_WIDTH = 80
_MAX_INDENT = 60  # or a deep tree's text would grow with the square of its depth
_WORDS: dict[str, object] = {"none": None, "true": True, "false": False}
_NUMBER = re.compile(r"(?P<integer>-?[0-9]+|-?0x[0-9a-f]+)|-?(?:[0-9]+\.?[0-9]*(?:e[-+]?[0-9]+)?|inf)|nan")
_BARE = re.compile(r"[!#-'*-:<-Z^-~]+")
_TOKEN = re.compile(r'\s+|;.*|(?P<token>[()\[\]]|b?"(?:[^"\\\n]|\\.)*"|[^\s()\[\]";]+|")')


def atom_text(value: object) -> str:
    """A number, string, bytes, truth value, `None` or enumeration member as it is written."""
    if isinstance(value, Enum):
        value = value.name
    if isinstance(value, str):
        if _BARE.fullmatch(value) and value not in _WORDS and not _NUMBER.fullmatch(value):
            return value
        return json.dumps(value, ensure_ascii=not value.isprintable())
    if isinstance(value, bytes):
        return "b" + json.dumps(value.decode("latin-1"))
    if value is None or isinstance(value, bool):
        return str(value).lower()
    # Python refuses to convert very long decimal numbers.
    return hex(value) if isinstance(value, int) and value.bit_length() > 4096 else repr(value)


class _Group(NamedTuple):
    """What does not fit on one line."""

    opening: str
    parts: list[Line | _Group]
    closing: str
    position: Position | None


def _layout(value: object, language: Language) -> Line | _Group:
    position = None
    if isinstance(value, Node):
        for kind, (show, _) in language.atoms.items():
            if isinstance(value, kind):
                return atom_text(show(value)), None
        items = list(value._values())
        for field in reversed(fields(type(value))):
            if field.required or items[-1] != field.default or type(items[-1]) is float:
                break
            items.pop()
        opening, closing, position = f"({type(value).__name__}", ")", value.pos
    elif isinstance(value, tuple):
        opening, items, closing = "[", list(value), "]"
    else:
        return atom_text(value), None
    parts = []
    for item in items:
        parts.append(_layout(item, language))
    words = [part[0] for part in parts if not isinstance(part, _Group)]
    if len(words) == len(parts) and sum(map(len, words)) + len(words) + len(opening) < _FLAT_WIDTH:
        inner = next((part[-1] for part in parts if isinstance(part[-1], Position)), None)
        text = f"[{' '.join(words)}]" if opening == "[" else " ".join([opening, *words]) + ")"
        return text, position or inner
    return _Group(opening, parts, closing, position)


def _write(part: Line | _Group, indent: int, prefix: str, suffix: str, lines: list[Line]) -> None:
    """Add the lines of one part, the first starting with `prefix` and the last ending with `suffix`."""
    if not isinstance(part, _Group):
        lines.append((prefix + part[0] + suffix, part[1]))
        return
    rest, prefix = part.parts, prefix + part.opening
    indent = min(indent + (1 if part.opening == "[" else 2), _MAX_INDENT)
    if part.opening != "[":
        while len(rest) > 1 and not isinstance(rest[0], _Group) and len(prefix + rest[0][0]) < indent + 50:
            prefix, rest = f"{prefix} {rest[0][0]}", rest[1:]
        lines.append((prefix, part.position))
        prefix = " " * indent
    closing = part.closing + suffix
    if len(closing) > _FLAT_WIDTH:
        closing = part.closing
    for index, inner in enumerate(rest, 1):
        _write(inner, indent, prefix, closing if index == len(rest) else "", lines)
        prefix = " " * indent
    if not rest or closing != part.closing + suffix:
        lines.append((prefix + (suffix if rest else closing), None))


def text_lines(tree: Node, language: Language) -> list[Line]:
    """The lines of a tree's text form, each with the position of its first node."""
    lines: list[Line] = []
    _write(_layout(tree, language), 0, "", "", lines)
    return lines


def read_text(text: str, file: str, language: Language) -> Node:
    """Read the text form. Each node takes the position of its opening parenthesis."""
    opened: list[tuple[str, Position, list[object]]] = [("", Position(file, 1, 1), [])]
    for number, line in enumerate(text.split("\n"), 1):
        for match in _TOKEN.finditer(line):
            if (token := match["token"]) is None:
                continue
            here = Position(file, number, match.start() + 1)
            if token in "([":
                opened.append((token, here, []))
            elif token in ")]":
                bracket, start, items = opened.pop()
                if bracket + token not in ("()", "[]"):
                    raise CompileError(f"this '{token}' closes nothing", here)
                opened[-1][2].append(tuple(items) if token == "]" else _node(items, start, language))
            elif len(opened) == 1:
                raise CompileError(f"expected a program of {language.name}, which starts with '('", here)
            else:
                opened[-1][2].append(_atom(token, here))
    bracket, start, items = opened[-1]
    if bracket:
        raise CompileError(f"this '{bracket}' is never closed", start)
    if len(items) != 1 or not isinstance(items[0], Node):
        raise CompileError(f"expected exactly one ({language.entry.__name__} …)", start)
    return items[0]


def _atom(token: str, here: Position) -> object:
    try:
        if token.startswith('"'):
            return json.loads(token)
        if token.startswith('b"'):
            return json.loads(token[1:]).encode("latin-1")
        if number := _NUMBER.fullmatch(token):
            return int(token, 16 if "x" in token else 10) if number["integer"] else float(token)
    except ValueError:
        raise CompileError("this string or number is malformed", here) from None
    if quote := re.search("[‘’“”]", token):
        raise CompileError(f"{quote[0]} is a curly quote; type a straight one", here)
    return _WORDS.get(token, token)


def _node(items: list[object], start: Position, language: Language) -> Node:
    if not items or not isinstance(items[0], str):
        raise CompileError("expected the name of a production after '('", start)
    try:
        return build_node(language.production(items[0]), items[1:], start, language)
    except (KeyError, TypeError, ValueError) as failure:
        raise CompileError(failure.args[0], start) from None


def build_node(kind: type[Node], values: list[object], position: Position | None, language: Language) -> Node:
    """A node from stored values, in which enumerations' members and the language's atoms are strings."""
    declared = fields(kind)
    if not sum(field.required for field in declared) <= len(values) <= len(declared):
        names = ", ".join(field.name for field in declared) or "nothing"
        raise TypeError(f"{kind.__name__} takes {names}, but is given {len(values)} values")
    values = [_typed(value, field.type, language) for value, field in zip(values, declared, strict=False)]
    return cast("Callable[..., Node]", kind)(*values, pos=position)


def _typed(value: object, declared: FieldType, language: Language) -> object:
    if isinstance(value, str) and str not in declared.atoms and value not in declared.literals:
        for atom in declared.atoms:
            if issubclass(atom, Enum) and value in atom.__members__:
                return atom[value]
        for kind, (_, read) in language.atoms.items():
            if any(issubclass(allowed, kind) or issubclass(kind, allowed) for allowed in declared.nodes):
                return read(value)
    elif isinstance(value, tuple) and declared.element:
        return tuple([_typed(item, declared.element, language) for item in value])
    elif isinstance(value, tuple) and declared.parts and len(value) == len(declared.parts):
        return tuple([_typed(item, part, language) for item, part in zip(value, declared.parts, strict=True)])
    return value
