"""Which names are typedef names just now. C cannot be parsed without knowing: `T * x;` goes either way."""

from languages.c.tokens import Token


class TypedefScopes:
    """A scope is a mark in a log of changes, and closing it undoes them."""

    def __init__(self) -> None:
        self.typedef_names = {"__builtin_va_list"}
        self.changes: list[str] = []

    def classify(self, name: Token) -> str:
        """The terminal that a name is, in the scope now open."""
        return "typedef_name" if name.text in self.typedef_names else "name"

    def declare(self, name: str, is_typedef: bool) -> None:
        """An ordinary name hides an outer typedef name, as well as the other way round."""
        if name and is_typedef != (name in self.typedef_names):
            self.typedef_names ^= {name}
            self.changes.append(name)

    def open_scope(self) -> int:
        """A mark for `close_scope`."""
        return len(self.changes)

    def close_scope(self, mark: int) -> None:
        """Forget what was declared since the mark."""
        while len(self.changes) > mark:
            self.typedef_names ^= {self.changes.pop()}
