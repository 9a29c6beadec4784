import pytest

from languages.c import syntax as c
from nanopass import CompileError, NotInLanguage, find, height, source_text
from passes.front import syntax_passes

a, b, x = c.Identifier("a"), c.Identifier("b"), c.Identifier("x")
one, two = c.IntegerConstant(1), c.IntegerConstant(2)


def parse(text):
    return syntax_passes()(source_text(text, "a.c")).units[0].items


def body(text):
    return parse(f"typedef int T; void f(void) {{ {text} }}")[1].body.items


def expression(text):
    return body(f"{text};")[0].expression


def errors(text):
    with pytest.raises(CompileError) as failure:
        parse(text)
    return [
        str(diagnostic).removeprefix("a.c:").replace(" error:", "")
        for diagnostic in failure.value.diagnostics
    ]


def test_tokens_become_a_tree():
    assert parse("int main(void) { return 1 + 2 * x; }") == (
        c.FunctionDefinition(
            ("int",),
            c.FunctionOf(c.Named("main"), (c.Parameter(("void",), c.Unnamed()),)),
            (),
            c.Block((c.Return(c.Binary("+", one, c.Binary("*", two, x))),)),
        ),
    )


@pytest.mark.parametrize(
    ("plain", "bracketed"),
    [
        ("a || b && c | d ^ e & f == g < h << i + j * k", "a||(b&&(c|(d^(e&(f==(g<(h<<(i+(j*k)))))))))"),
        ("a % b - c >> d >= e != f & g ^ h | i && j || k", "(((((((((a%b)-c)>>d)>=e)!=f)&g)^h)|i)&&j)||k"),
        ("a - b - c", "(a - b) - c"),
        ("a = b += c, d", "(a = (b += c)), d"),
        ("a ? b, c : d ? e : f", "a ? (b, c) : (d ? e : f)"),
        ("-*p++[1].m", "-(*(((p++)[1]).m))"),
        ("(T) - a * b", "((T)(-a)) * b"),
        ("(x) - a * b", "x - (a * b)"),
        ("sizeof (T) * a", "(sizeof(T)) * a"),
        ("sizeof (T){1}.m", "sizeof(((T){1}).m)"),
        ("__extension__ a", "a"),
    ],
)
def test_grouping(plain, bracketed):
    assert expression(plain) == expression(bracketed)


def test_else_belongs_to_the_nearer_if():
    assert body("if (a) if (b) ; else x;") == (c.If(a, c.If(b, c.Empty(), c.Evaluate(x))),)


def test_the_outermost_declarator_applies_first():
    (declaration,) = parse("int *const a[1], (*b)[2], (*x())(int, ...);")
    integer = c.Parameter(("int",), c.Unnamed())
    assert [item.declarator for item in declaration.declarators] == [
        c.PointerTo(c.ArrayOf(c.Named("a"), one), ("const",)),
        c.ArrayOf(c.PointerTo(c.Named("b")), two),
        c.FunctionOf(c.PointerTo(c.OldStyleFunctionOf(c.Named("x"))), (integer,), variadic=True),
    ]


@pytest.mark.parametrize(
    ("text", "is_declaration"),
    [
        ("T * x;", True),
        ("int T; T * x;", False),
        ("T T; T * x;", False),
        ("const T T; T * x;", False),
        ("unsigned T; T * x;", False),
        ("int a, (*T)[2]; T * x;", False),
        ("{ int T; } T * x;", True),
        ("int T; { typedef char T; T * x; }", True),
        ("for (int T;;) T * x;", False),
        ("for (int T;;) ; T * x;", True),
        ("for (int T;;) if (1) ; T * x;", True),
        ("if (sizeof(enum { T })) ; else T * x;", False),
        ("if (sizeof(enum { T })) ; T * x;", True),
        ("if (1) sizeof(enum { T }); else { T * x; }", True),
        ("enum { T }; T * x;", False),
        ("struct T { int T; T U; } s; s.T; T: goto T; T * x;", True),
        ("int g(int T); T * x;", True),
        ("int g(int T, int a[({ T * x; })]);", False),
        ("int T = ({ T * x; });", False),
        ("int T[({ T * x; 1; })];", True),
        ("typedef struct { int m; } U, *V; V * x;", True),
        ("} void g(int T) { T * x;", False),
        ("} void g(int T) {} void h(void) { T * x;", True),
        ("} int (*g(int a))(int T) { T * x;", True),
        ("} int (*g(int T))(int a) { T * x;", False),
        ("} void g(enum { T } e) { T * x;", False),
    ],
)
def test_typedef_names_follow_scopes(text, is_declaration):
    tree = c.TranslationUnit("", parse(f"typedef int T; void f(void) {{ {text} }}"))
    assert (c.Named("x") in find(tree, c.Named)) == is_declaration
    assert (x in find(tree, c.Identifier)) != is_declaration


def test_a_typedef_name_in_parentheses_is_a_parameter_type():
    (parameter,) = body("void g(int (T));")[0].declarators[0].declarator.parameters
    assert parameter.declarator == c.FunctionOf(
        c.Unnamed(), (c.Parameter((c.TypedefName("T"),), c.Unnamed()),)
    )


def test_old_style_definitions_and_implicit_int():
    function, variable = parse("max(a, b) char *b; {} static x;")
    assert function.specifiers == ()
    assert function.declarator == c.OldStyleFunctionOf(c.Named("max"), (c.Named("a"), c.Named("b")))
    assert function.declarations == parse("char *b;")
    assert variable == c.Declaration(("static",), (c.InitDeclarator(c.Named("x")),))


def test_labels_take_the_statement_after_them():
    case, label, _, default = body("case 1 ... 2: a: x; b: int y; default:")
    assert case == c.Case(one, c.Labeled("a", c.Evaluate(x)), two)
    assert (label, default) == (c.Labeled("b", c.Empty()), c.Default(c.Empty()))


def test_initialisers():
    designated = c.Designated((c.AtMember("m"), c.AtIndex(one, two)), c.InitializerList(()))
    assert body("T t = {1, .m[1 ... 2] = {},};")[0].declarators[0].initializer.items == (one, designated)


def test_gnu_forms():
    assert expression("a ?: ({ b; })") == c.Conditional(
        a, None, c.StatementExpression(c.Block((c.Evaluate(b),)))
    )
    assert body("__typeof__(a) *__restrict p;") == body("typeof(a) *restrict p;")
    assert body("__attribute__((fallthrough)); if (a) __attribute__((fallthrough));") == body("; if (a);")
    assert body("T (__attribute__((cdecl)) * __attribute__((unused)) p)(T);") == body("T (*p)(T);")
    (declaration,) = parse(
        'struct __attribute__((__packed__)) {} __attribute__((aligned(2), )) s __attribute__((section("x")));'
    )
    packed, aligned = c.Attribute("packed"), c.Attribute("aligned", (two,))
    assert declaration.specifiers == (c.StructOrUnion("struct", None, (), (packed, aligned)),)
    assert declaration.declarators[0].attributes == (c.Attribute("section"),)


def test_pragma_pack_marks_the_structs_that_it_covers():
    items = parse("#pragma pack(push, 2)\nstruct a {};\n#pragma pack(pop)\nstruct b {};")
    assert [item.specifiers[0].attributes for item in items] == [(c.Attribute("pack", (two,)),), ()]


def test_an_operation_stands_at_its_operator_and_a_macro_at_its_use():
    (function,) = parse("#define N 1\nint f() {\n  return x  + N; }")
    (statement,) = function.body.items
    places = [statement.pos, statement.value.pos, statement.value.right.pos]
    assert [str(place) for place in places] == ["a.c:3:3", "a.c:3:13", "a.c:3:15"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("int f() { return 1 }", "1:19: expected ';' before '}'"),
        ("int f() { return 1 + ; }", "1:22: expected an expression before ';'"),
        ("int f() { g(1, 2; }", "1:17: expected ')' before ';'"),
        ("int f() { a ? b; }", "1:16: expected ':' before ';'"),
        ("int f() { if x; }", "1:14: expected '(' before 'x'"),
        ("int f() { if (x) int y; }", "1:18: expected a statement before 'int'"),
        ("int f() { if (x); y; else z; }", "1:22: this 'else' follows no 'if' statement"),
        ("int f() { if (x) { y; }", "1:9: expected '}' at the end of the input, to close this '{'"),
        ("int x =", "1:8: expected an expression at the end of the input"),
        ("int 3;", "1:5: expected a name before '3'"),
        ("}", "1:1: expected a declaration before '}'"),
        ("int a[] = {1 2};", "1:14: expected ',' or '}' before '2'"),
        ("int f() { int a[] = {1, 2; return 0; }", "1:26: expected ',' or '}' before ';'"),
        ("typedef int T; int x = T;", "1:24: expected an expression before the type name 'T'"),
        ("int f { }", "1:5: 'f' has a body but no parameter list; expected '(', '=' or ';'"),
        (
            "int f() { int g() {} }",
            "1:19: a function cannot be defined here; is a '}' or ';' missing before it?",
        ),
        ("bool a; bool b;", "1:1: unknown type name 'bool'; it needs #include <stdbool.h>"),
        ("struct s { s *next; };", "1:12: unknown type name 's'; write 'struct s'"),
        ("int f(int a, flaot b) { return a; }", "1:14: unknown type name 'flaot'; did you mean 'float'?"),
        (
            "int * __attribute__((aligned)) p;",
            "1:22: the attribute 'aligned' is not supported inside a declarator",
        ),
        ("double _Complex z;", "1:8: complex numbers are not supported ('_Complex')"),
        ("_Atomic(int) n;", "1:1: atomics are not supported ('_Atomic')"),
        ("_Thread_local int n;", "1:1: threads are not supported ('_Thread_local')"),
        ('int f() { asm("nop" : : ); }', "1:11: inline assembly is not supported ('asm')"),
        ("int f() { goto *p; }", "1:16: labels as values are not supported"),
        ("int f() { g(“a b”); }", '1:13: a curly quote “ (U+201C) is not allowed here; type " instead'),
        (
            'int f() { g("a”); \n}',
            '1:13: this string has no closing "; the curly quote ” (U+201D) does not close it',
        ),
        ("int\xa0x;", "1:4: a no-break space (U+00A0) is not allowed here; type an ordinary space instead"),
        ("int x = 2 – 1;", "1:11: a typographic dash – (U+2013) is not allowed here; type - instead"),
        (
            "int x\u200b;",
            "1:6: the invisible character U+200B (zero width space) is not allowed here; delete it",
        ),
        (
            "int x；",
            "1:6: the character 'fullwidth semicolon' ； (U+FF1B) is not allowed here; type ; instead",
        ),
    ],
)
def test_one_slip_gives_one_message(text, message):
    assert errors(text) == [message]


def test_several_slips_give_one_message_each():
    text = """\
struct s { int a b; int c; }
int f(int a, , int b) { return a; }
int g(void) {
    int x = 1
    int y = (2 + ;
    for (int i = 0 i < 3; i++) { x++; }
    if (x y) x = 1; else x = 2;
    int a[] = {{1, 2}, {3 4}, {5}};
    while (x) { x = * ; y--; }
    do { x++; } while (x 1);
    return x;
}
enum e { A B, C };
"""
    assert [message.split(":")[0] for message in errors(text)] == [
        "1",
        "2",
        "4",
        "5",
        "6",
        "7",
        "8",
        "9",
        "10",
        "13",
    ]


def test_a_stray_character_does_not_hide_the_slip_before_it():
    assert [message[:4] for message in errors("int f() { int n = 1\nreturn 2 * n @; }")] == ["1:20", "2:14"]


def test_deep_and_long_input():
    assert height(expression("+".join(["x"] * 20_000))) >= 20_000
    assert expression("(" * 1000 + "x" + ")" * 1000) == x
    assert height(body("{" * 1000 + "}" * 1000)[0]) >= 1000
    assert height(body("if (x) ; else " * 2000 + ";")[0]) >= 2000


def test_recovery_gives_up_on_a_file_full_of_errors():
    assert errors("bool b;" * 200 + "int 3;") == [
        "1:1: unknown type name 'bool'; it needs #include <stdbool.h>"
    ]


def test_a_tree_that_was_edited_into_nonsense_breaks_the_invariant():
    text = c.ParsedC.show(syntax_passes()(source_text("int x = 7;")))
    for old, new in ("(Named x)", "(Unnamed)"), ("7", "-7"):
        with pytest.raises(NotInLanguage):
            c.ParsedC.verify(c.ParsedC.read(text.replace(old, new)))
