import pytest

from languages.c.tokens import Directive, ScannedC
from nanopass import CompileError, NotInLanguage, source_text
from passes.front.scan import scan


def lines(text):
    return scan(source_text(text, "a.c")).files[0].lines


def tokens(text):
    return [token for line in lines(text) for token in line.tokens]


def test_text_becomes_lines_of_tokens():
    define, statement = lines("#define N 3\n\nx+++N; // note")
    assert isinstance(define, Directive)
    assert [(t.kind, t.text) for t in define.tokens] == [("name", "define"), ("name", "N"), ("number", "3")]
    assert (statement.number, [t.kind for t in statement.tokens]) == (3, ["name", "++", "+", "name", ";"])


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("a<<=b>>c", ["a", "<<=", "b", ">>", "c"]),
        ("a..b...", ["a", ".", ".", "b", "..."]),
        ("0x1e+2 1.2.3f .5e-x", ["0x1e+2", "1.2.3f", ".5e-x"]),
        ("L'a' u8\"b\" u8'c' L", ["L'a'", 'u8"b"', "u8", "'c'", "L"]),
        ('"/* a */" /* "b" */ c', ['"/* a */"', "c"]),
        ("a/***/b/*/*/c", ["a", "b", "c"]),
        ("re\\\nturn +\\  \n= 1", ["return", "+=", "1"]),
        ('"a\\\nb" // c \\\n d\ne', ['"ab"', "e"]),
        ("/\\\n* a *\\\n/ b\\", ["b"]),
        ("caf\\u00e9 café 变量 $a", ["café", "café", "变量", "$a"]),
    ],
)
def test_the_longest_token_is_taken(text, pieces):
    assert [token.text for token in tokens(text)] == pieces


def test_other_spellings_have_the_standard_kind():
    kinds = [token.kind for token in tokens("<: :> <% %> %:%: __inline__ __restrict int integer")]
    assert kinds == ["[", "]", "{", "}", "##", "inline", "restrict", "int", "name"]
    assert isinstance(lines("/* c */ %:define X")[0], Directive)


def test_positions_are_those_before_splicing():
    found = [(t.text, t.pos.line, t.pos.column) for t in tokens("a \\\n  b /*\n*/ c\n\td")]
    assert found == [("a", 1, 1), ("b", 2, 3), ("c", 3, 4), ("d", 4, 2)]


def test_a_hash_after_a_comment_that_spans_lines_begins_no_directive():
    assert not any(isinstance(line, Directive) for line in lines("x /*\n*/ # define"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("int x;\n  /* never closed *", "a.c:2:3: error: unterminated comment"),
        ("a\\\n\\\nb\n /* never closed", "a.c:4:2: error: unterminated comment"),
        ("int a\\u0020;", "a.c:1:5: error: the character \\u0020 is not allowed in an identifier"),
    ],
)
def test_errors(text, message):
    with pytest.raises(CompileError) as failure:
        lines(text)
    assert str(failure.value) == message


def test_the_text_form_reads_back():
    tree = scan(source_text('#define S(x) #x\nchar *s = S("a\\n" @);'))
    assert ScannedC.read(ScannedC.show(tree)) == tree


def test_a_token_that_was_edited_into_nonsense_breaks_the_invariant():
    text = ScannedC.show(scan(source_text("return 42;")))
    ScannedC.verify(ScannedC.read(text))
    with pytest.raises(NotInLanguage, match="'4 2' is not a token of the kind 'number'"):
        ScannedC.verify(ScannedC.read(text.replace('"42"', '"4 2"')))
