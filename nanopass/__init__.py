"""Write a compiler as many tiny pure passes over immutable trees."""

from nanopass.depth import on_deep_stack, retry_on_deep_stack
from nanopass.diagnostics import CompileError, Diagnostic, did_you_mean, error, warning
from nanopass.execution import LimitReached, Outcome, RunSettings, Trap
from nanopass.position import Position

__version__ = "0.1.0"
