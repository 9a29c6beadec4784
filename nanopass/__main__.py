"""`python -m nanopass`."""

from nanopass.cli import main

main()
