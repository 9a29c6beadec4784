"""The order of evaluation decides how many values wait in registers at once. As Sethi and Ullman showed, it
pays to compute a node's operands just before it, the one that needs more registers first.

    t1 = a + b            t2 = c + d
    t2 = c + d      →     t3 = e - t2
    t3 = e - t2           t1 = a + b
    n1 = t1 - t3          n1 = t1 - t3

Nodes move only within the stretch between two effects, such as stores and calls. The one exception is
`i + 1`, which waits until it is needed so that the old `i` and the new are not both alive.
"""

from languages.quads import Input, Quad, SaveStack, Var
from languages.quads.flow import names_used, plus_constant, with_body
from languages.quads.operands import defined, has_effect, operands
from languages.quads.values import Dag, Dags
from nanopass import define_pass


@define_pass(Dags, traverse=False, no_costlier=True)
def order_nodes(dag: Dag) -> Dag:
    """Evaluate each DAG in an order that needs few registers."""
    if len(dag.body) < 2:
        return dag
    places = {node.name: place for place, quad in enumerate(dag.body) if (node := defined(quad))}
    prerequisites, steps = _prerequisites(dag, places)
    order: dict[int, Quad] = {}

    def evaluate(place: int) -> None:
        if place not in order:
            for earlier in prerequisites[place]:
                evaluate(earlier)
            order[place] = dag.body[place]

    start = 0
    for end in [place for place, quad in enumerate(dag.body) if _is_fixed(quad)] + [len(dag.body)]:
        stretch = range(start, min(end + 1, len(dag.body)))
        inner = {earlier for place in stretch if place not in steps for earlier in prerequisites[place]}
        for root in stretch:
            if root not in inner and root not in steps:
                evaluate(root)
        start = end + 1
    for place in sorted(steps):
        evaluate(place)
    return with_body(dag, order.values())


def _is_fixed(quad: Quad) -> bool:
    return has_effect(quad) or type(quad) is SaveStack


def _prerequisites(dag: Dag, places: dict[str, int]) -> tuple[list[list[int]], set[int]]:
    """What must come before each node, in the best order; and the nodes that just step a variable."""
    variables = {name.value.name: name.target for name in dag.names if type(name.value) is Var}
    needs: list[int] = []  # in registers; a leaf needs one only on the left, where it is overwritten
    readers: dict[str, list[int]] = {}
    prerequisites, steps = [], set()
    for place, quad in enumerate(dag.body):
        children = []
        for side, value in enumerate(operands(quad)):
            child = places.get(value.name) if type(value) is Var else None
            is_leaf = child is None or type(dag.body[child]) is Input
            children.append(
                (needs[child] if child is not None and not is_leaf else int(side == 0), is_leaf, child)
            )
        children.sort(key=lambda child: (-child[0], child[1]))
        needs.append(max([need + rank for rank, (need, _, _) in enumerate(children)], default=1))
        prerequisites.append([child for _, _, child in children if child is not None])
        node = defined(quad)
        if node and (variable := variables.get(node.name)):
            prerequisites[-1] += readers.pop(variable.name, [])  # they want the value that this replaces
            if (added := plus_constant(quad)) and added[0] == variable:
                steps.add(place)
        for name in names_used(quad):
            readers.setdefault(name, []).append(place)
    return prerequisites, steps
