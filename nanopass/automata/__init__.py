"""What scanners and parsers share: one model of automata, printable tables, and a cache of tables.

This package is private. Its public names are exported by `nanopass.lexing` and `nanopass.parsing`.
"""
