"""The meaning of trees: that of the quads which compute each of their nodes into a temporary."""

from languages.machine import trees
from languages.quads import nodes as quads
from languages.quads.nodes import Const, Program, Quad, Value, Var
from nanopass import FreshNames, located, rewrite


def flatten(program: Program) -> Program:
    """The program as a program of `Quads`."""
    fresh = FreshNames(program)
    return rewrite(program, trees.TreeFunction, lambda function: _Flattener(fresh).function(function))


class _Flattener:
    def __init__(self, fresh: FreshNames) -> None:
        self.fresh = fresh
        self.body: list[Quad] = []

    def function(self, function: trees.TreeFunction) -> quads.Function:
        for statement in function.body:
            with located(statement.pos):
                self.body.append(self.statement(statement))
        head = function.name, function.exported, function.signature, function.parameters, function.slots
        return quads.Function(*head, tuple(self.body), pos=function.pos)

    def statement(self, statement: trees.Statement | Quad) -> Quad:
        match statement:
            case trees.Assign(target, value):
                return self.assignment(target, value)
            case trees.Put(trees.Word(name), value):
                return quads.Output(name, self.value(value))
            case trees.Put(address, value) | trees.VolatilePut(address, value):
                volatile = isinstance(statement, trees.VolatilePut)
                return quads.Store(self.value(address), Const(0), self.value(value), volatile)
            case trees.VolatileFetch(target, address):
                return quads.Load(target, self.value(address), Const(0), volatile=True)
            case trees.JumpIf(relation, left, right, label, sense):
                return quads.If(relation, self.value(left), self.value(right), label, sense)
        assert isinstance(statement, Quad)
        return statement

    def value(self, expression: trees.Expression) -> Value:
        if not isinstance(expression, trees.Tree):
            return expression
        temporary = Var(self.fresh("t"), expression.type)
        with located(expression.pos):
            self.body.append(self.assignment(temporary, expression))
        return temporary

    def assignment(self, target: Var, expression: trees.Expression) -> Quad:
        match expression:
            case trees.Fetch(_, trees.Word(name)):
                return quads.Input(target, name)
            case trees.Fetch(_, address):
                return quads.Load(target, self.value(address), Const(0))
            case trees.Operation(operator, _, left, right):
                return quads.Binary(target, operator, self.value(left), self.value(right))
            case trees.UnaryOperation(sign, _, value):
                return quads.Unary(target, sign, self.value(value))
            case trees.Comparison(relation, left, right):
                return quads.Compare(target, relation, self.value(left), self.value(right))
            case trees.Conversion(_, value):
                return quads.Convert(target, self.value(value))
            case trees.Word(name):
                return quads.Copy(target, quads.Address(name))
        return quads.Copy(target, expression)
