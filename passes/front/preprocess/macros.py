"""What `#define` makes: a macro, its body checked and cut into the parts that substitution needs."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from languages.c.tokens import Token
from languages.c.tokens.lexicon import WORD_KINDS
from nanopass import CompileError, Position


class Part(NamedTuple):
    """A token of a body. A parameter stands for its argument: expanded, as written, or in quotes."""

    token: Token
    role: Literal["literal", "expanded", "written", "quoted"]
    space: int
    pasted: bool  # on to the part before, by `##`
    optional: "tuple[Part, ...] | None" = None  # what stands in the parentheses, if the token is `__VA_OPT__`


class Macro(NamedTuple):
    """An object-like macro has no `parameters`. In a variadic one, the last takes the spare arguments."""

    name: str
    parameters: tuple[str, ...] | None = None
    variadic: bool = False
    body: tuple[Part, ...] = ()
    computed: bool = False  # like `__LINE__`, it has no body

    def means_the_same(self, other: "Macro") -> bool:
        """May one definition follow the other? Only the amount of white space may differ."""

        def essence(parts: tuple[Part, ...]) -> tuple[Part, ...]:
            return tuple(
                [
                    part._replace(
                        token=Token("", part.token.text), optional=part.optional and essence(part.optional)
                    )
                    for part in parts
                ]
            )

        return self._replace(body=essence(self.body)) == other._replace(body=essence(other.body))


def macro_name(tokens: Sequence[Token], directive: Token) -> str:
    """The name that must follow `#define`, `#undef`, `#ifdef` or `#ifndef`."""
    if not tokens:
        raise CompileError(f"#{directive.text} needs a macro name", directive.pos)
    if tokens[0].kind not in WORD_KINDS:
        raise CompileError(f"a macro name must be an identifier, not '{tokens[0].text}'", tokens[0].pos)
    if tokens[0].text == "defined" and directive.text in ("define", "undef"):
        raise CompileError("'defined' cannot be a macro name", tokens[0].pos)
    return tokens[0].text


def read_definition(tokens: Sequence[Token], directive: Token) -> Macro:
    """The macro that the tokens after `#define` describe."""
    name = macro_name(tokens, directive)
    if len(tokens) < 2 or tokens[1].kind != "(" or tokens[1].space:
        return Macro(name, body=_parts(tokens[1:], None, False))
    end = next((index for index, token in enumerate(tokens) if token.kind == ")"), None)
    if end is None:
        raise CompileError(f"expected ')' after the parameters of the macro '{name}'", tokens[-1].pos)
    written = list(tokens[2:end])
    variadic = bool(written) and written[-1].kind == "..."
    if variadic:
        dots = written.pop()
        if not written or written[-1].kind == ",":  # else GNU's `rest...`, which names them
            written.append(Token("name", "__VA_ARGS__", pos=dots.pos))
    parameters = _parameters(written, tokens[end].pos)
    return Macro(name, parameters, variadic, _parts(tokens[end + 1 :], parameters, variadic))


def _parameters(tokens: Sequence[Token], end: Position | None) -> tuple[str, ...]:
    names: dict[str, None] = {}
    for index, token in enumerate(tokens):
        if index % 2:
            if token.kind != ",":
                raise CompileError(f"expected ',' or ')' before '{token.text}'", token.pos)
        elif token.kind not in WORD_KINDS:
            raise CompileError(f"expected a parameter name before '{token.text}'", token.pos)
        elif token.text in names:
            raise CompileError(f"the macro has two parameters named '{token.text}'", token.pos)
        else:
            names[token.text] = None
    if tokens and tokens[-1].kind == ",":
        raise CompileError("expected a parameter name before ')'", end)
    return tuple(names)


def _parts(body: Sequence[Token], parameters: tuple[str, ...] | None, variadic: bool) -> tuple[Part, ...]:
    for token in (*body[:1], *body[-1:]):
        if token.kind == "##":
            raise CompileError("'##' cannot stand at either end of a macro", token.pos)
    names = frozenset(parameters or ())
    parts: list[Part] = []
    pasted = False
    rest = iter(body)

    def optional(token: Token) -> tuple[Part, ...] | None:
        if token.text != "__VA_OPT__":
            return None
        if not variadic:
            raise CompileError("__VA_OPT__ belongs only in a macro with '...', and cannot nest", token.pos)
        return _parts(_parenthesised(rest, token), parameters, False)

    for token in rest:
        space = min(token.space, 1) if parts else 0
        if token.kind == "##":
            if parts[-1].role == "expanded":
                parts[-1] = parts[-1]._replace(role="written")
        elif token.kind == "#" and parameters is not None:
            operand = next(rest, token)
            if operand.text not in names and operand.text != "__VA_OPT__":
                raise CompileError("'#' must be followed by a parameter of the macro", token.pos)
            parts.append(Part(operand, "quoted", space, pasted, optional(operand)))
        elif token.text in names or token.text == "__VA_OPT__":
            parts.append(Part(token, "written" if pasted else "expanded", space, pasted, optional(token)))
        else:
            parts.append(Part(token, "literal", space, pasted))
        pasted = token.kind == "##"
    return tuple(parts)


def _parenthesised(rest: Iterator[Token], after: Token) -> list[Token]:
    tokens, depth = [], 0
    for token in rest:
        tokens.append(token)
        depth += (token.kind == "(") - (token.kind == ")")
        if depth <= 0:
            break
    if depth or len(tokens) < 2:
        raise CompileError(f"{after.text} must be followed by tokens in parentheses", after.pos)
    return tokens[1:-1]
