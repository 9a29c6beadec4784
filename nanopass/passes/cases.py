"""`cases`: a function defined one production at a time, for translations too big for one `match`."""

from collections.abc import Callable
from typing import Concatenate, ParamSpec, Protocol, TypeVar, cast

from nanopass.disk_cache import compile_cached
from nanopass.nodes.node import DefinitionError, Node
from nanopass.passes.rules import annotated_kinds, most_specific
from nanopass.position import ambient

N = TypeVar("N", bound=Node, contravariant=True)
M = TypeVar("M", bound=Node)
P = ParamSpec("P")
R = TypeVar("R", covariant=True)
T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., object])


class Cases(Protocol[N, P, R]):
    """A function that dispatches on the class of its first argument."""

    def __call__(self, node: N, /, *args: P.args, **kwargs: P.kwargs) -> R: ...

    def case(self, function: F, /) -> F:
        """Add the case for the classes that the function's first parameter is annotated with."""


# Written out for each signature: a call through *args costs more, and uses the C stack.
_DISPATCHER = """
def dispatch({0}):
    try:
        _case = _table[_type({1})]
    except KeyError:
        _case = _resolve(_type({1}))
    _outer = _ambient.position
    _ambient.position = {1}.pos or _outer
    try:
        return _case({2})
    finally:
        _ambient.position = _outer
"""
_QUERY_DISPATCHER = """
def dispatch({0}):
    try:
        _case = _table[_type({1})]
    except KeyError:
        _case = _resolve(_type({1}))
    return _case({2})
"""


def cases(fallback: Callable[Concatenate[M, P], T]) -> Cases[M, P, T]:
    """Make a function extensible by `@function.case`. Its own body handles what no case does.

    The most specific case wins. Nodes built inside a case take the position of its argument.
    """
    return _dispatcher(fallback, _DISPATCHER)


def query(fallback: Callable[Concatenate[M, P], T]) -> Cases[M, P, T]:
    """`cases` for a function that builds no nodes: it passes no position on, and so is quicker."""
    return _dispatcher(fallback, _QUERY_DISPATCHER)


def _dispatcher(fallback: Callable[Concatenate[M, P], T], template: str) -> Cases[M, P, T]:
    registered: dict[type[Node], Callable[..., object]] = {}
    table: dict[type[Node], Callable[..., object]] = {}

    def resolve(kind: type[Node]) -> Callable[..., object]:
        chosen = most_specific(kind, list(registered))
        table[kind] = fallback if chosen is None else registered[chosen]
        return table[kind]

    def case(function: F) -> F:
        for kind in annotated_kinds(function, 0):
            if kind in registered:
                raise DefinitionError(f"{fallback.__name__} already has a case for {kind.__name__}")
            registered[kind] = function
        table.clear()
        return function

    code = fallback.__code__
    names = code.co_varnames[: code.co_argcount]
    keywords = code.co_varnames[code.co_argcount :][: code.co_kwonlyargcount]
    parameters = ", ".join([*names, "*", *keywords] if keywords else names)
    arguments = ", ".join([*names, *(f"{name}={name}" for name in keywords)])
    namespace: dict[str, object] = {"_table": table, "_resolve": resolve, "_ambient": ambient, "_type": type}
    source = template.format(parameters, names[0], arguments)
    exec(compile_cached(source, f"<cases of {fallback.__name__}>"), namespace)
    dispatch = namespace["dispatch"]
    for attribute in "__name__", "__qualname__", "__doc__", "__module__", "__defaults__", "__kwdefaults__":
        setattr(dispatch, attribute, getattr(fallback, attribute))
    vars(dispatch)["case"] = case
    return cast("Cases[M, P, T]", dispatch)
