"""Declarations, in the order that C gives them meaning: a name is in scope from the end of its declarator."""

from languages.c import syntax as s
from languages.c.resolved import Linked, Unresolved
from nanopass import CompileError, Walk, located, rule, top_down
from passes.front.resolve.naming import FUNCTION_DECLARATORS
from passes.front.resolve.scopes import Kind
from passes.front.resolve.symbols import Symbols


class ResolveDeclarations(Walk):
    """The rules for everything that binds a name."""

    symbols: Symbols

    @top_down
    def declaration(self, node: s.Declaration) -> s.Declaration:
        return self._declaration(node, of_parameters=False)

    def _declaration(self, node: s.Declaration, of_parameters: bool) -> s.Declaration:
        specifiers = tuple(
            [each if isinstance(each, str) else self._specifier(each, node) for each in node.specifiers]
        )
        declarators = []
        for declared in node.declarators:
            declarator = self._declare(self.visit(declared.declarator), node.specifiers, of_parameters)
            initializer = declared.initializer and self.visit(declared.initializer)
            attributes = self.visit_all(declared.attributes)
            declarators.append(s.InitDeclarator(declarator, initializer, attributes, pos=declared.pos))
        return s.Declaration(specifiers, tuple(declarators), pos=node.pos)

    @rule
    def parameter(self, node: s.Parameter) -> s.Parameter:
        declarator = self._declare(node.declarator, node.specifiers, is_parameter=True)
        return node if declarator is node.declarator else node.replace(declarator=declarator)

    @top_down
    def prototype(self, node: s.FunctionOf) -> s.Declarator:
        outer = self.symbols.scope
        self.symbols.scope = outer.inner(in_prototype=True)
        parameters = self.visit_all(node.parameters)
        self.symbols.scope = outer
        return node.replace(parameters=parameters, inner=self.visit(node.inner))

    @top_down
    def function_definition(self, node: s.FunctionDefinition) -> s.FunctionDefinition:
        name, signature = s.innermost(node.declarator)
        if not isinstance(name, s.Named) or not isinstance(signature, FUNCTION_DECLARATORS):
            raise CompileError("only a function can have a body")
        self.symbols.start_item(name.name)
        specifiers = tuple([each if isinstance(each, str) else self.visit(each) for each in node.specifiers])
        result = self.visit(_replace_part(node.declarator, signature, name))
        declared = self._bind(name, "function", "static" if "static" in specifiers else None, True)
        outer = self.symbols.scope
        self.symbols.scope = outer.inner(in_prototype=True)
        parameters = self.visit_all(signature.parameters)
        self.symbols.scope = self.symbols.scope._replace(in_prototype=False)  # the body shares this scope
        if node.declarations and isinstance(signature, s.FunctionOf):  # `typecheck` has the words for this
            self.symbols.scope = self.symbols.scope.inner()
        declarations = tuple([self._declaration(each, of_parameters=True) for each in node.declarations])
        if isinstance(signature, s.OldStyleFunctionOf):
            parameters = tuple([self._old_style_parameter(each) for each in signature.parameters])
        body = node.body.replace(items=self.visit_all(node.body.items))
        self.symbols.scope = outer
        declarator = _replace_part(result, name, signature.replace(inner=declared, parameters=parameters))
        return s.FunctionDefinition(specifiers, declarator, declarations, body)

    @top_down
    def tagged(self, node: s.StructOrUnion | s.Enumeration) -> s.Specifier:
        return self._tagged(node, alone=False, typedef_name="")

    @rule
    def enumerator(self, node: s.Enumerator) -> s.Enumerator:
        return node.replace(name=self._bind(s.Named(node.name), "enumerator").name)

    @rule
    def typedef_name(self, node: s.TypedefName) -> s.Specifier:
        binding = self.symbols.scope.names.get(node.name)
        return node.replace(name=binding.unique) if binding and binding.unique != node.name else node

    def _specifier(self, specifier: s.Specifier, node: s.Declaration) -> s.Specifier:
        if not isinstance(specifier, (s.StructOrUnion, s.Enumeration)):
            return self.visit(specifier)
        first = node.declarators[0].declarator if node.declarators else None
        alias = first.name if isinstance(first, s.Named) and "typedef" in node.specifiers else ""
        with located(specifier.pos):
            return self._tagged(specifier, first is None and len(node.specifiers) == 1, alias)

    def _tagged(self, node: s.StructOrUnion | s.Enumeration, alone: bool, typedef_name: str) -> s.Specifier:
        if isinstance(node, s.Enumeration):
            keyword, defines = "enum", node.enumerators is not None
        else:
            keyword, defines = node.keyword, node.members is not None
        tag: str | None
        if node.tag is None:
            tag = self.symbols.anonymous_tag(typedef_name)
        else:
            tag = self.symbols.tag(keyword, node.tag, declares=defines or alone, defines=defines)
        if tag is None:
            return s.Typeof(Unresolved())
        return self.descend(node if tag == node.tag else node.replace(tag=tag))

    def _declare(
        self, declarator: s.Declarator, specifiers: s.Specifiers, is_parameter: bool
    ) -> s.Declarator:
        name, around = s.innermost(declarator)
        if not isinstance(name, s.Named):
            return declarator
        if is_parameter:  # a variable, even if it is written as a function
            return _replace_part(declarator, name, self._bind(name, "variable"))
        is_function = (
            isinstance(around, FUNCTION_DECLARATORS) if around else self._name_function_type(specifiers)
        )
        kind: Kind = "typedef name" if "typedef" in specifiers else "function" if is_function else "variable"
        storage = "static" if "static" in specifiers else "extern" if "extern" in specifiers else None
        return _replace_part(declarator, name, self._bind(name, kind, storage, is_function))

    def _name_function_type(self, specifiers: s.Specifiers) -> bool:
        for specifier in specifiers:
            match specifier:
                case s.TypedefName(name) | s.Typeof(s.Identifier(name)):
                    binding = self.symbols.scope.names.get(name)
                    return binding is not None and binding.has_function_type
                case s.Typeof(s.TypeName(_, declarator)):
                    return isinstance(s.innermost(declarator)[1], FUNCTION_DECLARATORS)
        return False

    def _bind(
        self, name: s.Named, kind: Kind, storage: str | None = None, is_function: bool = False
    ) -> s.Named | Linked:
        binding = self.symbols.declare(name, kind, storage, is_function)
        if binding.linkage:
            return Linked(binding.unique, binding.linkage, pos=name.pos)
        return name if binding.unique == name.name else name.replace(name=binding.unique)

    def _old_style_parameter(self, name: s.Named) -> s.Named:
        binding = self.symbols.scope.names.get(name.name)
        if binding and binding.depth == self.symbols.scope.depth:
            return name.replace(name=binding.unique)
        return name.replace(name=self._bind(name, "variable").name)


def _replace_part(declarator: s.Declarator, old: s.Declarator, new: s.Declarator) -> s.Declarator:
    if old is new:
        return declarator
    if declarator is not old and isinstance(declarator, (s.PointerTo, s.ArrayOf, *FUNCTION_DECLARATORS)):
        return declarator.replace(inner=_replace_part(declarator.inner, old, new))
    return new
