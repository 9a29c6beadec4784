"""Measure the harness: put one subtle bug at a time into a real pass, and see whether it is caught."""
