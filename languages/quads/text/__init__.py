"""Three-address code as text. A language with more productions subclasses `Printer` and `Reader`."""
