"""Finds a compiler: by its entry point's name, as `module:name`, or as `file.py:name`."""

import builtins
import functools
import os
import re
import sys
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

from nanopass.compiler import Compiler, OptionError, Options
from nanopass.diagnostics import did_you_mean
from nanopass.nodes.node import DefinitionError
from nanopass.passes.base import Pass
from nanopass.passes.pipeline import Pipeline, UnknownPass

ENTRY_POINTS = "nanopass.compilers"


@functools.cache
def load_compiler(spec: str = "c") -> Compiler:
    """The compiler that `--compiler SPEC` means.

    The name may be that of a `Compiler`, a `Pipeline`, a pass, or a function from `Options` to a pipeline.
    """
    place, _, name = spec.rpartition(":")
    if spec.endswith(".py"):
        raise OptionError(f"say which name in {spec} is the compiler or pipeline, as in {spec}:pipeline")
    if not place:
        return _as_compiler(spec, _registered(spec))
    if place.endswith(".py") and not Path(place).is_file():
        raise OptionError(f"there is no file {place}")
    try:
        module = _load_file(Path(place).resolve()) if place.endswith(".py") else import_module(place)
    except Exception as failure:
        raise OptionError(f"cannot load {place}: {type(failure).__name__}: {failure}") from failure
    if not hasattr(module, name):
        raise OptionError(f"{place} does not define '{name}'{did_you_mean(name, vars(module))}")
    return _as_compiler(name, getattr(module, name))


def _registered(name: str) -> object:
    # Importing importlib.metadata is a tenth of a short run, so look in the usual place first.
    for listing in (path for folder in sys.path if folder for path in _entry_point_files(folder)):
        section = listing.read_text("utf-8", "replace").partition(f"[{ENTRY_POINTS}]")[2].partition("\n[")[0]
        if found := re.search(rf"^{re.escape(name)} *= *([\w.]+):(\w+)$", section, re.MULTILINE):
            return getattr(import_module(found[1]), found[2])

    from importlib.metadata import entry_points

    known = entry_points(group=ENTRY_POINTS)
    if name not in known.names:
        installed = ", ".join(sorted(known.names)) or "none"
        raise OptionError(f"there is no compiler '{name}' (installed: {installed}); your own is file.py:name")
    return known[name].load()


def _entry_point_files(folder: str) -> list[Path]:
    try:
        ours = [name for name in os.listdir(folder) if re.fullmatch(r"nanopass.*\.dist-info", name)]
    except OSError:
        return []
    return [path for name in sorted(ours) if (path := Path(folder, name, "entry_points.txt")).is_file()]


def _as_compiler(name: str, found: object) -> Compiler:
    if isinstance(found, Compiler):
        return found
    if isinstance(found, Pass | Pipeline):
        return Compiler(name, functools.partial(_fixed, name, Pipeline(found)))
    if not callable(found) or isinstance(found, type):
        raise OptionError(f"'{name}' is a {type(found).__name__}, not a Compiler or a Pipeline")

    def build(options: Options) -> Pipeline:
        from inspect import signature

        try:
            pipeline = found(options) if signature(found).parameters else found()
        except (OptionError, DefinitionError, UnknownPass):
            raise
        except Exception as failure:
            problem = f"{type(failure).__name__}: {failure}"
            raise OptionError(
                f"'{name}', called with the options for a pipeline, failed: {problem}"
            ) from failure
        if not isinstance(pipeline, Pipeline):
            raise OptionError(f"'{name}' returned a {type(pipeline).__name__}, not a Pipeline")
        return pipeline

    return Compiler(name, build)


def _fixed(name: str, pipeline: Pipeline, options: Options) -> Pipeline:
    """Options that would be ignored are refused, or the user would measure the wrong thing."""
    if replace(options, complete=False) != Options():
        raise OptionError(
            f"'{name}' is a fixed pipeline, which options such as --target and -O cannot change; "
            "give --compiler a function from Options to a pipeline"
        )
    return pipeline


class _Folder:
    """A user's folder, imported as a private package in which the files still find each other by name.

    Putting it on `sys.path` would not do: a `passes.py` there and the installed `passes` package would
    hide each other. This way `import passes` in the user's files is theirs, while `passes.pipelines`,
    which they do not have, is the installed one.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.package = f"_nanopass_user_{zlib.crc32(bytes(path)):08x}"
        if self.package not in sys.modules:
            spec = ModuleSpec(self.package, None, is_package=True)
            spec.submodule_search_locations = [str(path)]
            sys.modules[self.package] = module_from_spec(spec)
            sys.meta_path.insert(0, self)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.startswith(f"{self.package}.") else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _Loader(name, spec.loader.path, self)
        return spec

    def owns(self, name: str) -> bool:
        first = name.partition(".")[0]
        installed = sys.modules[first].__spec__ if first in sys.modules else PathFinder.find_spec(first)
        origin = Path(installed.origin).resolve() if installed and installed.origin else None
        if origin == self.path / first / "__init__.py":  # the folder is a checkout of that very package
            return False
        place = self.path.joinpath(*name.split("."))
        if place.with_suffix(".py").is_file() or (place / "__init__.py").is_file():
            return True
        return place.is_dir() and installed is None

    def import_(
        self,
        name: str,
        globals: Mapping[str, object] | None = None,
        locals: Mapping[str, object] | None = None,
        fromlist: Sequence[str] | None = (),
        level: int = 0,
    ) -> ModuleType:
        if level or not self.owns(name):
            return __import__(name, globals, locals, fromlist, level)
        module = __import__(f"{self.package}.{name}", globals, locals, fromlist)
        return module if fromlist else sys.modules[f"{self.package}.{name.partition('.')[0]}"]


class _Loader(SourceFileLoader):
    def __init__(self, name: str, path: str, folder: _Folder) -> None:
        super().__init__(name, path)
        self.folder = folder

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__builtins__"] = {**vars(builtins), "__import__": self.folder.import_}
        super().exec_module(module)


def _load_file(path: Path) -> ModuleType:
    folder = _Folder(path.parent)
    name = f"{folder.package}.{path.stem.replace('.', '_')}"
    if name not in sys.modules:
        loader = _Loader(name, str(path), folder)
        spec = spec_from_file_location(name, path, loader=loader, submodule_search_locations=None)
        assert spec is not None
        module = sys.modules[name] = module_from_spec(spec)
        try:
            loader.exec_module(module)
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]
