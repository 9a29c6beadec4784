"""The forms that every language gets for free: text, JSON and DOT."""
