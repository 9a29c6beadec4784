"""Write a compiler as many tiny pure passes over immutable trees.

The public interface of each package is the names in its `__all__`. All else is private.
"""

from nanopass.compiler import Compiler, OptionError, Options
from nanopass.depth import on_deep_stack, retry_on_deep_stack
from nanopass.diagnostics import CompileError, Diagnostic, collect_diagnostics, did_you_mean, error, warning
from nanopass.execution import LimitReached, Outcome, RunSettings, Trap
from nanopass.language import Language, Line, NotInLanguage, Syntax
from nanopass.loading import load_compiler
from nanopass.nodes.fields import Field, FieldType, fields
from nanopass.nodes.fresh import FreshNames
from nanopass.nodes.node import DefinitionError, Node, Nonterminal
from nanopass.nodes.traversal import (
    children,
    contains,
    descendants,
    find,
    fold,
    height,
    map_children,
    rewrite,
    size,
    values,
)
from nanopass.passes.base import Pass, PassFault, PassResult, fired
from nanopass.passes.cases import cases, query
from nanopass.passes.combinators import fixed_point, for_each
from nanopass.passes.define import define_pass
from nanopass.passes.pipeline import Pipeline, Stage, UnknownPass
from nanopass.passes.walk import GatheringWalk, ScopedWalk, Walk, rule, top_down
from nanopass.position import Position, located
from nanopass.source import (
    Source,
    SourceFile,
    SourceFiles,
    decode_source,
    read_source,
    source_files,
    source_text,
)

__version__ = "0.1.0"

__all__ = [
    "CompileError",
    "Compiler",
    "DefinitionError",
    "Diagnostic",
    "Field",
    "FieldType",
    "FreshNames",
    "GatheringWalk",
    "Language",
    "LimitReached",
    "Line",
    "Node",
    "Nonterminal",
    "NotInLanguage",
    "OptionError",
    "Options",
    "Outcome",
    "Pass",
    "PassFault",
    "PassResult",
    "Pipeline",
    "Position",
    "RunSettings",
    "ScopedWalk",
    "Source",
    "SourceFile",
    "SourceFiles",
    "Stage",
    "Syntax",
    "Trap",
    "UnknownPass",
    "Walk",
    "cases",
    "children",
    "collect_diagnostics",
    "contains",
    "decode_source",
    "define_pass",
    "descendants",
    "did_you_mean",
    "error",
    "fields",
    "find",
    "fired",
    "fixed_point",
    "fold",
    "for_each",
    "height",
    "load_compiler",
    "located",
    "map_children",
    "on_deep_stack",
    "query",
    "read_source",
    "retry_on_deep_stack",
    "rewrite",
    "rule",
    "size",
    "source_files",
    "source_text",
    "top_down",
    "values",
    "warning",
]
