"""The rules for declaring and looking up a name: scope, linkage and redeclaration (C11 6.2.1, 6.2.2)."""

from collections import Counter

from languages.c import syntax as s
from languages.c.resolved import Builtin, FunctionName, ImplicitFunction, Reference, Unresolved
from nanopass import did_you_mean, error, warning
from passes.front.resolve.naming import Namespace
from passes.front.resolve.scopes import Binding, Kind, Linkage, Scope, Tag

_FUNCTION_NAMES = ("__func__", "__FUNCTION__", "__PRETTY_FUNCTION__")


class Symbols:
    """The current scope of one file, and the supplies of unique names."""

    def __init__(self, number: int, global_names: Counter[str], tags: Namespace, statics: Namespace) -> None:
        self.scope = Scope()
        self.function: str | None = None
        self._number, self._global_names, self._tags, self._statics = number, global_names, tags, statics
        self._linked: dict[str, Binding] = {}  # visible or not
        self._locals = Namespace(global_names)
        self._reported: set[str] = set()

    def start_item(self, function: str | None) -> None:
        """Begin a file-scope declaration, or the definition of `function`."""
        self.function, self._locals, self._reported = function, Namespace(self._global_names), set()

    def declare(self, name: s.Named, kind: Kind, storage: str | None, has_function_type: bool) -> Binding:
        """Bind a name in the current scope."""
        depth, visible = self.scope.depth, self.scope.names.get(name.name)
        linkage = self._linkage(kind, storage, visible)
        earlier = visible if visible and visible.depth == depth else None
        if linkage and not earlier:
            earlier = self._linked.get(name.name)
        if earlier and (problem := _clash(kind, linkage, earlier)):
            place = f" (see {earlier.position})" if earlier.position else ""
            error(f"'{name.name}' {problem}{place}", name.pos)
            # A later pass must not find a second fault, by comparing this with a global or a typedef.
            both_local = kind == earlier.kind and not linkage and not earlier.linkage
            unique = earlier.unique if both_local else self._statics.claim(f"{name.name}.again")
        elif earlier:
            unique = earlier.unique
        else:
            unique = self._unique(name.name, linkage, kind == "variable" and storage == "static")
        binding = Binding(unique, kind, depth, linkage, has_function_type, name.pos)
        if linkage:
            self._linked.setdefault(name.name, binding)
        self.scope = self.scope.bind(name.name, binding)
        return binding

    def _linkage(self, kind: Kind, storage: str | None, visible: Binding | None) -> Linkage | None:
        if kind not in ("variable", "function"):
            return None
        at_file_scope = self.scope.depth == 0
        if storage == "static" and at_file_scope:
            return "internal"
        if storage == "extern" or kind == "function":
            return visible.linkage if visible and visible.linkage else "external"
        return "external" if at_file_scope else None

    def _unique(self, name: str, linkage: Linkage | None, static: bool) -> str:
        if linkage == "internal" and self._global_names[name] > 1:
            return f"{name}.{self._number}u"
        if linkage or self.scope.depth == 0:
            return name
        return self._statics.claim(f"{name}.{self.function}") if static else self._locals.claim(name)

    def use(self, name: str, called: bool = False) -> s.Expression:
        """What an identifier in an expression stands for."""
        binding = self.scope.names.get(name)
        if binding:
            if binding.kind == "typedef name":
                error(f"'{name}' names a type, not a value")
                return Unresolved()
            return Reference(binding.unique)
        if name in _FUNCTION_NAMES:
            return FunctionName(self.function or "")
        if called and name.startswith("__builtin_"):
            return Builtin(name.removeprefix("__builtin_"))
        if name not in self._reported:
            self._reported.add(name)
            if not called:
                error(f"'{name}' is not declared{did_you_mean(name, self.scope.names)}")
            elif name not in self._linked:
                warning(f"function '{name}' is called without a declaration")
        if not called:
            return Unresolved()
        implicit = Binding(name, "function", self.scope.depth, "external", True)
        if self._linked.setdefault(name, implicit).kind != "function":
            error(f"'{name}' is called, but was declared as a variable in another block")
            return Unresolved()
        return ImplicitFunction(name)

    def tag(self, keyword: str, name: str, *, declares: bool, defines: bool) -> str | None:
        """The unique tag for `struct name`. If it `declares`, an outer tag of that name is hidden.

        `None` means that a mistake was reported, and that there is no such type.
        """
        tag = self.scope.tags.get(name)
        if tag is None or (declares and tag.depth != self.scope.depth):
            if self.scope.in_prototype:
                warning(f"'{keyword} {name}' is declared in a parameter list, and unknown outside it")
            tag = Tag(self._tags.claim(name), keyword, self.scope.depth)
        elif tag.keyword != keyword:
            error(f"'{keyword} {name}' clashes with the earlier '{tag.keyword} {name}'")
            return self._tags.claim(name) if defines else None
        elif not defines:
            return tag.unique
        elif tag.defined:
            error(f"'{keyword} {name}' is defined twice")
            return self._tags.claim(name)
        self.scope = self.scope.bind_tag(name, tag._replace(defined=tag.defined or defines))
        return tag.unique

    def anonymous_tag(self, typedef_name: str) -> str:
        """A tag for a type that has none. Messages will call the type by its typedef name, if any."""
        return self._tags.claim(f".{typedef_name}" if typedef_name else "")


def _clash(kind: Kind, linkage: Linkage | None, earlier: Binding) -> str | None:
    """Why a name may not be declared again, if it may not."""
    if kind != earlier.kind:
        return f"is declared as {_a(kind)}, but is already {_a(earlier.kind)}"
    if kind == "typedef name" or (linkage and linkage == earlier.linkage):
        return None
    if not linkage or not earlier.linkage:
        return "is already declared in this scope"
    if linkage == "internal":
        return "is declared 'static' after a declaration that is not"
    return "is declared with external linkage after a 'static' declaration"


def _a(kind: Kind) -> str:
    return f"an {kind}" if kind == "enumerator" else f"a {kind}"
