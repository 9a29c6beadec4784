"""`Compiler`: what the command line needs to know about a family of pipelines."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from nanopass.passes.pipeline import Pipeline
from nanopass.source import SourceFile


@dataclass(frozen=True, kw_only=True)
class Options:
    """The command line's choices. A compiler reads those that apply to it; `None` is its default."""

    target: str | None = None
    optimize: int = 2
    registers: int | None = None
    allocator: str | None = None
    scheme: str | None = None
    include_dirs: tuple[str, ...] = ()
    defines: tuple[str, ...] = ()  # NAME or NAME=VALUE
    live: tuple[str, ...] | None = None  # the names that matter at the end of a listing
    complete: bool = False  # the program is to be run, so whatever it uses must be defined
    explain: Callable[[str], None] | None = None  # takes the commentary of passes that can give one


class OptionError(ValueError):
    """The compiler has no pipeline for these options."""


Builder = Callable[[Options], Pipeline]


@dataclass(frozen=True)
class Compiler:
    """A pipeline for each choice of options.

    `suffixes` gives the pipelines for files that start further down, such as `".quads"`. `variants`
    are the options under which its other passes and languages appear, for looking them up by name.
    `amend` applies the options that act on a file's text before it is read.
    """

    name: str
    build: Builder
    suffixes: Mapping[str, Builder] = field(default_factory=dict)
    variants: tuple[Options, ...] = ()
    amend: Callable[[SourceFile, Options], SourceFile] = lambda file, _: file

    def pipeline(self, options: Options | None = None, file: str = "") -> Pipeline:
        """The pipeline for these options and, going by its suffix, this file."""
        suffix = next((suffix for suffix in self.suffixes if file.lower().endswith(suffix)), "")
        return self.suffixes.get(suffix, self.build)(options or Options())

    def pipelines(self, options: Options | None = None) -> Iterable[Pipeline]:
        """The pipeline for these options, then the fullest like it, then those of the variants."""
        options = options or Options()
        for choice in options, replace(options, optimize=2), *self.variants:
            yield self.build(choice)
