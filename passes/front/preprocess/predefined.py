"""The macros that every unit starts with. None depends on the clock or the host."""

from collections.abc import Mapping, Sequence
from functools import cache

from languages.c.tokens import Token
from languages.c.tokens.lines import scan_fragment
from nanopass import Position
from passes.front.preprocess.macros import Macro, read_definition

COMPUTED = ("__FILE__", "__LINE__", "__COUNTER__", "__INCLUDE_LEVEL__", "__BASE_FILE__", "__has_include")

_INTEGERS = ((8, "char"), (16, "short"), (32, "int"), (64, "long"))

PREDEFINED = {
    "__STDC__": "1",
    "__STDC_VERSION__": "201112L",
    "__STDC_HOSTED__": "1",
    "__STDC_UTF_16__": "1",
    "__STDC_UTF_32__": "1",
    "__STDC_NO_ATOMICS__": "1",
    "__STDC_NO_COMPLEX__": "1",
    "__STDC_NO_THREADS__": "1",
    "__DATE__": '"Jan  1 1970"',
    "__TIME__": '"00:00:00"',
    "__nanopass__": "1",
    "__LP64__": "1",
    "_LP64": "1",
    "__CHAR_BIT__": "8",
    "__SCHAR_MAX__": "0x7f",
    "__SHRT_MAX__": "0x7fff",
    "__INT_MAX__": "0x7fffffff",
    "__LONG_MAX__": "0x7fffffffffffffffL",
    "__LONG_LONG_MAX__": "0x7fffffffffffffffLL",
    "__SIZEOF_SHORT__": "2",
    "__SIZEOF_INT__": "4",
    "__SIZEOF_LONG__": "8",
    "__SIZEOF_LONG_LONG__": "8",
    "__SIZEOF_POINTER__": "8",
    "__SIZEOF_SIZE_T__": "8",
    "__SIZEOF_FLOAT__": "4",
    "__SIZEOF_DOUBLE__": "8",
    "__SIZE_TYPE__": "unsigned long",
    "__PTRDIFF_TYPE__": "long",
    "__INTPTR_TYPE__": "long",
    "__UINTPTR_TYPE__": "unsigned long",
    "__WCHAR_TYPE__": "int",
    **{f"__INT{bits}_TYPE__": f"signed {name}" for bits, name in _INTEGERS},
    **{f"__UINT{bits}_TYPE__": f"unsigned {name}" for bits, name in _INTEGERS},
    "__FLT_MIN__": "0x1p-126F",
    "__FLT_MAX__": "0x1.fffffep127F",
    "__FLT_EPSILON__": "0x1p-23F",
    "__DBL_MIN__": "0x1p-1022",
    "__DBL_MAX__": "0x1.fffffffffffffp1023",
    "__DBL_EPSILON__": "0x1p-52",
    "__ORDER_LITTLE_ENDIAN__": "1234",
    "__ORDER_BIG_ENDIAN__": "4321",
    "__BYTE_ORDER__": "__ORDER_LITTLE_ENDIAN__",
    "__FUNCTION__": "__func__",
    "__PRETTY_FUNCTION__": "__func__",
    "__extension__": "",
}


def initial_macros(defines: Sequence[str]) -> Mapping[str, Macro]:
    """The predefined macros, then those of each `-D NAME` or `-D NAME=VALUE`."""
    given = [_define(option.replace("=", " ", 1) if "=" in option else f"{option} 1") for option in defines]
    return {macro.name: macro for macro in (*_predefined(), *given)}


@cache
def _predefined() -> tuple[Macro, ...]:
    computed = [Macro(name, computed=True) for name in COMPUTED]
    return *computed, *[_define(f"{name} {body}") for name, body in PREDEFINED.items()]


def _define(definition: str) -> Macro:
    position = Position("<command line>", 1, 1)
    return read_definition(scan_fragment(definition, position), Token("name", "define", pos=position))
