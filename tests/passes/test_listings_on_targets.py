"""A program starts, takes its inputs and ends in the same way on every target, and at every stage."""

import pytest

from languages.quads import Quads
from nanopass import CompileError, Options, RunSettings, source_text
from passes.pipelines import c_pipeline, quads_pipeline
from tests.support.command import nanopass

everywhere = pytest.mark.parametrize(
    ("target", "level"), [(target, level) for target in ("rcma", "two-address") for level in (0, 1, 2)]
)


def stages(text, target, level):
    pipeline, tree = quads_pipeline(Options(target=target, optimize=level)), Quads.read(text, "a.quads")
    yield Quads, tree
    for label in pipeline.labels:
        yield pipeline.until(label).target, pipeline.until(label)(tree)


@pytest.mark.parametrize("options", [{}, {"optimize": 0}, {"target": "two-address"}, {"scheme": "textbook"}])
@pytest.mark.parametrize("end", ["", "if (x) return;"])
def test_a_void_main_exits_with_0(options, end):
    pipeline = c_pipeline(**options)
    text = f"int f(int n) {{ return n; }} void main() {{ int x; x = f(6); {end} }}"
    assert pipeline.target.run(pipeline(source_text(text, "a.c"))).status == 0


@everywhere
def test_so_does_a_main_of_quads_that_returns_nothing(target, level):
    for language, tree in stages("function main() { param 65; x = call putchar, 1; return }", target, level):
        assert language.run(tree).status == 0, language.name


@pytest.mark.parametrize("result", ["double", "char *", "struct s { int a; }"])
def test_main_returns_nothing_but_an_integer(result):
    with pytest.raises(CompileError, match="'main' must return an integer"):
        c_pipeline()(source_text(result + " main() { }", "a.c"))


@everywhere
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("param 1\ncall p, 1", r"a.quads:2:\d+: error: 'p' is not defined"),
        ("", "a.quads:1:1: error: the program has no function 'main'"),
    ],
)
def test_what_is_missing_is_an_error_only_when_run(text, message, target, level):
    for language, tree in stages(text, target, level):
        with pytest.raises(CompileError, match=message):
            language.run(tree)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("int x;", "a.c:1:1: .* no function 'main'"),
        ("int f(void);\nint main() { f(); }", "a.c:2:.*'f' is not"),
    ],
)
def test_c_misses_the_same_before_it_is_linked(text, message):
    pipeline = c_pipeline().until("typecheck")
    with pytest.raises(CompileError, match=message):
        pipeline.target.run(pipeline(source_text(text, "a.c")))


@everywhere
@pytest.mark.parametrize(
    ("text", "inputs", "expected"),
    [
        ("t1 = a[4]; t2 = t1 * y:f64; b[8] = t2; output b", {"a[4]": 3, "y": 1.5}, {"b[8]": 4.5}),
        ("t1 = addr(a) - 4; t2 = t1[4]; t1[8] = t2; output a", {"a[0]": 7}, {"a[4]": 7}),
        ("global a[8] = {0: 1}; t1 = a[0]; a[4] = t1; output a", {"a[0]": 7}, {"a[4]": 7}),
    ],
)
def test_cells_are_set_and_shown(text, inputs, expected, target, level):
    for language, tree in stages(text, target, level):
        values = language.run(tree, RunSettings(inputs=inputs)).values
        assert {name: values[name] for name in values if "[" in name} == expected, language.name


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("n=4294967297", "an integer from -2147483648 to 2147483647"),
        ("a[0]=1.5", "has the type i32"),
        ("a[2]=1", "a multiple of 4 below 4096"),
        ("y=" + "9" * 400, "too large"),
        ("a=1", "'a' is an array"),
    ],
)
def test_a_setting_that_does_not_fit_is_refused(setting, message, tmp_path):
    (tmp_path / "a.quads").write_text("x = a[n]; z = y:f64")
    done = nanopass("run", "a.quads", "--set", setting, cwd=tmp_path)
    assert done.returncode == 2
    assert message in done.stderr
