import operator
import shutil
import subprocess

import pytest

from nanopass import CompileError
from nanopass.attributes import (
    AttributeGrammarBuilder,
    CycleError,
    DependencyGraph,
    LLEvaluator,
    LREvaluator,
    in_passes,
    in_topological_order,
    is_l_attributed,
    is_s_attributed,
    is_strongly_acyclic,
    on_demand,
    possible_cycle,
)
from nanopass.parsing import GrammarError, LLTable, LRParser, read_sentence, with_trees


def graph_of(attributes, text, **inherited):
    tree = LRParser(with_trees(attributes.grammar), cache=False).parse(
        read_sentence(attributes.grammar, text)
    )
    return DependencyGraph(attributes, tree, **inherited)


def by_every_method(attributes, text, name, **inherited):
    """The one value that all the methods that apply agree on."""
    graph, tokens = graph_of(attributes, text, **inherited), read_sentence(attributes.grammar, text)
    results = [evaluate(graph) for evaluate in (on_demand, in_topological_order, in_passes)]
    if is_l_attributed(attributes):
        results.append(LREvaluator(attributes).parse(tokens, **inherited))
        if not LLTable(attributes.grammar).conflicts:
            results.append(LLEvaluator(attributes).parse(tokens, **inherited))
    assert all(result[name] == results[0][name] for result in results)
    return results[0][name]


def classes(attributes):
    return is_s_attributed(attributes), is_l_attributed(attributes), is_strongly_acyclic(attributes)


def calculator():
    g = AttributeGrammarBuilder()
    g.synthesised("val", "E", "T", "F")
    g.add("E -> E + T", ("E.val = E1.val, T.val", operator.add))
    g.add("T -> T '*' F", operator.mul)
    g.add("E -> T;  T -> F")
    g.add("F -> 3 | 4 | 5", int)
    return g.build()


def test_synthesised_attributes():
    assert classes(calculator()) == (True, True, True)
    assert by_every_method(calculator(), "3 * 4 + 5", "val") == 17
    assert by_every_method(calculator(), "3" + "+4" * 1500, "val") == 6003


def test_postfix_without_left_recursion():
    g = AttributeGrammarBuilder()
    g.synthesised("code")
    g.inherited("left", "R")
    g.add("E -> T R", "R.left = T.code", "E.code = R.code")
    g.add("R -> + T R | - T R", ("R1.left = R.left, T.code, $1.text", "{} {} {}".format), "R.code = R1.code")
    g.add("R -> ε", "R.code = R.left")
    g.add("T -> 9 | 5 | 2", "T.code = $1.text")
    assert classes(g.build()) == (False, True, True)
    assert by_every_method(g.build(), "9 - 5 + 2", "code") == "9 5 - 2 +"


def declarations():
    g = AttributeGrammarBuilder()
    g.synthesised("names", "D", "L")
    g.synthesised("type", "T")
    g.inherited("type", "L")
    g.add("D -> T L", "L.type = T.type")
    g.add("T -> int | real", str)
    g.add(
        "L -> L , x | L , y | L , z", ("L.names = L1.names, $3, L.type", lambda old, n, kind: old | {n: kind})
    )
    g.add("L -> x | y | z", ("L.names = $1, L.type", lambda name, kind: {name: kind}))
    return g.build()


def test_an_inherited_type_reaches_each_name():
    assert by_every_method(declarations(), "real x, y, z", "names") == dict.fromkeys("xyz", "real")
    marked = LREvaluator(declarations()).grammar
    assert [str(p) for p in marked.productions if "⟨" in str(p)] == ["D → T ⟨M1⟩ L", "⟨M1⟩ → ε"]


def test_numbering_leaves_is_l_attributed():
    g = AttributeGrammarBuilder()
    g.inherited("before", "N")
    g.synthesised("after", "N")
    g.add("N -> ( N N )", "N2.before = N1.after", "N.after = N2.after")
    g.add("N -> leaf", ("N.after = N.before", lambda count: count + 1))
    assert classes(g.build()) == (False, True, True)
    assert by_every_method(g.build(), "((leaf leaf) leaf)", "after", before=10) == 13
    assert in_passes(graph_of(g.build(), "(leaf leaf)", before=0)).passes == 1
    with pytest.raises(CompileError, match="inherited attributes of N are before"):
        graph_of(g.build(), "leaf")


def test_empty_first_and_next_take_two_traversals():
    g = AttributeGrammarBuilder()
    g.synthesised("empty", "R")
    g.synthesised("first", "R")
    g.inherited("next", "R")
    g.add("R -> 0 | 1 | 2 | 3 | 4", ("R.empty", bool), ("R.first = $1", lambda leaf: {int(leaf)}))
    g.add(
        "R -> '[' R '|' R ']'",
        ("R.empty = R1.empty, R2.empty", operator.or_),
        ("R.first = R1.first, R2.first", operator.or_),
    )
    g.add("R -> '<' R '>'", ("R.empty", lambda: True), ("R1.next = R1.first, R.next", operator.or_))

    def reach(first, empty, beyond):
        return first | beyond if empty else first

    g.add(
        "R -> '(' R R ')'",
        ("R.empty = R1.empty, R2.empty", operator.and_),
        ("R.first = R1.first, R1.empty, R2.first", reach),
        ("R1.next = R2.first, R2.empty, R.next", reach),
    )
    assert classes(g.build()) == (False, False, True)
    graph = graph_of(g.build(), "(<[0|1]> (2 [3|4]))", next=set())
    result = in_passes(graph)
    leaves = [number for number, children in enumerate(graph.children) if len(children) == 1]
    assert (result.passes, result["empty"], result["first"]) == (2, False, {0, 1, 2})
    assert [result.of(leaf, "next") for leaf in leaves] == [{0, 1, 2}, {0, 1, 2}, {3, 4}, set(), set()]
    with pytest.raises(GrammarError, match="not L-attributed"):
        LLEvaluator(g.build())


def crossed(*more):
    g = AttributeGrammarBuilder()
    g.synthesised("out", "S")
    for name in "12":
        g.inherited("i" + name, "L")
        g.synthesised("s" + name, "L")
    g.add("S -> L", "L.i1 = L.s2", "L.i2 = L.s1", ("S.out = L.s1, L.s2", operator.add))
    g.add("L -> a", "L.s1 = L.i1", ("L.s2", lambda: 0))
    g.add("L -> b", ("L.s1", lambda: 0), "L.s2 = L.i2")
    for rule in more:
        g.add(*rule)
    return g.build()


def test_acyclic_but_not_strongly_acyclic():
    assert classes(crossed()) == (False, False, False)
    assert (
        possible_cycle(crossed()).startswith("in 'S → L': ") and possible_cycle(crossed()).count(" → L.") == 4
    )
    assert [by_every_method(crossed(), text, "out") for text in "ab"] == [0, 0]


@pytest.mark.parametrize("evaluate", [on_demand, in_topological_order, in_passes])
def test_a_cycle_is_reported_with_its_path(evaluate):
    graph = graph_of(crossed(("L -> c", "L.s1 = L.i1", "L.s2 = L.i2")), "c")
    with pytest.raises(CycleError, match=r"^<input>:1:1") as failure:
        evaluate(graph)
    path = str(failure.value).split("cycle: ")[1].split(" → ")
    assert path[0] == path[-1] and " ".join(path[1:]) in "L#1.i1 L#1.s1 L#1.i2 L#1.s2 " * 2


def test_demand_computes_only_what_is_needed():
    g = AttributeGrammarBuilder()
    g.synthesised("cheap", "S")
    g.synthesised("fatal", "S")
    g.add("S -> a", ("S.cheap", int), ("S.fatal", lambda: 1 / 0))
    assert dict(on_demand(graph_of(g.build(), "a"), "cheap")) == {"cheap": 0}


def test_repetitions_hand_attributes_down_and_gather_them_up():
    g = AttributeGrammarBuilder()
    g.synthesised("value")
    g.inherited("scale", "S", "N")
    g.add("S -> N (',' N)* ('!' N+)? '.'?", lambda *values: values)
    g.add("N -> 1 | 2", ("N.value = $1, N.scale", lambda digit, scale: int(digit) * scale))
    assert by_every_method(g.build(), "1, 2, 1 ! 2 1 .", "value", scale=10) == (10, (20, 10), (20, 10), ".")
    assert by_every_method(g.build(), "2", "value", scale=1) == (2, (), None, None)


@pytest.mark.parametrize(
    ("equations", "message"),
    [
        ([], "no equation defines E.val"),
        (["E.val = T.val"], "'T' is not one of its symbols"),
        (["E.val = T1.vall"], "did you mean 'val'"),
        (["T1.val = E.val"], "not for this production to define"),
        (["E.val = T1.val", "E.val = T2.val"], "defined twice"),
        (["E.val = T1.val, T2.val"], "needs a function"),
    ],
)
def test_mistakes_are_caught_when_the_grammar_is_built(equations, message):
    g = AttributeGrammarBuilder()
    g.synthesised("val")
    g.add("E -> T T", *equations)
    g.add("T -> 1", int)
    with pytest.raises(GrammarError, match=f"in 'E → T T': .*{message}"):
        g.build()


@pytest.mark.skipif(shutil.which("dot") is None, reason="Graphviz is not installed")
def test_the_dependency_graph_is_drawn():
    drawing = graph_of(declarations(), "real x, y").dot()
    plain = subprocess.run(
        ["dot", "-Tplain"], input=drawing, capture_output=True, text=True, check=True
    ).stdout
    assert plain.count(" solid black\n") == 9
