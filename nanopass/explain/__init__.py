"""One offline page that shows every pass of a pipeline at work on one program."""

import json
import re
from html import escape
from importlib.resources import files

from nanopass import Node, Pipeline
from nanopass.explain.record import record

__all__ = ["explain"]


def explain(pipeline: Pipeline, program: Node | str, title: str = "program") -> str:
    """The page, as HTML. A `CompileError` in the program is raised as usual."""
    folder = files(__name__)
    data = json.dumps(record(pipeline, program), separators=(",", ":"))
    parts = {
        "title": escape(title),
        "style": folder.joinpath("page.css").read_text("utf-8"),
        "script": "\n".join(folder.joinpath(name).read_text("utf-8") for name in ("drawing.js", "page.js")),
        "data": data.replace("<", "\\u003c"),  # so that no text can close the script element
    }
    return re.sub(
        r"\{\{(\w+)\}\}", lambda slot: parts[slot[1]], folder.joinpath("page.html").read_text("utf-8")
    )
