"""Attribute grammars: values that flow up and down a parse tree, defined by equations.

Write one with an `AttributeGrammarBuilder`. Test it with `is_s_attributed`, `is_l_attributed` and
`is_strongly_acyclic` (or see why not with `possible_cycle`). Evaluate a tree's `DependencyGraph`
`on_demand`, `in_topological_order` or `in_passes`; or evaluate while parsing, with no tree, by an
`LLEvaluator` or an `LREvaluator`.
"""

from nanopass.attributes.builder import AttributeGrammarBuilder
from nanopass.attributes.classes import is_l_attributed, is_s_attributed, is_strongly_acyclic, possible_cycle
from nanopass.attributes.dependencies import DependencyGraph
from nanopass.attributes.during_parsing import LLEvaluator, LREvaluator
from nanopass.attributes.evaluation import CycleError, Evaluation, in_passes, in_topological_order, on_demand
from nanopass.attributes.model import AttributeGrammar

__all__ = [
    "AttributeGrammar",
    "AttributeGrammarBuilder",
    "CycleError",
    "DependencyGraph",
    "Evaluation",
    "LLEvaluator",
    "LREvaluator",
    "in_passes",
    "in_topological_order",
    "is_l_attributed",
    "is_s_attributed",
    "is_strongly_acyclic",
    "on_demand",
    "possible_cycle",
]
