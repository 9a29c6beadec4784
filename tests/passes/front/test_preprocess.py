import random
import subprocess

import pytest

from languages.c.tokens import PreprocessedC, Token
from nanopass import CompileError, find, source_files, source_text
from passes.front import syntax_passes
from passes.front.preprocess import limits
from passes.front.scan import scan
from tests.support.running import needs_gcc


def preprocessed(source, **options):
    source = source_text(source, "a.c") if isinstance(source, str) else source
    return syntax_passes(**options).until("preprocess")(source)


def words(tree):
    return [token.text for token in find(tree, Token)]


def expand(source, **options):
    return " ".join(words(preprocessed(source, **options)))


def gcc_words(text):
    done = subprocess.run(["gcc", "-E", "-P", "-w", "-xc", "-"], input=text, capture_output=True, text=True)
    return words(scan(source_text(done.stdout))) if done.returncode == 0 else None


def test_directives_go_and_macros_are_expanded():
    before = "#define SQUARE(x) ((x) * (x))\n#if 2 > 1\n  int n = SQUARE(3);\n#else\n  no\n#endif\n"
    assert PreprocessedC.show(preprocessed(before)) == '# 0 "a.c"\n# 3 "a.c"\n  int n = ((3) * (3));\n'


STRINGS = "#define S(...) #__VA_ARGS__\n#define X(...) S(__VA_ARGS__)\n"
CASES = {
    "self reference": ("#define n (n + 1)\nn", "( n + 1 )"),
    "mutual reference": ("#define a b\n#define b a\na b", "a b"),
    "painted for good": ("#define id(x) x\n#define n m n\nid(id(n))", "m n"),
    "painted keyword": ("#define int long int\nint", "long int"),
    "name without call": ("#define f(x) x\nf + f\n;f\n(1)", "f + f ; 1"),
    "call made by rescanning": ("#define f(x) [x]\n#define g f\ng(g)(2)", "[ f ] ( 2 )"),
    "call finished outside": ("#define f(x) [x]\n#define open f(1\nopen 2)", "[ 1 2 ]"),
    "macro usable after its end": ("#define p(a) a*q\n#define q(a) p(a)\np(2)(9)", "2 * 9 * q"),
    "deferred call": (
        "#define E\n#define LATER(m) m E\n#define GO(x) x\n#define A() a LATER(B)()()\n#define B() A\n"
        "GO(GO(A()))",
        "a a a B ( ) ( )",
    ),
    "commas in parentheses": ("#define first(a, b) a\nfirst((1, 2), 3) first({4, 5})", "( 1 , 2 ) { 4"),
    "empty arguments": (
        "#define f(a, b) [a|b]\n#define g() 0\n#define h(x) <x>\nf(,) g() h()",
        "[ | ] 0 < >",
    ),
    "arguments expand first": ("#define two 1, 2\n#define f(a, b) b\n#define g(x) f(x)\ng(two)", "2"),
    "a space makes it object-like": ("#define f (x) x\nf(1)", "( x ) x ( 1 )"),
    "quoting": (
        STRINGS + 'S(  a   +b/**/"\\n" \'"\'\n c) S() S(\\n)',
        '"a +b \\"\\\\n\\" \'\\"\' c" "" "\\n"',
    ),
    "quoting does not expand": (STRINGS + "#define N 4\nS(N) X(N) X(-N) X(- N)", '"N" "4" "-4" "- 4"'),
    "spaces of empty macros": (STRINGS + "#define E\n#define f(x) [ x]x\nX(a E+f())", '"a +[ ]"'),
    "pasting": (
        "#define P(a, b) a ## b\nP(x, 1) P(<, <=) P(1, e5) P(L, 'a') P(a b, c d)",
        "x1 <<= 1e5 L'a' a bc d",
    ),
    "pasting nothing": ("#define P(a, b, c) a##b##c\nP(1,,3) P(,2,) P(,,3) P(,,) P(1,,)", "13 2 3 1"),
    "pasting does not expand": ("#define N 4\n#define N1 no\n#define P(a) a##1 a\nP(N)", "no 4"),
    "a pasted ## is no operator": (STRINGS + "#define HH # ## #\nX(a HH b)", '"a ## b"'),
    "variadic": ("#define f(a, ...) a(__VA_ARGS__)\nf(g, 1, (2, 3)) f(h)", "g ( 1 , ( 2 , 3 ) ) h ( )"),
    "GNU comma": ("#define f(a, r...) g(a, ##r)\nf(1) f(1, 2) f(1,)", "g ( 1 ) g ( 1 , 2 ) g ( 1 , )"),
    "directive among arguments": ("#define f(x) [x]\nf(\n#ifdef f\n1\n#else\n2\n#endif\n)", "[ 1 ]"),
    "undef": ("#define N 1\nN\n#undef N\nN\n#undef N", "1 N"),
    "elifdef": ("#define A\n#if 0\n#elifndef A\nno\n#elifdef A\nyes\n#endif", "yes"),
    "has include": (
        '#if defined(__has_include) && __has_include(<stdio.h>) && !__has_include("no.h")\nyes\n#endif',
        "yes",
    ),
    "elif": ("#if 0\na\n#elif 1\nb\n#elif 1/0\nc\n#else\nd\n#endif", "b"),
    "skipped lines may hold anything": ("#if 0\ndon't @\n#bogus\n#if (\n#else\nx\n#endif\n#endif\n#\ny", "y"),
    "defined": ("#define A B\n#define D defined(A)\n#if defined A && !defined(B) && D\ny\n#endif", "y"),
    "line numbers": ("__LINE__ \\\n__LINE__ /*\n*/ __LINE__\n#line 010\n__LINE__", "1 2 3 10"),
    "line of the use": ("#define f(x) __LINE__\n\nf(\n) __LINE__", "3 4"),
    "line from macros": ('#define AT 7 "x\\\\y.c"\n#line AT\n__FILE__ __LINE__', '"x\\\\y.c" 7'),
    "counter": ("#define twice(x) x x\ntwice(__COUNTER__) __COUNTER__", "0 0 1"),
    "push and pop": (
        '#define N 1\n#pragma push_macro("N")\n#undef N\nN\n_Pragma("pop_macro(\\"N\\")")\nN',
        "N 1",
    ),
    "pragma operator": (STRINGS + 'a _Pragma(S(note "x\\n")) b', 'a note "x\\n" b'),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_expansion(text, expected):
    assert expand(text) == expected


@needs_gcc
@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_gcc_expects_the_same(text, expected):
    assert " ".join(gcc_words(text + "\n")).replace("pragma ", "") == expected


def random_macros(rng):
    """Definitions that call, quote and paste one another, and a line that uses them."""

    def phrase(atoms, depth):
        pieces = []
        for _ in range(rng.randrange(4)):
            pieces.append(rng.choice(atoms))
            if depth and rng.random() < 0.5:
                pieces.append(f"({phrase(atoms, depth - 1)})")
        return "".join(piece + rng.choice([" ", " ", "+", " - "]) * (rng.random() < 0.9) for piece in pieces)

    names = ["A", "B", "f", "g", "h", "1"]
    lines = [f"#undef {name}" for name in "ABfgh"]
    lines += [f"#define {name} {phrase(names, 2)}" for name in "AB"]
    lines += [f"#define {name}(x) {phrase([*names, 'x', 'x', ' #x '], 2)}" for name in "fg"]
    lines += [f"#define h(x) {rng.choice(['x', 'x x', 'f x', '[x]', 'g(x)'])}"]
    return "\n".join([*lines, *[f"{phrase(names, 3)} X({phrase(names, 2)});" for _ in range(3)]]) + "\n"


@needs_gcc
def test_random_macros_expand_as_in_gcc():
    rng = random.Random(4)
    text = STRINGS + "".join([random_macros(rng) for _ in range(150)])
    assert words(preprocessed(text)) == gcc_words(text)


@needs_gcc
def test_random_conditions_hold_as_in_gcc():
    rng = random.Random(5)
    atoms = [
        "0",
        "1",
        "2",
        "7u",
        "-1",
        "63",
        "0xffffffffffffffff",
        "9223372036854775807",
        "'\\377'",
        "U'a'",
        "L'a'",
        "010",
        "unknown",
    ]
    operators = ["+", "-", "*", "&", "|", "^", "<", ">", "<=", ">=", "==", "!=", "&&", "||", "<<", ">>"]

    def expression(depth):
        if not depth:
            return rng.choice(atoms)
        a, b, c = (expression(rng.randrange(depth)) for _ in range(3))
        binary = f"{a} {rng.choice(operators)} {b}"
        division = f"{a} {rng.choice('/%')} (({b}) | 1)"
        return rng.choice(
            [binary, f"({binary})", division, f"{rng.choice('-~!+')} {a}", f"({a} ? {b} : {c})"]
        )

    tests = [f"({expression(4)}) {rng.choice(['', '< 0', '& 2'])}" for _ in range(600)]
    text = "".join([f"#if {test}\n{number}\n#endif\n" for number, test in enumerate(tests)])
    assert words(preprocessed(text)) == gcc_words(text)


def test_a_division_by_zero_that_is_not_evaluated_is_no_error():
    assert expand("#if (0 && 1/0) || (1 ? 2 : 1%0) || 1/0\nyes\n#endif") == "yes"


def test_command_line_definitions():
    assert expand("A B C f(2)", defines=["A", "B=x=y", "C=", "f(n)=n+1"]) == "1 x = y 2 + 1"
    with pytest.raises(CompileError, match="<command line>:1:1: error: a macro name must be an identifier"):
        expand("", defines=["1=2"])


def test_the_date_is_fixed():
    assert expand("__DATE__ __TIME__ __STDC_VERSION__") == '"Jan  1 1970" "00:00:00" 201112L'


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(**files):
        for name, text in files.items():
            path = tmp_path / name.replace("__", "/").replace("_", ".")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text if isinstance(text, bytes) else text.encode())

    return write


def test_includes_are_sought_beside_the_includer_and_then_on_the_path(project):
    project(
        src__a_c='#include "sub/b.h"\n#include <c.h>\n#define H "d.h"\n#include H\n#include "sub\\c.h"',
        src__sub__b_h='#line 9 "elsewhere/z.h"\n#include "c.h"',
        src__sub__c_h="__FILE__ __INCLUDE_LEVEL__",
        src__c_h="wrong",
        inc__c_h="angled",
        inc__d_h="wide".encode("utf-16"),
    )
    found = expand(source_files("src/a.c"), include_dirs=["inc"])
    assert found == '"src/sub/c.h" 2 angled wide "src/sub/c.h" 1'


def test_pragma_once_knows_a_file_under_any_name_but_only_in_one_unit(project):
    project(a_c='#include "x.h"\n#include "./x.h"', b_c='#include "x.h"', x_h="#pragma once\nx")
    assert expand(source_files("a.c", "b.c")) == "x x"


def test_our_headers_are_named_alike_wherever_they_are_installed():
    assert '"<stddef.h>"' in PreprocessedC.show(preprocessed("#include <stddef.h>"))


def test_every_stage_reads_back_and_gives_the_same_tree(project):
    project(
        a_c='#include "x.h"\n#define M -1\n#define P(a) a\nint a = -M, b = P(+)+ __LINE__;\n'
        '#line 50 "q\\"r.c"\n'
        '#pragma pack(2)\nstruct s { char *p; } s = { __FILE__ };\n_Pragma("pack()") P(int)P(z);',
        x_h="typedef int T;\n\n\n\n\n\nT t;",
        b_c="",
    )
    passes, source = syntax_passes(), source_files("a.c", "b.c")
    for name in ("scan", "preprocess", "parse"):
        tree, language = passes.until(name)(source), passes.until(name).target
        again = language.read(language.show(tree))
        assert again == tree
        assert passes.after(name)(again) == passes(source)


def test_tokens_that_are_read_back_know_their_place():
    tree = PreprocessedC.read('# 7 "x.c"\n\n   y\n', "x.i")
    assert [str(token.pos) for token in find(tree, Token)] == ["x.c:8:4"]
    with pytest.raises(CompileError, match=r"x\.i:1:1: error: preprocessed C has no directives"):
        PreprocessedC.read("#define X\n", "x.i")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#error don't  do it", "1:2: error: #error don't  do it"),
        ("#if 1\n#ifdef X\n#endif", "1:2: error: this #if has no #endif"),
        ("#endif", "1:2: error: #endif without #if"),
        ("#if 0\n#else\n#elif 1\n#endif", "3:2: error: #elif after #else"),
        ("#if\n#endif", "1:2: error: expected a value at the end of #if"),
        ("#if (1\n#endif", "1:6: error: expected ')' at the end of #if"),
        ("#if 1 = 2\n#endif", "1:7: error: expected an operator before '=' in #if"),
        ("#if defined 3\n#endif", "1:13: error: expected a macro name before '3' in #if"),
        ("#if 1.0\n#endif", "1:5: error: a floating constant is not allowed in #if"),
        ("#if 1 / 0\n#endif", "1:7: error: division by zero in #if"),
        ("#ifdef\n#endif", "1:2: error: #ifdef needs a macro name"),
        ("#define defined", "1:9: error: 'defined' cannot be a macro name"),
        ("#define f(a, a)", "1:14: error: the macro has two parameters named 'a'"),
        ("#define f(a b)", "1:13: error: expected ',' or ')' before 'b'"),
        ("#define f(..., a)", "1:11: error: expected a parameter name before '...'"),
        ("#define f(a", "1:11: error: expected ')' after the parameters of the macro 'f'"),
        ("#define f(a) #b", "1:14: error: '#' must be followed by a parameter of the macro"),
        ("#define f a ##", "1:13: error: '##' cannot stand at either end of a macro"),
        ("#define f(a) a\nf(1, 2)", "2:1: error: the macro 'f' takes 1 argument, but is given 2"),
        ("#define f(a) a\nf(1\n", "2:1: error: the arguments of the macro 'f' have no closing ')'"),
        ("#define f(a) a##/\nf(/)", "2:1: error: pasting '/' and '/' with ## does not give one token"),
        ("#inclde <stdio.h>", "1:2: error: unknown directive '#inclde'"),
        ("#include <setjmp.h>", "1:10: error: non-local jumps are not supported (<setjmp.h>)"),
        ("#include <iostream>", "1:10: error: <iostream> is a header of C++, and this compiler takes C"),
        ("#include stdio.h", "1:10: error: expected \"file\" or <file> after 'include'"),
        (
            "#define f(x) __VA_OPT__(,)",
            "1:14: error: __VA_OPT__ belongs only in a macro with '...', and cannot nest",
        ),
        ("#define f(...) __VA_OPT__(", "1:16: error: __VA_OPT__ must be followed by tokens in parentheses"),
        ("__has_include(<a>)", "1:1: error: '__has_include' can only be written directly in #if or #elif"),
        (
            "#include <stdoi.h>",
            "1:10: error: the C library here has no header <stdoi.h>; did you mean <stdio.h>?",
        ),
        ('#include "/dev/null"', "1:10: error: cannot find the file '/dev/null'; add its folder with -I"),
        ("#include <threads.h>", "1:10: error: threads are not supported (<threads.h>)"),
        ("#include “a.h”", '1:10: error: a curly quote “ (U+201C) is not allowed here; type " instead'),
        ("#line x", '1:2: error: #line needs a line number, and then perhaps a "file"'),
        ("_Pragma(1)", "1:1: error: _Pragma takes one string literal in parentheses"),
    ],
)
def test_errors(text, message):
    with pytest.raises(CompileError) as failure:
        preprocessed(text)
    assert str(failure.value) == f"a.c:{message}"


def test_only_a_different_redefinition_is_warned_of():
    text = "#define A 1 + 2\n#define A  1  /**/ + 2\n#define A 1+2\n#warning look"
    *_, stage = syntax_passes().until("preprocess").stages(source_text(text, "a.c"))
    assert [str(warning) for warning in stage.warnings] == [
        "a.c:3:9: warning: the macro 'A' is redefined differently",
        "a.c:4:2: warning: #warning look",
    ]


def test_a_file_that_includes_itself_is_refused(project):
    project(a_c='#include "a.c"\n#include "a.c"')
    with pytest.raises(CompileError, match="nested more than 200 deep"):
        preprocessed(source_files("a.c"))


@pytest.mark.parametrize(
    "text",
    [
        "".join([f"#define m{n} m{n + 1} m{n + 1}\n" for n in range(60)]) + "m0",
        "#define d(x) x x\n" + "d(" * 60 + "1" + ")" * 60,
        "#define p(x) x##x\n#define d(x) p(x)\n" + "d(" * 60 + "a" + ")" * 60,
        "#define s(x) #x\n#define d(x) s(x)\n" + "d(" * 60 + "a" + ")" * 60,
    ],
    ids=["bodies", "arguments", "pasting", "quoting"],
)
def test_exponential_expansions_are_refused(text, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TOKENS_PER_USE", 20_000)
    with pytest.raises(CompileError, match="takes more than the limit of 20,000 tokens"):
        preprocessed(text)


def test_exponential_inclusion_is_refused(project, monkeypatch):
    monkeypatch.setattr(limits, "MAX_TOKENS_PER_UNIT", 20_000)
    project(a_c='#if __INCLUDE_LEVEL__ < 60\n#include "a.c"\n#include "a.c"\n#endif')
    with pytest.raises(CompileError, match="exceed the limit of 20,000 tokens"):
        preprocessed(source_files("a.c"))


def test_long_chains_and_deep_nests_work():
    assert expand("".join([f"#define m{n} m{n + 1}\n" for n in range(5000)]) + "m0") == "m5000"
    assert expand("#define f(x) x\n" + "f(" * 400 + "1" + ")" * 400) == "1"
    assert expand("#if 1\n" * 3000 + f"#if {'(' * 3000}1{')' * 3000}\nx\n" + "#endif\n" * 3001) == "x"
