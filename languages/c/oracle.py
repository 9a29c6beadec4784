"""gcc as an outside judge of what a C program means. The program runs natively, in an empty folder."""

import json
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterable
from pathlib import Path

from nanopass import LimitReached, Outcome, RunSettings, SourceFiles, Trap

SECONDS = 20
MAX_OUTPUT = 16 << 20

STRICT = (
    "-O1",
    "-fsanitize=undefined,address,float-cast-overflow",
    "-fno-sanitize-recover=all",
    *(f"-Werror={name}" for name in ("uninitialized", "maybe-uninitialized", "return-type", "implicit")),
    *(f"-Werror={name}" for name in ("sequence-point", "int-conversion", "incompatible-pointer-types")),
    *("-Wformat", "-Werror=format-extra-args"),
)

__all__ = ["run_gcc"]
"""Flags with which gcc rejects or stops most programs whose behaviour is undefined."""


def run_gcc(
    tree: SourceFiles,
    settings: RunSettings | None = None,
    flags: Iterable[str] = ("-w",),
    seconds: float = SECONDS,
) -> Outcome:
    """Compile with `gcc -fwrapv` and run. A rejected program or a fatal signal is a trap.

    Raises `FileNotFoundError` if gcc is not installed.
    """
    gcc = shutil.which("gcc")
    if gcc is None:
        raise FileNotFoundError("gcc is not installed")
    with tempfile.TemporaryDirectory(prefix="nanopass-gcc-") as folder:
        command = [gcc, "-std=gnu11", "-fwrapv", "-pipe", *flags, "-o", "program"]
        for number, file in enumerate(tree.files):
            text = f"#line 1 {json.dumps(file.name, ensure_ascii=False)}\n{file.text}\n"
            Path(folder, f"unit{number}.c").write_text(text, "utf-8", "surrogateescape")
            command += ["-iquote", str(Path(file.name).absolute().parent), f"unit{number}.c"]
        try:
            built = subprocess.run([*command, "-lm"], cwd=folder, capture_output=True, timeout=6 * SECONDS)
        except subprocess.TimeoutExpired:
            return Outcome(trap=LimitReached("gcc took too long"))
        if built.returncode:
            lines = built.stderr.decode(errors="replace").splitlines() or ["no reason given"]
            reason = next((line for line in lines if "error" in line or "undefined" in line), lines[0])
            return Outcome(stderr=built.stderr, trap=Trap(f"gcc rejected the program: {reason}"))
        return _execute(Path(folder), settings or RunSettings(), seconds)


def _execute(folder: Path, settings: RunSettings, seconds: float) -> Outcome:
    given = settings.stdin
    (folder / "stdin").write_bytes(given if isinstance(given, bytes) else given.read())
    (folder / "work").mkdir()
    with (
        (folder / "stdin").open("rb") as stdin,
        (folder / "stderr").open("w+b") as stderr,
        subprocess.Popen(
            settings.arguments,
            executable=folder / "program",
            cwd=folder / "work",
            env={"ASAN_OPTIONS": "abort_on_error=1:detect_leaks=0", "UBSAN_OPTIONS": "abort_on_error=1"},
            stdin=stdin,
            stdout=subprocess.PIPE,
            stderr=stderr,
        ) as process,
    ):
        assert process.stdout
        timer = threading.Timer(seconds, process.kill)
        timer.start()
        try:
            output = process.stdout.read(MAX_OUTPUT)
            if len(output) < MAX_OUTPUT:
                process.wait()
        finally:
            timer.cancel()
            process.kill()
        status = process.wait()
        stderr.seek(0)
        return Outcome(
            status=max(status, 0), stdout=output, stderr=stderr.read(MAX_OUTPUT), trap=_trap(status)
        )


def _trap(status: int) -> Trap | None:
    if status >= 0:
        return None
    if -status == signal.SIGKILL:
        return LimitReached("gcc's program ran too long or printed too much")
    return Trap(f"gcc's program was stopped by a signal: {signal.strsignal(-status)}")
