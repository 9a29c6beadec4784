"""Each desugaring, before and after. Where plain C can say the result, it is given as C."""

import pytest

from languages.c.typed import Block, Call, Data, FunctionDefinition
from nanopass import find, rewrite
from passes.pipelines import c_pipeline
from tests.support.running import files

PIPELINE = c_pipeline(optimize=0).until("lower")
CONTEXT = (
    "struct s { int m; unsigned f : 3; } *p, v; int a, b, *q, *r; int g(void); char *ap; void f(void) { %s }"
)


def flat(block):
    return Block([item for each in block.body for item in (each.body if isinstance(each, Block) else [each])])


def body(pipeline, statements):
    (function,) = find(pipeline(CONTEXT % statements), FunctionDefinition)
    return rewrite(function.body, Block, flat)


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        ("expand-initializers", "int x = a;", "int x; x = a;"),
        ("hoist-static-locals", "static int n = 1; a = 2;", "a = 2;"),
        ("remove-one-armed-if", "if (a) g();", "if (a) g(); else {}"),
        (
            "label-break-and-continue",
            "while (a) { switch (b) { case 1: continue; default: break; } break; }",
            "while (a) { switch (b) { case 1: goto next1; default: goto done2; } done2: goto done1; next1:; }"
            "done1:;",
        ),
        ("lower-for", "for (a = 0; a < b; a++) g();", "a = 0; while (a < b) { g(); a++; }"),
        ("lower-for", "for (;;) g();", "while (1) g();"),
        ("lower-loops", "while (a) g();", "loop1: if (a) { g(); goto loop1; }"),
        ("lower-loops", "do g(); while (a);", "loop1: g(); if (a) goto loop1;"),
        ("lower-subscripts", "q[a] = p->m;", "*(q + a) = (*p).m;"),
        ("expand-updates", "a *= b; --v.m;", "a = a * b; v.m = v.m - 1;"),
        ("lower-logical-operators", "a = a < b && !b;", "a = a < b ? b == 0 : 0;"),
        ("lower-logical-operators", "a = a || b;", "a = a ? 1 : b != 0;"),
    ],
)
def test_as_c(name, before, after):
    assert body(PIPELINE.until(name), before) == body(PIPELINE.before(name), after)


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [
        (
            "expand-initializers",
            "int x[3] = {[1] = 5};",
            '(Declare x "int[3]" 4) (Clear (Local x "int[3]"))'
            '(Evaluate (Assign (Member (Local x "int[3]") "" 4 int) (Constant 5)))',
        ),
        (
            "lower-switch",
            "switch (a) { case 4: case 7: b; }",
            "(Dispatch (Global a int) [(Arm 4 case1) (Arm 7 case2)] case3)"
            "(Label case1) (Label case2) (Evaluate (Global b int)) (Label case3)",
        ),
        (
            "expand-va-arg",
            "__builtin_va_arg(ap, int);",
            """(Evaluate (Dereference
                 (PointerAdd - (CompoundAssign (Global ap "char *") + (Constant 8 long) "char *")
                               (Constant 8 long) "char *")
                 int))""",
        ),
        (
            "expand-updates",
            "a++;",
            """(Evaluate (Let v1 (Global a int)
                 (Comma (Assign (Global a int) (Binary + (Temporary v1 int) (Constant 1) int))
                        (Temporary v1 int) int)
                 int))""",
        ),
        (
            "scale-pointer-arithmetic",
            "q + 3; q - r;",
            """(Evaluate (Binary + (Global q "int *") (Constant 12 long) "int *"))
               (Evaluate (Binary /
                 (Binary - (Convert (Global q "int *") long) (Convert (Global r "int *") long) long)
                 (Constant 4 long) long))""",
        ),
    ],
)
def test_as_text(name, before, after):
    pipeline = PIPELINE.until(name)
    statements = pipeline.target.extend("Statements", entry=Block, drop_invariants=pipeline.target.invariants)
    assert body(pipeline, before) == statements.read(f"(Block [{after}])")


def quads(statements):
    lines = PIPELINE.target.show(PIPELINE(CONTEXT % statements)).partition("function f(")[2].split("\n")
    return "; ".join(line.strip() for line in lines[1:-3])


def test_expand_compound_literals():
    declaration = body(PIPELINE.until("expand-compound-literals"), "(int){7};").body[0].value.pointer.body[0]
    (plain,) = body(PIPELINE.before("expand-compound-literals"), "int x = 7;").body
    assert declaration.replace(name="x") == plain


def test_pool_initializers():
    numbers = list(range(-20, 20))
    table = "int t[] = {" + ", ".join(map(str, numbers)) + "};"
    static, local = body(PIPELINE.until("pool-initializers"), table).body
    assert [datum.value.value for datum in static.definition.data] == numbers
    assert [entry.value.name for entry in local.entries] == [static.definition.name]
    assert len(body(PIPELINE.until("pool-initializers"), table.replace("19}", "a}")).body) == 1


def test_name_strings():
    program = PIPELINE.until("name-strings")('char *x = "hi", *y = "hi", *z = "ho";')
    data = {each.name: each.data[0] for each in find(program, Data)}
    assert [data[data[name].base.name].value for name in "xyz"] == [b"hi\0", b"hi\0", b"ho\0"]
    assert len(data) == 5


def test_lower_bit_fields():
    source = """
        struct __attribute__((packed)) { char before; int low : 3; long wide : 63; char after; }
            s = {1, 0, 0, 2};
        int printf(const char *, ...);
        int main(void) {
            int low = s.low = 13;
            s.wide = -5;
            s.wide *= 3;
            printf("%d %d %d %ld %d", s.before, low, s.low, s.wide, s.after);
        }"""
    pipeline = PIPELINE.until("lower-bit-fields")
    assert pipeline.target.run(pipeline(source)).stdout == b"1 -3 -3 -15 2"


def test_a_condition_is_three_jumps_and_no_boolean():
    assert quads("if (a < b || b < 3 && a < 5) g();") == (
        "t1 = a; t2 = b; if t1 < t2 goto L2; t3 = b; ifFalse t3 < 3 goto L1; t4 = a; ifFalse t4 < 5 goto L1; "
        "L2:; t5 = call g, 0; L1:"
    )


def test_an_array_element_subtracts_scales_loads_multiplies_and_stores():
    program = PIPELINE("int a[9]; void f(long i, long j, long k) { a[i] = 2 * a[j - k]; }")
    steps = [getattr(quad, "operator", type(quad).__name__) for quad in program.functions[0].body]
    assert steps[-6:] == ["-", "*", "Load", "*", "Store", "Return"]


def test_a_call_without_a_prototype_is_made_to_agree_with_the_definition():
    def argument_and_result(pipeline, text):
        (call,) = find(pipeline(text), Call)
        return call.arguments, call.parameters, call.type

    before = "int g(x) unsigned long x; { return x > 1; } int f(int a) { return g(a); }"
    after = "int g(unsigned long x) { return x > 1; } int f(int a) { return g(a); }"
    expected = argument_and_result(PIPELINE.before("match-calls"), after)
    assert argument_and_result(PIPELINE.before("match-calls"), before) != expected
    assert argument_and_result(PIPELINE.until("match-calls"), before) == expected


@pytest.mark.parametrize("target", ["rcma", "two-address"])
def test_files_that_disagree_on_signedness_pass_the_same_bits(target):
    main = "int main(void) { return (largest() < 0) + 2 * is_large(-1); }"
    other = "unsigned largest(void) { return -1; } int is_large(unsigned n) { return n > 9; }"
    pipeline = c_pipeline(target, optimize=0)
    assert pipeline.target.run(pipeline(files(main, other))).status == 3
