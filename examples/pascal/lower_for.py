"""With one kind of loop, there is less to translate. The limit is kept, as the body may change `b`.

for i := a to b do S     →     last := b; i := a; while i <= last do begin S; i := i + 1 end
"""

from nanopass import Walk, define_pass

from . import trees as t


@define_pass(t.Checked, t.WhileLoops)
def lower_for(node: t.For, walk: Walk) -> t.Stmt:
    """Turn `for` into `while`, computing the limit once."""
    last, counter = t.Variable(walk.fresh("last_")), t.Fetch(node.counter)
    test = t.Operation(counter, "<=" if node.step > 0 else ">=", t.Fetch(last))
    step = t.Store(node.counter, t.Operation(counter, "+", t.Number(node.step)))
    start = t.Declare(last.name, t.WORD), t.Store(last, node.last), t.Store(node.counter, node.first)
    return t.Sequence((*start, t.While(test, t.Sequence((node.body, step)))))
