"""Other ways to look at intermediate code. Each takes a program of quads, in any of its forms."""

from languages.quads.views.graphs import dot, drawings
from languages.quads.views.reverse_polish import postfix
from languages.quads.views.tables import indirect_triples, triples

__all__ = ["dot", "drawings", "indirect_triples", "postfix", "triples"]
