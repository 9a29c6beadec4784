"""The walk over files, blocks and expressions."""

from languages.c import syntax as s
from nanopass import located, rule, top_down
from passes.front.resolve.declarations import ResolveDeclarations
from passes.front.resolve.naming import Namespace, count_global_names
from passes.front.resolve.symbols import Symbols


class Resolve(ResolveDeclarations):
    """Tie every name to its declaration, by giving each declared thing a name of its own."""

    @top_down
    def program(self, node: s.Program) -> s.Program:
        global_names, tags, statics = count_global_names(node), Namespace(reserved=[""]), Namespace()
        units = []
        for number, unit in enumerate(node.units, 1):
            self.symbols = Symbols(number, global_names, tags, statics)
            items = []
            for item in unit.items:
                self.symbols.start_item(None)
                items.append(self.visit(item))
            units.append(unit.replace(items=tuple(items)))
        return s.Program(tuple(units))

    @top_down
    def block(self, node: s.Block | s.For | s.While | s.Switch) -> s.Statement:
        outer = self.symbols.scope
        self.symbols.scope = outer.inner()
        resolved = self.descend(node)
        self.symbols.scope = outer
        return resolved

    @top_down
    def if_(self, node: s.If) -> s.Statement:
        outer = self.symbols.scope
        self.symbols.scope = outer.inner()
        test, then = self.visit(node.test), self._substatement(node.then)
        otherwise = node.otherwise and self.visit(node.otherwise)
        self.symbols.scope = outer
        return s.If(test, then, otherwise)

    @top_down
    def do_while(self, node: s.DoWhile) -> s.Statement:
        outer, body = self.symbols.scope, self._substatement(node.body)
        self.symbols.scope = outer.inner()
        test = self.visit(node.test)
        self.symbols.scope = outer
        return s.DoWhile(body, test)

    @top_down
    def call(self, node: s.Call) -> s.Expression:
        if not isinstance(node.function, s.Identifier):
            return self.descend(node)
        with located(node.function.pos):
            function = self.symbols.use(node.function.name, called=True)
        return s.Call(function, self.visit_all(node.arguments))

    @rule
    def identifier(self, node: s.Identifier) -> s.Expression:
        return self.symbols.use(node.name)

    def _substatement(self, node: s.Statement) -> s.Statement:
        """Even without braces it is a scope, as a cast in it may declare a tag or an enumerator."""
        outer = self.symbols.scope
        self.symbols.scope = outer.inner()
        resolved = self.visit(node)
        self.symbols.scope = outer
        return resolved
