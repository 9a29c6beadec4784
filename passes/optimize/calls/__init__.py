"""Passes over the call graph."""
