"""Yacc and Bison files: reading the grammar out of one, and writing one."""
