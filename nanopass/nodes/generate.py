"""Writes each production's methods as straight-line Python, the first time that each is needed.

For `Add(left: Expr, right: Expr)` the constructor checks two classes, joins two masks and fills five
slots, with no loop over fields. Only field names, which are identifiers, enter the generated text.
"""

from collections.abc import Callable
from typing import Literal, cast

from nanopass.disk_cache import compile_cached
from nanopass.nodes import structure
from nanopass.nodes.fields import Field, FieldType, admit, fields
from nanopass.nodes.node import DefinitionError, Node
from nanopass.position import ambient

Shape = Literal["atom", "node", "maybe", "nodes", "other"]
_KEEP = object()


def _shape(declared: FieldType) -> Shape:
    """How nodes occur in a field: never, once, at most once, in a plain tuple, or some other way."""
    if not declared.kinds():
        return "atom"
    if _is_single(declared):
        return "maybe" if declared.atoms or declared.literals else "node"
    if declared.element and declared == FieldType(element=FieldType(nodes=declared.element.nodes)):
        return "nodes"
    return "other"


def _is_single(declared: FieldType) -> bool:
    return declared.element is None and declared.parts is None


def _compile(kind: type[Node], name: str, lines: list[str], **extra: object) -> Callable[..., object]:
    namespace = {
        "_kind": kind,
        "_Node": Node,
        "_structure": structure,
        "_type": type,
        "_KEEP": _KEEP,
        **extra,
    }
    exec(compile_cached("\n".join(lines), f"<{kind.__name__}.{name}>"), namespace)
    function = cast("Callable[..., object]", namespace[name])
    function.__qualname__ = kind.__name__ if name == "__new__" else f"{kind.__name__}.{name}"
    return function


def install_constructor(kind: type[Node]) -> None:
    """Give a production its `__new__`.

    The node is filled in as an instance of a mutable twin class and then becomes the real thing, which
    takes half the time of going round `__setattr__` for each slot.
    """
    declared = fields(kind)
    mutable = {"__slots__": (), "__setattr__": object.__setattr__, "__delattr__": object.__delattr__}
    twin = type.__new__(type(kind), kind.__name__, (kind,), mutable)
    known: list[set[type]] = []  # for each field, the classes that need no second look

    def check(index: int, value: object) -> object:
        value = admit(kind, index, value)
        items = value if isinstance(value, tuple) else (value,)
        known[index].update([type(item) for item in items if isinstance(item, Node)])
        return value

    extra: dict[str, object] = {"_twin": twin, "_new": object.__new__, "_check": check, "_ambient": ambient}
    parameters, body = [], ["_mask = _bit"]
    for index, field in enumerate(declared):
        if field.required and index and not declared[index - 1].required:
            raise DefinitionError(
                f"{kind.__name__}.{field.name} needs a default, as the field before has one"
            )
        single = field.type.element or field.type
        known.append(set(single.atoms))
        extra |= {f"_known{index}": known[index], f"_default{index}": field.default}
        extra[f"_literals{index}"] = single.literals
        parameters.append(field.name if field.required else f"{field.name}=_default{index}")
        body += _checks(index, field)
    body += ["_self = _new(_twin)", *(f"_self.{field.name} = {field.name}" for field in declared)]
    body += ["_self.pos = pos or _ambient.position", "_self._mask = _mask", "_self._hash = None"]
    body += ["_self.__class__ = _kind", "return _self"]
    header = f"def __new__({', '.join(['_cls', *parameters])}, *, pos=None):"
    constructor = _compile(
        kind, "__new__", [header, *_indent(body)], _tuple=tuple, _bit=kind._schema.bit, **extra
    )
    type.__setattr__(kind, "__new__", staticmethod(constructor))


def _checks(index: int, field: Field) -> list[str]:
    name, shape = field.name, _shape(field.type)
    check = f"{name} = _check({index}, {name})"
    if shape == "nodes":
        return [
            f"if _type({name}) is not _tuple: {check}",
            f"for _item in {name}:",
            f"    if _type(_item) not in _known{index}: _check({index}, (_item,))",
            "    _mask |= _item._mask",
        ]
    if (
        field.type.element
        and _is_single(field.type.element)
        and field.type == FieldType(element=field.type.element)
    ):
        lines = [
            f"if _type({name}) is not _tuple: {check}",
            f"for _item in {name}:",
            f"    if _type(_item) not in _known{index} and _item not in _literals{index}: {check}",
        ]
        joining = ["    if _structure.is_node(_item, _Node): _mask |= _item._mask"]
        return lines if shape == "atom" else lines + joining
    if shape == "other":
        return [check, f"for _item in _structure.nodes_in({name}): _mask |= _item._mask"]
    if not _is_single(field.type):
        return [check]
    doubts = [f"_type({name}) not in _known{index}"] if field.type.atoms or field.type.nodes else []
    doubts += [f"{name} not in _literals{index}"] if field.type.literals else []
    lines = [f"if {' and '.join(doubts)}: {check}"]
    if shape != "atom":
        lines.append(f"if {_holds_node(field, name)}: _mask |= {name}._mask")
    return lines


def _holds_node(field: Field, value: str) -> str:
    if field.type.literals or set(field.type.atoms) - {type(None)}:
        return f"_structure.is_node({value}, _Node)"
    return f"{value} is not None" if field.type.atoms else "True"


def _indent(lines: list[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def _key(field: Field, owner: str) -> str:
    """What equality compares. A float goes by its spelling: `nan` equals itself, and -0.0 is not 0.0."""
    value = f"{owner}.{field.name}"
    if any(float in inner.atoms for inner in field.type.nested()):
        return f"({value} if _type({value}) is int else _structure.spelled({value}))"
    return value


def _equality(declared: tuple[Field, ...]) -> list[str]:
    atoms_first = sorted(declared, key=lambda field: _shape(field.type) != "atom")
    same = [f"{_key(field, 'self')} == {_key(field, 'other')}" for field in atoms_first]
    return [
        "def __eq__(self, other):",
        "    if self is other: return True",
        "    if _type(other) is not _kind: return False",
        f"    try: return {' and '.join(same) or 'True'}",
        "    except RecursionError: return _structure.equal_without_recursion(self, other)",
    ]


def _hashing(declared: tuple[Field, ...]) -> list[str]:
    return [
        "def __hash__(self):",
        "    known = self._hash",
        "    if known is None:",
        f"        try: known = hash((_kind.__name__, {', '.join(_key(f, 'self') for f in declared)}))",
        "        except RecursionError: return _structure.hash_without_recursion(self)",
        "        _structure.set_hash(self, known)",
        "    return known",
    ]


def _replacement(declared: tuple[Field, ...]) -> list[str]:
    names = [field.name for field in declared]
    kept = [f"_self.{name} if {name} is _KEEP else {name}" for name in [*names, "pos"]]
    return [
        f"def replace(_self, *, {', '.join(f'{name}=_KEEP' for name in [*names, 'pos'])}):",
        f"    return _build({', '.join(['_kind', *kept[:-1]])}, pos={kept[-1]})",
    ]


def _values(declared: tuple[Field, ...]) -> list[str]:
    return [f"def _values(self): return ({''.join(f'self.{field.name}, ' for field in declared)})"]


def _children(declared: tuple[Field, ...]) -> list[str]:
    forms = {"node": "{0}", "maybe": "*([{0}] if {1} else ())", "nodes": "*{0}"}
    items = [
        forms.get(shape, "*_structure.nodes_in({0})").format(value, _holds_node(field, value))
        for field in declared
        for shape, value in [(_shape(field.type), f"self.{field.name}")]
        if shape != "atom"
    ]
    return [f"def _children(self): return [{', '.join(items)}]"]


def _strings(declared: tuple[Field, ...]) -> list[str]:
    """Add the node's own strings to one list, and its children to another."""
    lines = ["def _strings(self, strings, nodes):", "    pass"]
    for field in declared:
        value, shape = f"self.{field.name}", _shape(field.type)
        if any(str in inner.atoms for inner in field.type.nested()):
            plain = field.type == FieldType(atoms=(str,))
            lines.append(
                f"    strings.append({value})" if plain else f"    strings += _structure.strings_in({value})"
            )
        if shape in ("node", "maybe"):
            lines.append(f"    if {_holds_node(field, value)}: nodes.append({value})")
        elif shape != "atom":
            lines.append(f"    nodes += {value if shape == 'nodes' else f'_structure.nodes_in({value})'}")
    return lines


def _descent(declared: tuple[Field, ...]) -> list[str]:
    """Hand each child that holds something `wanted` to its handler; rebuild only if one changed."""
    lines = ["def _descend(self, handlers, wanted, walk):", "    changed = False"]
    arguments = []
    for index, field in enumerate(declared):
        shape, new = _shape(field.type), f"new{index}"
        arguments.append(f"self.{field.name}" if shape == "atom" else new)
        if shape == "atom":
            continue
        if shape in ("node", "maybe"):
            test = f"{_holds_node(field, 'old')} and old._mask & wanted"
            step = f"{new} = handlers[_type(old)](old, handlers, wanted, walk)"
        else:
            test = "old"
            function = "visit_nodes" if shape == "nodes" else "visit_nested"
            step = f"{new} = _structure.{function}(old, handlers, wanted, walk)"
        lines += _indent([f"{new} = old = self.{field.name}", f"if {test}:"])
        lines += _indent(_indent([step, f"if {new} is not old: changed = True"]))
    return [
        *lines,
        f"    return _build({', '.join(['_kind', *arguments])}, pos=self.pos) if changed else self",
    ]


_WRITERS = {
    "__eq__": _equality,
    "__hash__": _hashing,
    "replace": _replacement,
    "_values": _values,
    "_children": _children,
    "_strings": _strings,
    "_descend": _descent,
}


def generated(kind: type[Node], method: str) -> Callable[..., object]:
    """The method of that name, written and installed now if this is its first use."""
    if method not in vars(kind):
        function = _compile(kind, method, _WRITERS[method](fields(kind)), _build=kind.__new__)
        type.__setattr__(kind, method, function)
    return cast("Callable[..., object]", vars(kind)[method])
