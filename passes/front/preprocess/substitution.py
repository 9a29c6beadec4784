"""Filling in a macro's body with its arguments, and the operators `#` and `##` (C11 6.10.3.1-3)."""

from collections.abc import Callable, Mapping, Sequence

from languages.c.tokens import Token
from languages.c.tokens.lines import scan_fragment, spell
from nanopass import CompileError, Position, error
from passes.front.preprocess.limits import Budget
from passes.front.preprocess.macros import Macro

# Tokens, and the space that empty expansions leave over after them. Only `#` can tell that it is there.
Expansion = tuple[Sequence[Token], int]


def substitute(
    macro: Macro,
    use: Token,
    arguments: Mapping[str, Sequence[Token]],
    expand: Callable[[Sequence[Token]], Expansion],
    budget: Budget,
) -> Expansion:
    """The tokens that replace one use.

    Those that come from the body take the position of the use, so that messages point at the user's line.
    """
    result: list[Token] = []
    expanded: dict[str, Expansion] = {}
    spare = macro.parameters[-1] if macro.parameters and macro.variadic else None
    space = use.space
    nothing_to_paste_on = True
    for token, role, space_before, pasted, optional in macro.body:
        tokens, space_after = arguments.get(token.text, ()), 0
        if optional and expand(arguments.get(spare or "", ()))[0]:  # `__VA_OPT__`, with arguments to spare
            tokens, _ = substitute(macro._replace(body=optional), respace(use, 0), arguments, expand, budget)
        if role == "literal":
            tokens = [Token(token.kind, token.text, space_before, pos=use.pos)]
        elif role == "quoted":
            tokens = [_stringize(tokens, use.pos)]
            budget.spend(len(tokens[0].text), use)
        elif role == "expanded" and optional is None:
            if token.text not in expanded:
                expanded[token.text] = expand(tokens)
            tokens, space_after = expanded[token.text]
        budget.spend(len(tokens) + 1, use)

        if not pasted or nothing_to_paste_on:
            space = space or (0 if pasted else space_before)
            nothing_to_paste_on = not tokens
            if tokens:
                space = space or (tokens[0].space if role == "expanded" else 0)
                result += [respace(tokens[0], space), *tokens[1:]]
                space = 0
            space = space or space_after
        elif role == "written" and token.text == spare and result[-1].kind == ",":
            if spare not in arguments:  # GNU's `, ## __VA_ARGS__` drops the comma if nothing follows
                result.pop()
                nothing_to_paste_on = True
            result += tokens
        elif tokens:
            result += [*_paste(result.pop(), tokens[0], use.pos), *tokens[1:]]
            budget.spend(len(result[-len(tokens)].text), use)
    return result, space


def respace(token: Token, space: int) -> Token:
    """The token with this much space before it."""
    return token if token.space == space else Token(token.kind, token.text, space, pos=token.pos)


def _stringize(tokens: Sequence[Token], position: Position | None) -> Token:
    def escaped(token: Token) -> Token:
        if token.text == "\\":
            return token
        return token.replace(text=token.text.replace("\\", "\\\\").replace('"', '\\"'))

    text = spell([escaped(token) for token in tokens])
    if (len(text) - len(text.rstrip("\\"))) % 2:
        text = text[:-1]  # it would escape the closing quote
    return Token("string", f'"{text}"', pos=position)


def _paste(left: Token, right: Token, position: Position | None) -> list[Token]:
    try:
        tokens = scan_fragment(left.text + right.text, position)
    except CompileError:
        tokens = []
    if len(tokens) == 1:
        return [respace(tokens[0], left.space)]
    error(f"pasting '{left.text}' and '{right.text}' with ## does not give one token", position)
    return [left, right]
