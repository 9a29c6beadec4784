"""A nested routine reaches the variables around it through *static links*.

Variables that inner routines use move into a `frame`, whose first word points at the frame of the
enclosing routine. Each routine is passed that pointer as `link`. All other variables stay apart, so the
optimiser can keep them in registers. Two levels below the declaration of `x`:

    Store(x, 1)     →     Store(Fetch(link) + offset of x, 1)
"""

from typing import NamedTuple

from nanopass import define_pass, find, rewrite

from . import trees as t


class Frame(NamedTuple):
    offsets: dict[str, int]
    routines: set[str]  # those declared directly inside


@define_pass(t.WhileLoops, t.Flat, traverse=False)
def add_static_links(main: t.Nest) -> t.Unit:
    """Lift nested routines to the top, passing each the frame of the routine around it."""
    return t.Unit(tuple(lift(main, [])))


def lift(nest: t.Nest, outer: list[Frame]) -> list[t.Routine]:
    """A routine and all those inside it. `outer` has the frames around it, nearest first."""
    captured = {variable.name for inner in nest.inner for variable in find(inner, t.Variable)}
    frames, size = [Frame({}, {inner.routine.name for inner in nest.inner}), *outer], t.WORD
    for declaration in find(nest.routine, t.Declare):
        if declaration.name in captured:
            frames[0].offsets[declaration.name], size = size, size + declaration.size

    def frame(hops: int) -> t.Expr:
        """The address of the frame that many routines further out."""
        if hops == 0:
            return t.Variable("frame")
        return t.Argument("link") if hops == 1 else t.Fetch(frame(hops - 1))

    def reach(node: t.Variable) -> t.Expr:
        for hops, (offsets, _) in enumerate(frames):
            if node.name in offsets:
                return t.Operation(frame(hops), "+", t.Number(offsets[node.name]))
        return node

    def pass_link(node: t.Call) -> t.Call:
        links = [frame(hops) for hops, (_, routines) in enumerate(frames) if node.name in routines]
        return node.replace(arguments=(*links, *node.arguments))

    routine = rewrite(rewrite(nest.routine, t.Variable, reach), t.Call, pass_link)
    routine = rewrite(routine, t.Declare, lambda node: t.Sequence() if node.name in captured else node)
    if nest.inner:
        link = t.Store(frame(0), frame(1) if outer else t.Number(0))
        routine = routine.replace(body=t.Sequence((t.Declare("frame", size), link, routine.body)))
    if outer:
        routine = routine.replace(parameters=("link", *routine.parameters))
    return [routine, *[lifted for inner in nest.inner for lifted in lift(inner, frames)]]
