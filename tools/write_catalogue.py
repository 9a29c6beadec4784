"""Writes docs/passes.md and docs/api.md from the code. A test fails when either is out of date."""

import inspect
from importlib import import_module

from nanopass import Language, Node, Pass, Pipeline
from passes.pipelines import c_compiler, c_pipeline
from tools.processes import ROOT

_FRAMEWORK = (
    "",
    ".testing",
    ".explain",
    ".lexing",
    ".parsing",
    ".attributes",
    ".subtyping",
    ".analysis",
    ".codegen",
    ".vm",
)
_COMPILER = ("passes.pipelines", "languages.c.generator", "languages.c.oracle", "languages.quads.operands")
_LANGUAGES = (
    "languages.c.source", "languages.c.tokens", "languages.c.syntax", "languages.c.resolved",
    "languages.c.types", "languages.c.typed", "languages.c.lowered", "languages.quads",
    "languages.quads.values", "languages.machine", "languages.rcma", "languages.rcma.nodes",
    "languages.two_address", "languages.two_address.nodes",
)  # fmt: skip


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
        f"The C compiler has {count} passes over {len(languages)} languages.",
        "`make docs` writes this page from them.",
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


def _exports(module: str) -> dict[str, object]:
    found = import_module(module)
    return {name: getattr(found, name) for name in found.__all__}


def _entry(name: str, value: object) -> str:
    documented = inspect.isclass(value) or inspect.isfunction(
        inspect.unwrap(value) if callable(value) else value
    )
    summary = (value.__doc__ or "").partition("\n\n")[0] if documented else ""
    return f"- `{name}`{': ' if summary else ''}{' '.join(summary.split())}"


def index() -> str:
    lines = ["# Index of the public interface", "", "`make docs` writes this page from the code.", ""]
    for module in *(f"nanopass{part}" for part in _FRAMEWORK), *_COMPILER:
        lines += [f"## `{module}`", "", *(_entry(*export) for export in _exports(module).items()), ""]
    lines += ["## Languages and their productions", "", "| Module | Names |", "| --- | --- |"]
    for module in _LANGUAGES:
        names = [
            name
            for name, value in vars(import_module(module)).items()
            if _is_declared_in(module, value) and name in getattr(import_module(module), "__all__", [name])
        ]
        lines.append(f"| `{module}` | {', '.join(sorted(names))} |")
    return "\n".join([*lines, ""])


def _is_declared_in(module: str, value: object) -> bool:
    if isinstance(value, Language):
        return value.name != "Source"
    return isinstance(value, type) and issubclass(value, Node) and value.__module__.startswith(module)


PAGES = {ROOT / "docs" / "passes.md": catalogue, ROOT / "docs" / "api.md": index}

if __name__ == "__main__":
    for page, write in PAGES.items():
        page.write_text(write(), "utf-8")
