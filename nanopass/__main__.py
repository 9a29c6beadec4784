"""`python -m nanopass`."""

import os
import sys

from nanopass.cli import main

# Python puts the current folder first, where a user's passes.py would hide the installed package.
if sys.path[0] == os.getcwd() != os.path.dirname(os.path.dirname(__file__)):
    del sys.path[0]

main()
