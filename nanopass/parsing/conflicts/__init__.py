"""Explains each conflict with a shortest input and the two ways to read it."""

from nanopass.parsing.conflicts.explanation import Explanation, Reading, explain_conflicts

__all__ = ["Explanation", "Reading", "explain_conflicts"]
