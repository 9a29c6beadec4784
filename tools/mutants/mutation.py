"""Build a pipeline in which one pass comes from edited source. The files on disk are never changed."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import NamedTuple

import passes
from nanopass import Options, Pipeline


class Mutant(NamedTuple):
    """`right` occurs once in the file, which is under passes/ and is named after its pass or inside it."""

    file: str
    mistake: str
    right: str
    wrong: str
    options: Options = Options()

    @property
    def path(self) -> Path:
        return Path(passes.__file__).parent / f"{self.file}.py"

    def source(self) -> str:
        text = self.path.read_text()
        if text.count(self.right) != 1:
            raise LookupError(
                f"{self.file} has changed: {self.right!r} occurs {text.count(self.right)} times"
            )
        return text.replace(self.right, self.wrong)

    def culprit(self, pipeline: Pipeline) -> str:
        """The name of the pass that it spoils."""
        return next(name for name in self.file.replace("_", "-").split("/") if name in pipeline.labels)

    def pipeline(self) -> Pipeline:
        """Import a private copy of the passes, with the mistake, and put the real ones back."""
        real, finder = _remove_passes(), _Finder(self.path, self.source())
        sys.meta_path.insert(0, finder)
        try:
            spoiled: Pipeline = import_module("passes.pipelines").c_compiler.pipeline(self.options)
        finally:
            sys.meta_path.remove(finder)
            _remove_passes()
            sys.modules.update(real)
        if not finder.used:
            raise LookupError(f"the pipeline does not use {self.file}")
        return spoiled


def _remove_passes() -> dict[str, ModuleType]:
    return {name: sys.modules.pop(name) for name in list(sys.modules) if name.partition(".")[0] == "passes"}


class _Finder:
    def __init__(self, path: Path, source: str) -> None:
        self.path, self.source, self.used = path, source, False

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.startswith("passes.") else None
        if spec is None or spec.origin is None or Path(spec.origin) != self.path:
            return None
        code = compile(self.source, spec.origin, "exec")

        class Loader(SourceFileLoader):
            def get_code(self, fullname: str) -> CodeType:
                return code

        spec.loader, self.used = Loader(name, spec.origin), True
        return spec
