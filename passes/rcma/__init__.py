"""The back end for the Register C-Machine, and the course's direct translation scheme."""

from nanopass import Pipeline

__all__ = ["rcma_passes", "textbook_passes"]


def rcma_passes(level: int = 2) -> Pipeline:
    """`TabledFlow` → `RCMa`. At level 0 there is no `peephole`."""
    from passes.backend import tree_passes
    from passes.rcma.allocate_registers import allocate_registers
    from passes.rcma.emit import emit
    from passes.rcma.lay_out_frames import lay_out_frames
    from passes.rcma.pass_arguments import pass_arguments
    from passes.rcma.peephole import peephole
    from passes.rcma.save_live_registers import save_live_registers
    from passes.rcma.select_instructions import select_instructions

    return Pipeline(
        tree_passes(),
        select_instructions,
        pass_arguments,
        allocate_registers,
        save_live_registers,
        lay_out_frames,
        *([peephole] if level else []),
        emit,
    )


def textbook_passes() -> Pipeline:
    """`LinkedC` → `BaseRCMa`, for `int` locals, parameters and functions."""
    from passes.rcma.restrict_to_textbook import restrict_to_textbook
    from passes.rcma.translate_by_the_book import translate_by_the_book

    return Pipeline(restrict_to_textbook, translate_by_the_book)
