"""Bounds on the preprocessor's work, since a few lines of macros can ask for any amount of it."""

from languages.c.tokens import Token
from nanopass import CompileError

MAX_INCLUDE_DEPTH = 200
MAX_TOKENS_PER_USE = 2_000_000
MAX_TOKENS_PER_UNIT = 5_000_000


class Budget:
    """Counts the tokens that macros and included files bring. Those made by `#` and `##` count by length."""

    def __init__(self) -> None:
        self.spent = 0
        self.outermost: Token | None = None
        self.spent_before_outermost = 0

    def begin(self, use: Token) -> None:
        """Start on a macro use that the user wrote."""
        self.outermost, self.spent_before_outermost = use, self.spent

    def spend_on_file(self, tokens: int, directive: Token) -> None:
        """Count an included file. Even an empty one takes time to find."""
        self.spent += tokens + 100
        self.begin(directive)
        self.spend(0, directive)

    def spend(self, amount: int, use: Token) -> None:
        """Count some work, and refuse to go on past either limit."""
        self.spent += amount
        if self.spent - self.spent_before_outermost > MAX_TOKENS_PER_USE:
            use = self.outermost or use
            message = f"expanding '{use.text}' takes more than the limit of {MAX_TOKENS_PER_USE:,} tokens"
            raise CompileError(message, use.pos)
        if self.spent > MAX_TOKENS_PER_UNIT:
            message = f"macros and included files exceed the limit of {MAX_TOKENS_PER_UNIT:,} tokens"
            raise CompileError(message, use.pos)
