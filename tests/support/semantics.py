"""Running the front end on a snippet of C, for the tests of the semantic passes."""

import subprocess

from nanopass import CompileError, Diagnostic, Node, Pipeline, SourceFile, SourceFiles
from passes.front import syntax_passes
from passes.front.checking import semantic_passes


def front_end(complete: bool = False) -> Pipeline:
    return Pipeline(syntax_passes(), semantic_passes(complete))


FRONT_END = front_end()


def files(*texts: str) -> SourceFiles:
    """The texts as a.c, b.c and so on."""
    return SourceFiles(tuple(SourceFile(f"{chr(97 + i)}.c", text) for i, text in enumerate(texts)))


def after(name: str, *texts: str) -> Node:
    return FRONT_END.until(name)(files(*texts))


def shown_after(name: str, *texts: str) -> str:
    """The text form after a pass, on one line."""
    return " ".join(FRONT_END.until(name).target.show(after(name, *texts)).split())


def diagnostics(*texts: str, complete: bool = False) -> list[Diagnostic]:
    found: list[Diagnostic] = []
    try:
        for stage in (front_end(True) if complete else FRONT_END).stages(files(*texts)):
            found += stage.warnings
    except CompileError as failure:
        found += failure.diagnostics
    return found


def messages(*texts: str, complete: bool = False) -> list[str]:
    return [str(diagnostic) for diagnostic in diagnostics(*texts, complete=complete)]


def gcc_verdict(text: str) -> str:
    """ "error", "warning" or "silent"."""
    command = ["gcc", "-std=gnu11", "-S", "-o", "-", "-xc", "-"]
    done = subprocess.run(command, input=text, text=True, capture_output=True, timeout=60)
    return "error" if done.returncode else "warning" if "warning" in done.stderr else "silent"
