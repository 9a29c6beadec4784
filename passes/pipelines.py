"""The C compiler: its phases in order. Each phase lists its own passes, and loads only when needed."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from nanopass import Compiler, OptionError, Options, Pipeline, SourceFile, did_you_mean

__all__ = ["c_compiler", "c_pipeline", "quads_pipeline"]

_TARGETS = ("rcma", "two-address")
_ALLOCATORS = ("colouring", "coloring", "getreg")


def c_pipeline(
    target: str = "rcma",
    *,
    optimize: int = 2,
    registers: int | None = None,
    allocator: str | None = None,
    scheme: str | None = None,
    include_dirs: Iterable[str] = (),
    defines: Iterable[str] = (),
    complete: bool = False,
) -> Pipeline:
    """From C source to assembly. The arguments are the fields of `nanopass.Options`."""
    options = Options(
        target=target, optimize=optimize, registers=registers, allocator=allocator, scheme=scheme
    )
    return _from_c(
        replace(options, include_dirs=tuple(include_dirs), defines=tuple(defines), complete=complete)
    )


def _from_c(options: Options) -> Pipeline:
    from languages.c.source import CSource, TextbookSource
    from passes.front import syntax_passes
    from passes.front.checking import semantic_passes

    _check(options)
    syntax = syntax_passes(options.include_dirs, options.defines)
    source = TextbookSource if options.scheme else CSource
    front = Pipeline(syntax, semantic_passes(options.complete), source=source).phase("front")
    if options.scheme == "textbook":
        from passes.rcma import textbook_passes

        return front + textbook_passes()
    from passes.lower import lowering_passes

    return front.then(lowering_passes()).phase("lower") + quads_pipeline(options)


def quads_pipeline(options: Options | None = None) -> Pipeline:
    """From `Quads` through the optimiser to assembly: the back half, for any language's front end."""
    from passes.optimize import optimization_passes

    options = options or Options()
    _check(options)
    if options.scheme:
        raise OptionError("the textbook scheme translates C, not quads")
    middle = Pipeline(optimization_passes(options.optimize)).phase("optimize")
    if options.target == "two-address":
        from passes.two_address import two_address_passes

        allocator: Literal["colouring", "getreg"] = "getreg" if options.allocator == "getreg" else "colouring"
        return middle + two_address_passes(
            options.optimize, options.registers or 14, allocator, options.explain
        )
    from passes.rcma import rcma_passes

    return middle + rcma_passes(options.optimize)


def _check(options: Options) -> None:
    for what, choice, choices in (
        ("target", options.target, _TARGETS),
        ("allocator", options.allocator, _ALLOCATORS),
        ("scheme", options.scheme, ("textbook",)),
    ):
        if choice is not None and choice not in choices:
            hint = did_you_mean(choice, choices) or f"; there is {', '.join(choices)}"
            raise OptionError(f"there is no {what} '{choice}'{hint}")
    if options.optimize not in (0, 1, 2):
        raise OptionError("the optimisation level is 0, 1 or 2")
    if options.registers is not None and options.registers < 2:
        raise OptionError("the two-address machine needs at least 2 registers")
    if options.target == "two-address" and options.scheme:
        raise OptionError("the textbook scheme is for the R-CMa")
    if options.target != "two-address" and (options.registers or options.allocator):
        raise OptionError("registers and allocator are choices for the target two-address")
    if options.explain and options.allocator != "getreg":
        raise OptionError("only the allocator getreg has descriptors to show")


def _rcma_listing(options: Options) -> Pipeline:
    from languages.rcma import RCMa

    if options.target not in (None, "rcma"):
        raise OptionError(f"an R-CMa listing cannot be translated for the target {options.target}")
    return Pipeline(source=RCMa)


def _two_address_listing(options: Options) -> Pipeline:
    from languages.two_address import TwoAddress

    if options.target not in (None, "two-address"):
        raise OptionError(f"a two-address listing cannot be translated for the target {options.target}")
    return Pipeline(source=TwoAddress)


def _with_live_names(file: SourceFile, options: Options) -> SourceFile:
    if options.live is None:
        return file
    if not file.name.lower().endswith(".quads"):
        raise OptionError("--live is for .quads listings")
    return file.replace(text=f"{file.text}\noutput {', '.join(options.live)}\n")


c_compiler = Compiler(
    "c",
    _from_c,
    suffixes={".quads": quads_pipeline, ".rcma": _rcma_listing, ".twoaddr": _two_address_listing},
    variants=(
        Options(),
        Options(optimize=1),
        Options(target="two-address"),
        Options(target="two-address", allocator="getreg"),
        Options(scheme="textbook"),
    ),
    amend=_with_live_names,
)
