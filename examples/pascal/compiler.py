"""A small Pascal: five passes down to quads, and from there the C compiler's optimiser and targets.

nanopass run --compiler examples/pascal/compiler.py:pascal examples/pascal/programs/queens.pas
"""

from nanopass import Compiler, Options, Pipeline
from passes.pipelines import quads_pipeline

from .add_static_links import add_static_links
from .lower_for import lower_for
from .lower_to_quads import lower_to_quads
from .parse import parse
from .typecheck import typecheck

front = Pipeline(parse, typecheck, lower_for, add_static_links, lower_to_quads)
pascal = Compiler(
    "pascal", lambda options: front + quads_pipeline(options), variants=(Options(target="two-address"),)
)
