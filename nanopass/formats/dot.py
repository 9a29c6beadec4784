"""Trees as Graphviz drawings."""

from nanopass.formats.text import atom_text
from nanopass.nodes.fields import fields
from nanopass.nodes.node import Node
from nanopass.nodes.structure import nodes_in


def dot_string(text: str) -> str:
    """Text as a quoted DOT label that shows exactly those characters."""
    shown = "".join(char if char.isprintable() or char == "\n" else ascii(char)[1:-1] for char in text)
    escaped = shown.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;").replace("\n", "\\n")
    return f'"{escaped}"'


def tree_dot(tree: Node) -> str:
    """A box for each node, holding its plain fields, and an arrow for each child."""
    lines = ["digraph tree {", '  ordering=out; node [shape=box, fontname="monospace"];']
    order = [tree]
    for number, node in enumerate(order):
        label = [type(node).__name__]
        for field, value in zip(fields(type(node)), node._values(), strict=True):
            below = nodes_in(value)
            if not below:
                label.append(f"{field.name}: {plain_text(value):.60}")
            for index, child in enumerate(below):
                name = field.name if child is value else f"{field.name}[{index}]"
                lines.append(f"  n{number} -> n{len(order)} [label={dot_string(name)}];")
                order.append(child)
        caption = dot_string("\n".join(label))
        lines.append(f"  n{number} [label={caption}];")
    return "\n".join([*lines, "}", ""])


def plain_text(value: object) -> str:
    """A field's value that holds no nodes."""
    return f"[{' '.join(map(plain_text, value))}]" if isinstance(value, tuple) else atom_text(value)
