"""Drives the page in headless Chromium: a script appended to it acts as the user and reports back."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from nanopass import Pipeline, source_text
from nanopass.explain import explain
from passes.pipelines import c_pipeline
from tests.support.toy import fold_sums, remove_one_armed_if

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(not BROWSER, reason="needs Chromium")

SOURCE = """int puts(const char *);
int main(int n, char **words) {
    while (n < 9)
        n += puts("</script><img src=x onerror=alert(1)> {{script}}");
    return n * 77;
}
"""
DRIVER = """<script>
const press = key => dispatchEvent(new KeyboardEvent("keydown", {key}));
const all = selector => [...document.querySelectorAll(selector)];
const texts = selector => all(selector).map(each => each.textContent.trim());
const open = label => all("#passes button").find(each => each.firstChild.textContent === label).click();
let result;
try { result = (() => { %s })(); } catch (failure) { result = String(failure); }
const output = document.createElement("output");
output.textContent = JSON.stringify(result);
document.body.replaceChildren(output);
</script>"""


def drive(page, script, folder):
    (folder / "page.html").write_text(page.replace("</body>", DRIVER % script + "</body>"), "utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-sync"
    flags += " disable-component-update window-size=1500,900 dump-dom"
    flags += " no-sandbox" if hasattr(os, "geteuid") and os.geteuid() == 0 else ""
    command = [BROWSER, *(f"--{flag}" for flag in flags.split()), f"--user-data-dir={folder / 'profile'}"]
    done = subprocess.run(
        [*command, (folder / "page.html").as_uri()], capture_output=True, text=True, timeout=120
    )
    return json.loads(html.unescape(re.search("<output>(.*)</output>", done.stdout)[1]))


def test_any_compiler_with_the_keyboard(tmp_path):
    page = explain(Pipeline(fold_sums, remove_one_armed_if), "(Program [(If (Var x) (Block))])")
    script = """
        press("ArrowDown");
        const first = texts("#name");
        press("ArrowUp"); press("ArrowRight");
        return [texts(".idle span"), first, texts("#name"), texts("#difference div"), texts(".cell.added")];
    """
    assert drive(page, script, tmp_path) == [
        ["fold-sums"],
        ["fold-sums"],
        ["remove-one-armed-if"],
        ["- Stmt ::= If(test: Expr, then: Stmt)"],
        ["(Program [(IfElse (Var x) (Block) (Block))])"],
    ]


@pytest.mark.parametrize("layout", ["graphviz", "plain"])
def test_source_links_graphs_and_text_that_stays_text(layout, tmp_path, monkeypatch):
    if layout == "graphviz" and not shutil.which("dot"):
        pytest.skip("needs Graphviz")
    with monkeypatch.context() as patch:
        if layout == "plain":
            patch.setenv("PATH", "")
        page = explain(c_pipeline(optimize=1), source_text(SOURCE, "<b>.c"), title="<img>")
    script = """
        open("lower-to-quads");
        all("#source .cell")[5].click();
        const linked = texts("#listing .linked");
        open("build-blocks"); press("g");
        const layouts = all("#graphs svg").map(each => each.dataset.layout);
        return [linked, layouts, texts("#graphs text"), all("img, b").length, texts("#source .cell")];"""
    linked, layouts, drawn, injected, source = drive(page, script, tmp_path)
    assert any(line.endswith("* 77") for line in linked) and not any("puts" in line for line in linked)
    assert layouts == [layout, layout] and any(line.endswith("* 77") for line in drawn)
    assert injected == 0 and source[1:] == [line.strip() for line in SOURCE.splitlines()]
    assert not re.search(r'(src|href)="|https://', page)
