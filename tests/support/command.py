"""Runs the real `nanopass` command in a process of its own."""

import os
import subprocess
import sys


def nanopass(*arguments, input="", cwd=None, **environment):
    command = [sys.executable, "-m", "nanopass", *map(str, arguments)]
    environment = {**os.environ, **environment}
    done = subprocess.run(
        command, input=input, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", timeout=120
    )
    assert "Traceback" not in done.stderr
    return done
