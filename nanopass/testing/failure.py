"""A failing program with its blame, shown and saved."""

from __future__ import annotations

import json
import os
import re
import zlib
from dataclasses import dataclass
from pathlib import Path

from nanopass.diagnostics import CompileError
from nanopass.files import replace_file
from nanopass.language import Language
from nanopass.nodes.node import Node
from nanopass.position import Position
from nanopass.source import SourceFiles, read_source
from nanopass.testing.verdict import Fault

FORMAT = "nanopass-failure"
VERSION = 1
RECORD = "failure.json"


@dataclass(frozen=True)
class Failure:
    """A program that shows a fault. `seed` and `example` say where a campaign met it, before shrinking."""

    program: Node
    language: Language
    fault: Fault
    seed: int | None = None
    example: int | None = None
    order: tuple[str, ...] = ()  # of the passes, if it was shuffled

    @property
    def files(self) -> dict[str, str]:
        """The program's text by file name."""
        if not isinstance(self.program, SourceFiles):
            return {"program.txt": self.language.show(self.program)}
        names = [
            re.sub(r"[^\w.]+|^\.", "_", Path(file.name).name) or "program" for file in self.program.files
        ]
        taken = [*names, RECORD, "before.ir", "after.ir"]
        return {
            name if taken.count(name) == 1 else f"{number}-{name}": file.text
            for number, (name, file) in enumerate(zip(names, self.program.files, strict=True), 1)
        }

    @property
    def source(self) -> str:
        """The program's text, under the files' names if there are several."""
        files = self.files
        return "".join([f"==> {name} <==\n" * (len(files) > 1) + text for name, text in files.items()])

    def __str__(self) -> str:
        order = f"The passes were in this order: {','.join(self.order)}" if self.order else ""
        parts = str(self.fault), order, f"Program:\n{self.source.rstrip()}", self.fault.difference()
        return "\n\n".join(filter(None, parts))

    def to_json(self) -> dict[str, object]:
        """What reports and saved failures hold."""
        return {
            "pass": self.fault.culprit,
            "property": self.fault.broken,
            "message": self.fault.message,
            "seed": self.seed,
            "example": self.example,
            "order": list(self.order),
            "source": self.source,
        }

    def save(self, folder: str | os.PathLike[str]) -> Path:
        """Write the program, the IR and a record into a new folder inside `folder`, and return that.

        The name comes from the fault and the program, so the same failure is never saved twice.
        """
        digest = zlib.crc32(self.source.encode(errors="replace"))
        place = Path(folder, re.sub(r"[^\w-]", "_", f"{'-'.join(self.fault.signature)}-{digest:08x}"))
        place.mkdir(parents=True, exist_ok=True)
        program = json.loads(self.language.show(self.program, "json"))
        record = json.dumps({"format": FORMAT, "version": VERSION, **self.to_json(), "program": program})
        contents = {
            **self.files,
            "before.ir": self.fault.before,
            "after.ir": self.fault.after,
            RECORD: record,
        }
        for name, text in contents.items():
            replace_file(place / name, text.encode(errors="replace"))
        return place


def saved_failures(path: str | os.PathLike[str]) -> list[Path]:
    """The records at a path: one itself, a saved failure's folder, or a folder of those."""
    path = Path(path)
    return sorted([*path.glob(RECORD), *path.glob(f"*/{RECORD}")]) if path.is_dir() else [path]


def load_program(record: Path, language: Language) -> Node:
    """The program of a saved failure. A damaged or newer record is a `CompileError`."""
    start = Position(str(record), 1, 1)
    try:
        document = json.loads(read_source(record).text)
    except (ValueError, RecursionError):
        document = None
    match document:
        case {"format": "nanopass-failure", "version": 1, "program": {"format": _} as program}:
            return language.read(json.dumps(program), str(record))
        case {"format": "nanopass-failure", "version": int(version)} if version > VERSION:
            raise CompileError(f"this is format version {version}; upgrade nanopass to read it", start)
    raise CompileError("this is not a failure that nanopass saved", start)
