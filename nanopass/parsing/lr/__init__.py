"""Bottom-up parsing: items, automata, lookaheads, tables, the parser, and explanations of conflicts."""
