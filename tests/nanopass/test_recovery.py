"""Passes that say `recovers` report their errors together."""

import pytest

from nanopass import CompileError, Language, Node, Pipeline, Position, define_pass, error


class Item(Node):
    value: int


class Items(Node):
    items: tuple[Item, ...]


Lists = Language("Lists", entry=Items, productions=[Items, Item])
TREE = Items(tuple(Item(n, pos=Position("list", n, 1)) for n in (1, 2, 3)))


def refusing(value, recovers=True):
    @define_pass(Lists, recovers=recovers)
    def refuse(node: Item) -> Item:
        if node.value == value:
            error(str(value))
        return node

    return refuse


@define_pass(Lists, recovers=True)
def crash(node: Item) -> Item:
    raise KeyError


@pytest.mark.parametrize(
    ("passes", "reported"),
    [
        ([refusing(3), refusing(0), refusing(1), refusing(2)], "123"),
        ([refusing(3, recovers=False), refusing(1)], "3"),
        ([refusing(3), refusing(2, recovers=False), refusing(1)], "3"),
        ([refusing(3), crash, refusing(1)], "3"),
    ],
)
def test_errors_are_gathered_as_far_as_the_passes_recover(passes, reported):
    with pytest.raises(CompileError) as raised:
        Pipeline(passes)(TREE)
    assert "".join(each.message for each in raised.value.diagnostics) == reported
