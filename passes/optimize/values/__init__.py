"""Rewrites of single quads, which serve DAGs and SSA form alike."""
