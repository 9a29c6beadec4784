"""Trees as JSON: a versioned table of nodes, children first, in which `{"node": 3}` refers to a row."""

from __future__ import annotations

import json
import math
import re
from enum import Enum
from typing import TYPE_CHECKING

from nanopass.diagnostics import CompileError
from nanopass.formats.text import build_node
from nanopass.nodes.fields import fields
from nanopass.nodes.flat import Reference, flatten
from nanopass.nodes.node import Node
from nanopass.position import Position

if TYPE_CHECKING:
    from nanopass.language import Language

FORMAT = "nanopass-tree"
VERSION = 1


def write_json(tree: Node, language: Language) -> str:
    rows = [
        {
            "production": kind.__name__,
            "fields": {field.name: _encode(value) for field, value in zip(fields(kind), values, strict=True)},
            "position": position,
        }
        for kind, values, position in flatten(tree)
    ]
    header = json.dumps({"format": FORMAT, "version": VERSION, "language": language.name})
    return header[:-1] + ', "nodes": [\n' + ",\n".join(map(json.dumps, rows)) + "\n]}\n"


def _encode(value: object) -> object:
    match value:
        case Reference(row):
            return {"node": row}
        case tuple():
            return list(map(_encode, value))
        case Enum():
            return value.name
        case bytes():
            return {"bytes": value.hex()}
        case float() if not math.isfinite(value):
            return {"float": repr(value)}
    return value


def is_stored_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"(format|version|language|nodes)"', text))


def read_json(text: str, file: str, language: Language) -> Node:
    start = Position(file, 1, 1)
    try:
        document = json.loads(text)
    except json.JSONDecodeError as failure:
        raise CompileError(
            f"bad JSON: {failure.msg}", Position(file, failure.lineno, failure.colno)
        ) from None
    except (ValueError, RecursionError):
        raise CompileError("bad JSON: a number is too long or the nesting too deep", start) from None
    match document:
        case {"format": "nanopass-tree", "version": 1, "nodes": [_, *_] as rows}:
            nodes: list[Node] = []
            for row in rows:
                try:
                    nodes.append(_read_row(row, nodes, language))
                except (KeyError, TypeError, ValueError) as failure:
                    raise CompileError(f"in node {len(nodes)}: {failure.args[0]}", start) from None
            return nodes[-1]
        case {"format": "nanopass-tree", "version": int(version)} if version > VERSION:
            raise CompileError(f"this is format version {version}; upgrade nanopass to read it", start)
    raise CompileError(f"expected a JSON object with the format '{FORMAT}', a version and nodes", start)


def _read_row(row: object, nodes: list[Node], language: Language) -> Node:
    match row:
        case {"production": str(name), "fields": dict(stored), **rest}:
            kind = language.production(name)
        case _:
            raise ValueError("expected an object with a production and its fields")
    declared = {field.name: field for field in fields(kind)}
    for name in [*stored, *declared]:
        if name not in declared or (name not in stored and declared[name].required):
            raise ValueError(
                f"{kind.__name__} {'needs the' if name in declared else 'has no'} field '{name}'"
            )
    values = [
        _decode(stored[name], nodes) if name in stored else field.default for name, field in declared.items()
    ]
    match rest.get("position"):
        case [str(file), int(line), int(column)]:
            return build_node(kind, values, Position(file, line, column), language)
    return build_node(kind, values, None, language)


def _decode(value: object, nodes: list[Node]) -> object:
    match value:
        case {"node": int(row)}:
            if not 0 <= row < len(nodes):
                raise ValueError(f"node {row} does not come before it")
            return nodes[row]
        case {"bytes": str(digits)}:
            return bytes.fromhex(digits)
        case {"float": str(spelling)}:
            return float(spelling)
        case list():
            return tuple([_decode(item, nodes) for item in value])
    return value
