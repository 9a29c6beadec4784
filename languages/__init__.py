"""What programs are and mean: the productions, text form and interpreter of each language."""
