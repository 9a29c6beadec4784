"""Passes that turn each `switch` into tables, binary searches and comparisons."""
