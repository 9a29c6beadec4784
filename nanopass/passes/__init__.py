"""Passes, their generated traversal, and pipelines of them."""
