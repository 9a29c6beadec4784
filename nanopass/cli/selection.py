"""The options that choose a pipeline, shared by every command that has one."""

import functools
import os
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import click

from nanopass import (
    CompileError,
    DefinitionError,
    Diagnostic,
    Language,
    Node,
    NotInLanguage,
    Options,
    Pass,
    Pipeline,
    Position,
    SourceFile,
    SourceFiles,
    UnknownPass,
    decode_source,
    did_you_mean,
    load_compiler,
    read_source,
)
from nanopass.cli import messages


@dataclass(frozen=True)
class Selection:
    """A pipeline as the command line describes it. Unlike a pipeline, it can be sent to another process."""

    compiler: str = "c"
    options: Options = field(default_factory=Options)
    passes: tuple[str, ...] = ()
    disable: tuple[str, ...] = ()
    start_after: str | None = None
    stop_after: str | None = None

    def for_running(self) -> "Selection":
        """The same, for a program that must be complete."""
        return replace(self, options=replace(self.options, complete=True))

    def pipeline(self, file: str = "") -> Pipeline:
        """The passes to run on a file of that name."""
        pipeline = load_compiler(self.compiler).pipeline(self.options, "" if self.start_after else file)
        start_after = self.start_after
        if self.passes:
            if start_after and start_after.partition(":")[0] not in self.passes:
                pipeline, start_after = pipeline.after(start_after), None
            pipeline = self._own(pipeline, check_input=bool(file or self.start_after) and not start_after)
        if self.disable:
            pipeline = pipeline.without(*self.disable)
        if not self.stop_after:
            return pipeline.after(start_after) if start_after else pipeline
        shortened = pipeline.until(self.stop_after)
        if start_after and len(pipeline.until(start_after)) > len(shortened):
            raise UnknownPass(f"--stop-after={self.stop_after} comes before --start-after={start_after}")
        return shortened[len(pipeline.until(start_after)) :] if start_after else shortened

    def _own(self, usual: Pipeline, check_input: bool) -> Pipeline:
        """The passes that `--passes` names. Of several with one name, the next that fits is meant."""
        known = list(usual)
        if not all(name in usual for name in self.passes):
            known += [
                step for other in load_compiler(self.compiler).pipelines(self.options) for step in other
            ]
        chosen: list[Pass] = []
        language, last = usual.source if check_input else None, -1
        for name in self.passes:
            places = [at for at, step in enumerate(known) if step.name == name.partition(":")[0]]
            if not places:
                raise UnknownPass(f"there is no pass '{name}'{did_you_mean(name, {s.name for s in known})}")
            places.sort(key=lambda at: not last < at < len(usual))
            last = next((at for at in places if _fits(known[at], language)), places[0])
            if language and not chosen and not _fits(known[last], language):
                raise DefinitionError(
                    f"'{name}' takes {known[last].source.name}, but the input is {language.name}; "
                    "list the passes that lead to it, or use --start-after"
                )
            chosen.append(known[last])
            language = Pipeline(chosen, source=usual.source if check_input else None).target
        return Pipeline(chosen, source=usual.source if check_input else None)

    def load(self, paths: Sequence[str]) -> tuple[Pipeline, Node]:
        """The pipeline for these files, and their contents as its input. `-` is standard input."""
        compiler = load_compiler(self.compiler)
        pipeline = self.pipeline(paths[0])
        files = [compiler.amend(read_file(path), self.options) for path in paths]
        if len(paths) > 1:
            for path in paths:
                if pipeline.source.entry is not SourceFiles or path.lower().endswith(
                    tuple(compiler.suffixes)
                ):
                    raise click.UsageError(f"{path} is a whole program: it cannot be linked with other files")
        if pipeline.source.entry is SourceFiles and not self.start_after:
            for file in files:
                _doubt_kind(file, tuple(compiler.suffixes))
            return pipeline, SourceFiles(tuple(files))
        tree = pipeline.source.read(files[0].text, files[0].name)
        try:
            pipeline.source.verify(tree)
        except NotInLanguage as failure:
            raise CompileError(str(failure), failure.position or Position(files[0].name, 1, 1)) from None
        return pipeline, tree

    def arguments(self) -> list[str]:
        """The options that make this selection again."""
        options = self.options
        named = {
            "compiler": None if self.compiler == "c" else self.compiler,
            "target": options.target,
            "registers": options.registers,
            "allocator": options.allocator,
            "scheme": options.scheme,
            "live": None if options.live is None else ",".join(options.live),
            "passes": ",".join(self.passes) or None,
            "start-after": self.start_after,
            "stop-after": self.stop_after,
        }
        return [
            *(f"--{name}={value}" for name, value in named.items() if value is not None),
            *([] if options.optimize == 2 else [f"-O{options.optimize}"]),
            *(f"--disable={name}" for name in self.disable),
            *(f"-I{folder}" for folder in options.include_dirs),
            *(f"-D{definition}" for definition in options.defines),
        ]


def _doubt_kind(file: SourceFile, suffixes: Sequence[str]) -> None:
    """Say so before the errors come, if what is about to be read as source looks like our own output."""
    start = Position(file.name, 1, 1)
    if file.text.startswith('{"format": "nanopass-tree"'):
        raise CompileError("this is a stored tree; say with --start-after which pass it came from", start)
    if suffixes and file.name.lower().endswith((".s", ".asm", ".ir", ".txt")):
        advice = f"a listing must end in {' or '.join(suffixes)}, and printed IR needs --start-after"
        messages.report([Diagnostic("note", f"{file.name} is read as source text; {advice}")])


def _fits(step: Pass, language: Language | None) -> bool:
    try:
        step.fitted(language or step.source)
    except DefinitionError:
        return False
    return True


def read_file(path: str) -> SourceFile:
    """A file named on the command line."""
    file = decode_source(sys.stdin.buffer.read(), "<stdin>") if path == "-" else read_source(os.fspath(path))
    messages.remember(file)
    return file


def names_in(lists: Sequence[str]) -> tuple[str, ...]:
    """The names in options that may be repeated, or list several with commas."""
    return tuple(name.strip() for names in lists for name in names.split(",") if name.strip())


_OPTIONS = [
    click.option("--target", metavar="MACHINE", help="rcma (the default) or two-address."),
    click.option("-O", "optimize", type=click.IntRange(0, 2), default=2, metavar="LEVEL",
                 help="0: none; 1: within basic blocks; 2 (the default): across them."),
    click.option("--stop-after", metavar="PASS", help="End with this pass; PASS:2 is its second turn."),
    click.option("--start-after", metavar="PASS", help="Read what --stop-after=PASS printed, and go on."),
    click.option("--passes", metavar="A,B,C", multiple=True, help="Run just these passes."),
    click.option("--disable", metavar="PASS", multiple=True, help="Leave a pass out."),
    click.option("--compiler", metavar="FILE.py:NAME", default="c", help="Your own compiler or pipeline."),
    click.option("-I", "include_dirs", metavar="DIR", multiple=True, help="Look for headers here too."),
    click.option("-D", "defines", metavar="NAME[=VALUE]", multiple=True, help="Define a macro."),
    click.option("--registers", type=int, metavar="N", help="For two-address: 2 or more; 14 by default."),
    click.option("--allocator", metavar="NAME", help="colouring (the default) or getreg."),
    click.option("--descriptors", is_flag=True, help="Show getreg's descriptors step by step."),
    click.option("--scheme", metavar="NAME", help="textbook: the course's direct translation to R-CMa."),
    click.option("--live", metavar="X,Y", multiple=True, help="The names that a .quads listing leaves live."),
]  # fmt: skip


def pipeline_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options that choose a pipeline; the command receives them as `selection`."""

    @functools.wraps(command)
    def with_selection(
        *,
        target: str | None,
        optimize: int,
        stop_after: str | None,
        start_after: str | None,
        passes: tuple[str, ...],
        disable: tuple[str, ...],
        compiler: str,
        include_dirs: tuple[str, ...],
        defines: tuple[str, ...],
        registers: int | None,
        allocator: str | None,
        descriptors: bool,
        scheme: str | None,
        live: tuple[str, ...],
        **others: object,
    ) -> None:
        if passes and not names_in(passes):
            raise click.UsageError("--passes names no pass")
        options = Options(
            target=target,
            optimize=optimize,
            registers=registers,
            allocator=allocator,
            scheme=scheme,
            include_dirs=include_dirs,
            defines=defines,
            live=names_in(live) if live else None,
            explain=messages.say if descriptors else None,
        )
        selection = Selection(compiler, options, names_in(passes), names_in(disable), start_after, stop_after)
        command(selection=selection, **others)

    decorated: Callable[..., None] = with_selection
    for option in reversed(_OPTIONS):
        decorated = option(decorated)
    return decorated
