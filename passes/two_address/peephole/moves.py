"""Redundant loads, stores and moves."""

from languages.two_address import nodes as n
from languages.two_address.operands import base_of
from nanopass.codegen import Physical
from passes.two_address.peephole.table import RULES, Replacement


def _leaves_equal(move: n.Move) -> bool:
    """Whether both operands hold the same value afterwards: the move changes neither one's address."""
    if move.volatile:
        return False
    if isinstance(move.destination, Physical):
        return base_of(move.source) != move.destination
    return isinstance(move.source, Physical) and isinstance(
        move.destination, (n.Absolute, n.Indirect, n.Indexed)
    )


@RULES.rule
def move_to_itself(move: n.Move) -> Replacement:
    return [] if move.source == move.destination and not move.volatile else None


@RULES.rule
def move_back(first: n.Move, second: n.Move) -> Replacement:
    """`MOV R0, a; MOV a, R0` loses the second. A label between them keeps them out of one window."""
    reverses = second.source == first.destination and second.destination == first.source
    return (
        [first]
        if reverses and second.type == first.type and not second.volatile and _leaves_equal(first)
        else None
    )


@RULES.rule
def use_stored_register(store: n.Move, user: n.Move | n.Arithmetic) -> Replacement:
    """`MOV R0, a; ADD a, R1` → `MOV R0, a; ADD R0, R1`."""
    if user.source != store.destination or isinstance(store.destination, Physical) or user.type != store.type:
        return None
    is_volatile = isinstance(user, n.Move) and user.volatile
    return [store, user.replace(source=store.source)] if _leaves_equal(store) and not is_volatile else None


@RULES.rule
def overwritten_load(first: n.Move, second: n.Move) -> Replacement:
    """`MOV a, R0; MOV b, R0` loses the first."""
    register = first.destination
    is_dead = (
        second.destination == register
        and isinstance(register, Physical)
        and base_of(second.source) != register
    )
    return [second] if is_dead and not first.volatile else None


@RULES.rule
def sign_already_extended(conversion: n.Convert) -> Replacement:
    """`CVT.i32.i64 R0, R0` changes nothing."""
    widens = (conversion.source_type, conversion.type) in _SIGN_EXTENSIONS
    return (
        []
        if widens and isinstance(conversion.source, Physical) and conversion.source == conversion.destination
        else None
    )


_SIGN_EXTENSIONS = {
    *[(narrow, wide) for narrow in ("i8", "i16") for wide in ("i32", "u32", "i64", "u64")],
    *[("i32", wide) for wide in ("i64", "u64")],
}
