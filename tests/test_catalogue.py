import pytest

from passes.pipelines import c_compiler
from tools.write_catalogue import PAGES


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_page_is_up_to_date(page):
    assert page.read_text("utf-8") == PAGES[page](), "run `make docs`"


def test_every_pass_and_language_says_what_it_is_for():
    pipelines = list(c_compiler.pipelines())
    assert [step.name for pipeline in pipelines for step in pipeline if step.doc == step.summary] == []
    assert [
        language.name for pipeline in pipelines for language in pipeline.languages if not language.doc
    ] == []
