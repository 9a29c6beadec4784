"""Reading back a type's exact spelling, by recursive descent."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NoReturn, get_args

from languages.c.types.nodes import (
    VOID,
    Array,
    Floating,
    FloatingName,
    Function,
    Integer,
    IntegerName,
    Pointer,
    Struct,
    Type,
)
from languages.c.types.relations import qualified

_TOKEN = re.compile(r"[][()*,:]|[^][()*,:\s]+")
_BASIC: dict[str, Type] = {
    "void": VOID,
    **{name: Integer(name) for name in get_args(IntegerName)},
    **{name: Floating(name) for name in get_args(FloatingName)},
}
_WORDS = frozenset(" ".join(_BASIC).split())


@lru_cache(maxsize=1024)
def read_type(text: str) -> Type:
    """The type that `spell(type, exact=True)` gave this text for. Other text raises `ValueError`."""
    reader = _Reader(text)
    type = reader.type()
    reader.expect("")
    return type


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = ["", "", *reversed(_TOKEN.findall(text))]  # the next is last; "" is the end

    def refuse(self) -> NoReturn:
        raise ValueError(f"{self.text!r} is not a type")

    def accept(self, token: str) -> bool:
        return self.tokens[-1] == token and (not token or bool(self.tokens.pop()))

    def expect(self, token: str) -> None:
        if not self.accept(token):
            self.refuse()

    def word(self) -> str:
        if self.tokens[-1] in "[]()*,:":
            self.refuse()
        return self.tokens.pop()

    def type(self) -> Type:
        const, volatile = self.accept("const"), self.accept("volatile")
        type = qualified(self.specifier(), const, volatile)
        for derive in self.declarator():
            type = derive(type)
        return type

    def specifier(self) -> Type:
        if self.accept("struct"):
            return Struct("struct", self.word())
        if self.accept("union"):
            return Struct("union", self.word())
        if self.accept("enum"):
            tag = self.word()
            self.expect(":")
            stored = self.specifier()
            return Integer(stored.name, tag) if isinstance(stored, Integer) else self.refuse()
        words = []
        while self.tokens[-1] in _WORDS:
            words.append(self.tokens.pop())
        return _BASIC.get(" ".join(words)) or self.refuse()

    def declarator(self) -> list[Callable[[Type], Type]]:
        """The derivations in the order that they apply: pointers, suffixes from the right, the inside."""
        pointers: list[Callable[[Type], Type]] = []
        suffixes: list[Callable[[Type], Type]] = []
        inside: list[Callable[[Type], Type]] = []
        while self.accept("*"):
            pointers.append(partial(Pointer, const=self.accept("const"), volatile=self.accept("volatile")))
        if self.tokens[-2] == "*" and self.accept("("):
            inside = self.declarator()
            self.expect(")")
        while self.tokens[-1] in ("[", "("):
            suffixes.append(self.array() if self.tokens.pop() == "[" else self.function())
        return pointers + suffixes[::-1] + inside

    def array(self) -> Callable[[Type], Type]:
        length = None if self.tokens[-1] == "]" else "*" if self.accept("*") else self.word()
        self.expect("]")
        return partial(Array, length=int(length) if length and length.isdecimal() else length)

    def function(self) -> Callable[[Type], Type]:
        if self.accept(")"):
            return partial(Function, parameters=None)
        parameters: list[Type] = []
        while not (variadic := self.accept("...")):
            parameters.append(self.type())
            if not self.accept(","):
                break
        self.expect(")")
        named = () if parameters == [VOID] and not variadic else tuple(parameters)
        return partial(Function, parameters=named, variadic=variadic)
