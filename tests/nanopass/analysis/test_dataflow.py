"""Dataflow analyses of a toy language whose instruction `"x=ab"` writes x and reads a and b."""

import random

from nanopass.analysis import Graph, available_expressions, liveness, next_uses, reaching_definitions


def uses(instruction):
    return instruction[2:]


def defines(instruction):
    return instruction[0]


LOOP = Graph({"top": ["test"], "test": ["body", "end"], "body": ["test"], "end": []})
CODE = {"top": ["i=", "t=ab", "u=ai"], "test": ["c=in"], "body": ["s=st", "i=i"], "end": ["r=s"]}


def test_liveness():
    live = liveness(LOOP, CODE, uses, defines, at_exit="ru")
    assert sorted(live.facts_before("top")) == ["a", "b", "n", "s"]
    assert sorted(live.facts_after("body")) == ["i", "n", "s", "t", "u"]
    assert not live.holds_after("test", "c")


def test_reaching_definitions():
    reaching = reaching_definitions(LOOP, CODE, defines)
    assert [d for d in reaching.facts_before("end") if d.variable == "i"] == [
        ("top", 0, "i"),
        ("body", 1, "i"),
    ]
    assert not reaching.holds_after("body", ("top", 0, "i"))


def test_available_expressions():
    available = available_expressions(LOOP, CODE, lambda i: uses(i) or None, list, defines)
    assert available.facts_before("test") == ["ab"]
    assert available.facts_before("end") == ["ab", "in"]


def test_next_uses():
    assert next_uses(["t=ab", "u=ta", "t=uu"], uses, defines, live_out="tb") == [
        {"t": 1, "a": 1, "b": 3},
        {"u": 2, "t": None, "a": None},
        {"t": 3, "u": None},
    ]


def test_liveness_agrees_with_a_search_of_the_paths():
    for seed in range(200):
        rng = random.Random(seed)
        edges = {n: rng.sample(range(8), rng.randint(0, 2)) for n in range(8)}
        code = {n: [f"{rng.choice('abc')}={rng.choice('abc')}"] for n in edges}
        live = liveness(Graph(edges), code, uses, defines)
        for start in edges:
            for variable in "abc":
                path = [start]
                for node in path:
                    if defines(code[node][0]) != variable:
                        path += [n for n in edges[node] if n not in path]
                assert live.holds_before(start, variable) == any(uses(code[n][0]) == variable for n in path)
