"""Flow graphs and DAGs, drawn in Graphviz's DOT."""

from collections.abc import Hashable

from languages.quads import nodes as q
from languages.quads.operands import defined, operands, successors
from languages.quads.text.printer import show_name
from languages.quads.values import Dag, DagFunction
from languages.quads.values.text import ValuePrinter
from languages.quads.views.operations import blocks_of, operator_of, spell
from nanopass.analysis import Drawing


def dot(program: q.Program) -> str:
    """A frame for each function, holding its blocks as text or, if they are DAGs, as graphs."""
    drawing, printer = Drawing(), ValuePrinter([item.name for item in program.globals])
    for function in program.functions:
        with drawing.group(function.name):
            _draw(drawing, function, printer)
    return str(drawing)


def drawings(program: q.Program) -> dict[str, Drawing]:
    """What `dot` shows, with a drawing of its own for each function."""
    printer = ValuePrinter([item.name for item in program.globals])
    return {function.name: _draw(Drawing(), function, printer) for function in program.functions}


def _draw(drawing: Drawing, function: q.Routine, printer: ValuePrinter) -> Drawing:
    if isinstance(function, DagFunction):
        _draw_dags(drawing, function)
    else:
        printer.enter(function)
        _draw_blocks(drawing, function, printer)
    return drawing


def _draw_blocks(drawing: Drawing, function: q.Routine, printer: ValuePrinter) -> None:
    blocks = blocks_of(function)
    places = {block[0].name: place for place, block in enumerate(blocks) if isinstance(block[0], q.Label)}
    for place, block in enumerate(blocks):
        drawing.node((function.name, place), "\n".join([text for text, _ in printer.lines(block)]))
    for place, (*_, last) in enumerate(blocks):
        for label in successors(last):
            drawing.edge((function.name, place), (function.name, places[label]), _outcome(last, label))
        if not isinstance(last, q.Terminator):
            drawing.edge((function.name, place), (function.name, place + 1))


def _outcome(jump: q.Quad, label: str) -> str:
    if isinstance(jump, q.If):
        return "true" if jump.sense else "false"
    if isinstance(jump, q.Branch) and jump.then != jump.otherwise:
        return "true" if label == jump.then else "false"
    return ""


def _draw_dags(drawing: Drawing, function: DagFunction) -> None:
    """Each DAG hangs from its label and its exit; dashed edges are the flow of control between them."""
    for dag in function.blocks:
        with drawing.group(""):
            drawing.node((function.name, dag.label), f"{show_name(dag.label)}: {_exit_text(dag.exit)}")
            _draw_dag(drawing, (function.name, dag.label), dag)
    for dag in function.blocks:
        for label in successors(dag.exit):
            drawing.edge(
                (function.name, dag.label), (function.name, label), _outcome(dag.exit, label), dashed=True
            )


def _exit_text(exit: q.Terminator) -> str:
    return "if " * isinstance(exit, q.Branch) + operator_of(exit)


def _draw_dag(drawing: Drawing, block: Hashable, dag: Dag) -> None:
    names: dict[q.Value, list[str]] = {}
    for name in dag.names:
        names.setdefault(name.value, []).append(spell(name.target))
    interior = {defined(quad) for quad in dag.body}
    read = [value for quad in (*dag.body, *dag.names, dag.exit) for value in operands(quad)]
    for leaf in dict.fromkeys([value for value in read if value not in interior]):
        drawing.node((block, leaf), _captioned(spell(leaf), names.get(leaf, [])), shape="plain")
    for place, quad in enumerate(dag.body):
        node = defined(quad)
        attached = names.get(node, []) if node else []
        if isinstance(quad, q.Input):  # to a reader, the leaves of a listing
            drawing.node((block, node), _captioned(show_name(quad.name), attached), shape="plain")
            continue
        text = operator_of(quad) + (f" {show_name(quad.name)}" if isinstance(quad, q.Output) else "")
        caption = _captioned(text, [spell(node), *attached] if node else [])
        drawing.node((block, node or place), caption, shape="ellipse" if node else "box")
    for key, quad in [
        *[((block, defined(quad) or at), quad) for at, quad in enumerate(dag.body)],
        (block, dag.exit),
    ]:
        children = operands(quad)
        for side, child in enumerate(children, 1):
            drawing.edge(key, (block, child), str(side) if len(children) > 1 else "")


def _captioned(text: str, names: list[str]) -> str:
    return f"{text}\n{{{', '.join(names)}}}" if names else text
