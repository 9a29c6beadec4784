"""Passes that make loops do less on each trip."""
