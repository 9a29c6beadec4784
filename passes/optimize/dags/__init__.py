"""Passes that work within a block, on its DAG."""
