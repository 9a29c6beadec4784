"""SSA form and DAGs as languages: their text, their meaning and their invariants."""

import pytest

from languages.quads import Var
from languages.quads.values import Dags, Ssa
from nanopass import CompileError, NotInLanguage, rewrite

SWAP = """\
export function main() {
A:
    goto L
L:
    x = phi(A: 1, L: y)
    y = phi(A: 2, L: x)
    i:i64 = phi(A: 0, L: j)
    j:i64 = i + 1
    if j < 4 goto L else X
X:
    t = x * 10
    u = t + y
    return u
}
"""

COUNT = """\
export function main() {
A:
    i := 0
    last := 0
    goto L
L:
    n1 = i + 1
    i := n1
    last := i
    if i < 5 goto L else X
X:
    n2 = i * 10
    n3 = n2 + last
    return n3
}
"""


@pytest.mark.parametrize(("language", "text"), [(Ssa, SWAP), (Dags, COUNT)])
def test_text_reads_back(language, text):
    assert language.show(language.read(text)) == text


def test_phis_act_at_once():
    assert Ssa.run(Ssa.read(SWAP)).status == 21


def test_a_dag_reads_its_leaves_before_it_sets_its_names():
    assert Dags.run(Dags.read(COUNT)).status == 65


@pytest.mark.parametrize(
    ("language", "body", "complaint"),
    [
        (Ssa, "A: x = 1; x = 2; return x", "'x' is assigned twice"),
        (Ssa, "A: a = 1; return a", "'a' is assigned twice"),
        (Ssa, "A: x = x + 1; return x", "'x' is read where"),
        (Ssa, "A: if a < 0 goto B else C; B: x = 1; goto C; C: return x", "'x' is read where"),
        (Ssa, "A: if a < 0 goto B else C; B: goto C; C: x = phi(A: 1); return x", "each predecessor"),
        (Ssa, "A: x = phi(); return x", "each predecessor"),
        (Ssa, "A: goto B; B: x = phi(Z: 1); return x", "each predecessor"),
        (Ssa, "A: if a < 0 goto B else C; B: y = 1; goto C; C: x = phi(A: y, B: y); return x", "end of 'A'"),
        (Ssa, "A: goto B; B: y = 1; x = phi(A: 1); return x", "a phi stands below"),
        (Ssa, "A: goto B; B: x:i64 = phi(A: a); return 0", "mixed without a conversion"),
        (Ssa, "A: return 1; B: return 2", "nothing reaches"),
        (Ssa, "A: goto A", "entry block"),
        (Dags, "A: n = m + 1; m = n + 1; return m", "'m' is not an earlier node"),
        (Dags, "A: n = a + 1; goto B; B: return n", "'n' is not an earlier node"),
        (Dags, "A: a = a + 1; return a", "name of a node and of something else"),
        (Dags, "A: a := 1; a := 2; return 0", "attached twice"),
    ],
)
def test_a_broken_invariant_is_a_located_error(language, body, complaint):
    with pytest.raises(CompileError, match=complaint) as caught:
        language.read(f"function f(a) {{\n{body}\n}}", "f.ir")
    assert "f.ir:2:" in str(caught.value)


def test_verify_catches_a_pass_that_assigns_twice():
    broken = rewrite(Ssa.read(SWAP), Var, lambda var: Var("t") if var.name == "u" else var)
    with pytest.raises(NotInLanguage, match="'t' is assigned twice"):
        Ssa.verify(broken)
