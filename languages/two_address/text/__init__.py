"""The text of the two-address languages: one printer and one assembler serve them all."""
