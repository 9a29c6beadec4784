"""Writes docs/passes.md from the passes and languages themselves. A test fails when it is out of date."""

from nanopass import Language, Pass, Pipeline
from passes.pipelines import c_compiler, c_pipeline
from tools.processes import ROOT

PAGE = ROOT / "docs" / "passes.md"


def _cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|")


def _table(title: str, passes: Pipeline | list[Pass]) -> list[str]:
    rows: dict[tuple[str, str], str] = {}
    for step in passes:
        kept = step.source is step.target
        languages = step.source.name if kept else f"{step.source.name} → {step.target.name}"
        rows.setdefault((step.name, step.summary), f"| `{step.name}` | {languages} | {_cell(step.summary)} |")
    return [
        f"## {title}",
        "",
        "| Pass | Languages | What it does |",
        "| --- | --- | --- |",
        *rows.values(),
        "",
    ]


def _language_row(language: Language) -> str:
    parent, difference = language.parent, ""
    if parent:
        removed = [f"−{kind.__name__}" for kind in parent.productions if kind not in language]
        added = [f"+{kind.__name__}" for kind in language.productions if kind not in parent]
        changes = [*removed, *added]
        difference = f"{parent.name} {' '.join(changes if len(changes) <= 12 else [*changes[:12], '…'])}"
    runs = "yes" if language.interpreter else ""
    return f"| {language.name} | {_cell(difference)} | {runs} | {_cell(language.doc)} |"


def catalogue() -> str:
    whole, two_address = c_pipeline(), c_pipeline("two-address")
    getreg = c_pipeline("two-address", allocator="getreg").after("optimize")
    sections = {
        "Front end": whole.until("front"),
        "Lowering": whole.until("lower").after("front"),
        "Optimiser": whole.until("optimize").after("lower"),
        "R-CMa": whole.after("optimize"),
        "R-CMa, textbook scheme": c_pipeline(scheme="textbook").after("front"),
    }
    tables = {title: list(passes) for title, passes in sections.items()}
    tables["Optimiser"] += c_pipeline(optimize=1).until("optimize").after("lower")
    tables["Two-address machine"] = [*two_address.after("optimize"), *getreg]
    languages = {each.name: each for pipeline in c_compiler.pipelines() for each in pipeline.languages}
    count = len({(step.name, step.summary) for passes in tables.values() for step in passes})
    lines = [
        "# Passes and languages",
        "",
        f"The C compiler has {count} passes over {len(languages)} languages. `make docs` writes this page from them.",
        "Each pass is listed at its first turn: `nanopass passes` gives the exact order for any options,",
        "`nanopass passes NAME` a pass's example, and `nanopass language NAME` a grammar.",
        "",
        *(line for title, passes in tables.items() for line in _table(title, passes)),
        "## Languages",
        "",
        "| Language | Declared as | Runs | What it is |",
        "| --- | --- | --- | --- |",
        *map(_language_row, languages.values()),
    ]
    return "\n".join([*lines, ""])


if __name__ == "__main__":
    PAGE.write_text(catalogue(), "utf-8")
