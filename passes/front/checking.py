"""The passes that give a syntax tree its meaning, in order."""

from nanopass import Pipeline
from passes.front.check_attributes import check_attributes
from passes.front.check_cases import check_cases
from passes.front.check_enclosure import check_enclosure
from passes.front.check_jumps import check_jumps
from passes.front.check_labels import check_labels
from passes.front.evaluate_initializers import evaluate_initializers
from passes.front.link import linker
from passes.front.make_conversions_explicit import make_conversions_explicit
from passes.front.resolve import resolve
from passes.front.typecheck import typecheck


def semantic_passes(complete: bool = False) -> Pipeline:
    """From `ParsedC` to `LinkedC`. A `complete` program, one that is to be run, may lack no definition."""
    return Pipeline(
        resolve,
        check_attributes,
        check_labels,
        check_enclosure,
        typecheck,
        check_cases,
        check_jumps,
        make_conversions_explicit,
        evaluate_initializers,
        linker(complete),
    )
