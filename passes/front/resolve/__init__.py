"""Tie every name to its declaration, by giving each declared thing a name of its own.

    { int x; char y; { _Bool y; x; y; } x; y; }   →   { int x; char y; { _Bool y.1; x; y.1; } x; y; }

Later passes need no scopes: one flat table serves. The symbol tables here are persistent maps, so to
leave a scope is only to take up the outer table again.
"""

from languages.c.resolved import ResolvedC
from languages.c.syntax import ParsedC
from nanopass import define_pass
from passes.front.resolve.walk import Resolve

__all__ = ["resolve"]

resolve = define_pass(ParsedC, ResolvedC, recovers=True)(Resolve)
