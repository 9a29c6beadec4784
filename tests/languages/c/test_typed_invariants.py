"""Each invariant of the typed languages notices a tree that breaks it."""

import pytest

from languages.c import typed as c
from languages.c.types import CHAR, DOUBLE, INT, VOID, Function, Struct
from nanopass import NotInLanguage

ONE = c.Constant(1)


def function(*body: c.Stmt) -> c.FunctionDefinition:
    return c.FunctionDefinition("f", "external", Function(VOID, ()), (), c.Block(body))


@pytest.mark.parametrize(
    ("body", "complaint"),
    [
        ([c.Evaluate(c.Local("x", INT))], "declares the local x 0 times"),
        ([c.Declare("x", INT, 4), c.Declare("x", INT, 4)], "declares the local x 2 times"),
        ([c.Goto("out")], "declares the label out 0 times"),
        ([c.Switch(ONE, INT, c.Continue())], "no loop or switch"),
        ([c.Evaluate(c.Dereference(ONE, INT))], "Dereference has a type that does not suit it"),
        ([c.Evaluate(c.Assign(ONE, ONE))], "Assign has a type that does not suit it"),
        ([c.Evaluate(c.Unary("-", c.Constant(1, CHAR), CHAR))], "Unary has a type"),
        ([c.Declare("x", Struct("struct", "s"), 4)], "Declare has a type"),
        ([c.Evaluate(c.Binary("+", ONE, c.Convert(ONE, VOID), INT))], "takes 'void' as 'int'"),
        ([c.Evaluate(c.Binary("+", ONE, c.Constant(1.0, DOUBLE), DOUBLE))], "needs 'double', not 'int'"),
    ],
)
def test_a_broken_function_is_noticed(body, complaint):
    with pytest.raises(NotInLanguage, match=complaint):
        c.LinkedC.verify(c.Program((), (function(*body),)))


def test_a_second_definition_is_noticed():
    with pytest.raises(NotInLanguage, match="f is defined 2 times"):
        c.LinkedC.verify(c.Program((), (function(), function())))
