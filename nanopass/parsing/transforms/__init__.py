"""Transformations that keep a grammar's language, the values of its actions and the order they run in."""
