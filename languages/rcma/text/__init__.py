"""The text of R-CMa code: `printing` writes it and `reading`, the assembler, reads it."""
