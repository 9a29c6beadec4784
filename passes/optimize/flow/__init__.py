"""Passes over the shape of the flow graph."""
