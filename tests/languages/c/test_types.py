"""Layout against gcc's, and spelling against its reader."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from languages.c import types as t
from languages.c.oracle import run_gcc
from languages.c.typed import LinkedC
from languages.c.types.reading import read_type
from nanopass import RunSettings, source_text
from tests.support.running import needs_gcc
from tests.support.semantics import after

WIDTHS = {"_Bool": 1, "char": 8, "unsigned short": 16, "int": 32, "unsigned long": 64}


def random_struct(number: int, chance: random.Random) -> tuple[str, str]:
    """A definition, and statements that print its size, its alignment and the bits of each member."""
    keyword, members, probes = chance.choice(["struct"] * 4 + ["union"]), [], []
    for index in range(chance.randint(1, 6)):
        type, name = chance.choice(list(WIDTHS)), f"m{index}"
        attribute = chance.choice([""] * 8 + ["packed", "aligned(2)", "aligned(16)", "packed, aligned(2)"])
        suffix = chance.choice(["", "", f" : {chance.randint(1, WIDTHS[type])}"] * 2 + [" : 0"])
        if suffix == " : 0" or (suffix and chance.random() < 0.2):
            members.append(f"{type}{suffix};")
        else:
            members.append(f"{type} {name}{suffix} __attribute__(({attribute}));")
            probes.append(f"memset(&x, 0, sizeof x); x.{name} = -1; dump(&x, sizeof x);")
    attribute = chance.choice([""] * 4 + ["packed", "packed", "aligned(32)", "packed, aligned(4)"])
    definition = (
        f"#pragma pack({chance.choice([''] * 6 + ['1', '2', '4'])})\n"
        f"{keyword} __attribute__(({attribute})) s{number} {{ {' '.join(members)} }};\n"
    )
    sizes = f'printf("\\n{number} %zu %zu ", sizeof x, _Alignof({keyword} s{number}));'
    return definition, f"{{ {keyword} s{number} x; {sizes} {' '.join(probes)} }}\n"


def layout_program(seed: int, count: int) -> str:
    chance = random.Random(seed)
    definitions, probes = zip(*[random_struct(number, chance) for number in range(count)], strict=True)
    return f"""
        #include <stdio.h>
        #include <string.h>
        {"".join(definitions)}
        void dump(void *p, int n) {{
            for (unsigned char *b = p; n--; b++)
                if (*b) printf("%d:%x ", (int) (b - (unsigned char *) p), *b);
            putchar('|');
        }}
        int main(void) {{ {"".join(probes)} }}
    """


@needs_gcc
def test_random_structs_are_laid_out_as_by_gcc():
    text = layout_program(seed=0, count=150)
    expected = run_gcc(source_text(text, "layouts.c")).stdout.splitlines()
    assert len(expected) == 151
    assert LinkedC.run(after("link", text), RunSettings()).stdout.splitlines() == expected


@pytest.mark.parametrize(
    ("type", "text"),
    [
        (t.Array(t.Pointer(t.INT), 3), "int *[3]"),
        (t.Pointer(t.Array(t.INT, 3)), "int (*)[3]"),
        (t.Pointer(t.Pointer(t.qualified(t.CHAR, const=True), const=True)), "const char *const *"),
        (t.Function(t.Pointer(t.Function(t.VOID, (t.INT,))), (t.INT,), True), "void (*(int, ...))(int)"),
        (t.Function(t.INT, None), "int ()"),
        (t.Array(t.Array(t.Struct("union", "u.2"), "sizeof.1"), None), "union u[][*]"),
        (t.Struct("struct", ".1"), "struct <anonymous>"),
        (t.Integer("int", "colour.1"), "enum colour"),
    ],
)
def test_spelling(type, text):
    assert t.spell(type) == text


LEAVES = st.sampled_from(
    [t.INT, t.ULONG_LONG, t.LONG_DOUBLE, t.Struct("union", ".u.1"), t.Integer("unsigned int", "e")]
)
TYPES = st.recursive(
    LEAVES,
    lambda inner: (
        st.builds(t.qualified, inner, st.booleans(), st.booleans())
        | st.builds(t.Pointer, inner | st.just(t.VOID), st.booleans(), st.booleans())
        | st.builds(t.Array, inner, st.sampled_from([None, 0, 7, "sizeof.3"]))
        | st.builds(t.Function, inner, st.lists(inner, max_size=2).map(tuple), st.booleans())
        | st.builds(t.Function, inner, st.none(), st.just(False))
    ),
)


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(TYPES)
def test_an_exact_spelling_reads_back(type):
    assert read_type(t.spell(type, exact=True)) == type


@pytest.mark.parametrize(
    "text", ["", "long char", "int (", "int [", "struct", "int *x", "enum e : void", "int (*"]
)
def test_other_text_is_refused(text):
    with pytest.raises(ValueError, match="is not a type"):
        read_type(text)
