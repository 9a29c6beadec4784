"""Other legal orders of a pipeline's passes."""

from collections.abc import Collection
from random import Random

from nanopass.language import Language
from nanopass.passes.pipeline import Pipeline


def shuffled(pipeline: Pipeline, seed: int | str, names: Collection[str] = ()) -> Pipeline:
    """The pipeline with the passes that keep a language dealt out afresh over that language's places.

    With `names`, only those passes move. The result is legal, as each place has the language it had.
    """
    random, steps = Random(seed), list(pipeline)
    places: dict[Language, list[int]] = {}
    for index, (label, step) in enumerate(zip(pipeline.labels, steps, strict=True)):
        if step.source is step.target and (not names or step.name in names or label in names):
            places.setdefault(step.source, []).append(index)
    for indices in places.values():
        dealt = random.sample([steps[index] for index in indices], len(indices))
        for index, step in zip(indices, dealt, strict=True):
            steps[index] = step
    return Pipeline(steps, source=pipeline.source)
