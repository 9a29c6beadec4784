"""The `nanopass` command. Each subcommand is the `command` of a module, imported only when it is used."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

import click

from nanopass import (
    CompileError,
    DefinitionError,
    OptionError,
    PassFault,
    UnknownPass,
    __version__,
    did_you_mean,
)
from nanopass.cli import messages

__all__ = ["main"]

_COMMANDS = ("compile", "run", "passes", "language", "explain", "check", "fuzz", "grammar", "regex")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            raise click.UsageError(
                f"there is no command '{cmd_name}'{did_you_mean(cmd_name, _COMMANDS)}", ctx
            )
        # Trees have no cycles, so collections would only walk them again and again. Running programs
        # does leave cycles, which hold on to their memories.
        gc.set_threshold(20_000 if cmd_name in ("check", "fuzz") else 2_000_000)
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        command.name = cmd_name
        return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(__version__, message="nanopass %(version)s")
def _nanopass() -> None:
    """Compile and run programs one tiny pass at a time.

    \b
    Examples:
      nanopass run hello.c
      nanopass compile hello.c --stop-after=lower-to-quads
      nanopass explain hello.c -o hello.html
      nanopass fuzz --compiler mine.py:pipeline --examples 200
    """


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command line and exit with its status."""
    for name, mode in ("stdin", "r"), ("stdout", "w"), ("stderr", "w"):
        if getattr(sys, name) is None:  # it was closed, as by >&-
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), mode))
    for stream in sys.stdout, sys.stderr:
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status = _status(arguments)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 128 + getattr(signal, "SIGPIPE", 13)
    gc.freeze()  # or the interpreter would search every object for cycles on its way out
    sys.exit(status)


def _status(arguments: Sequence[str] | None) -> int:
    try:
        with _nanopass.make_context(
            "nanopass", list(sys.argv[1:] if arguments is None else arguments)
        ) as context:
            _nanopass.invoke(context)
        return 0
    except click.exceptions.Exit as finished:
        return finished.exit_code
    except click.ClickException as failure:
        failure.show()
        return failure.exit_code
    except (click.Abort, KeyboardInterrupt):
        return 130
    except CompileError as failure:
        messages.report(failure.diagnostics)
        return 1
    except (UnknownPass, DefinitionError, OptionError) as failure:
        messages.complain(str(failure))
        if failure.__cause__:
            messages.report_origin(failure.__cause__)
        return 2
    except PassFault as failure:
        messages.report_fault(failure)
        return 70
    except BrokenPipeError:
        raise
    except OSError as failure:
        messages.complain(f"{failure.filename}: {failure.strerror}" if failure.filename else str(failure))
        return 1
    except (MemoryError, RecursionError):
        messages.complain("the input is too large or too deeply nested")
        return 1
    except Exception as failure:
        messages.complain(f"the compiler is faulty: {type(failure).__name__}: {failure}")
        messages.report_origin(failure)
        return 70
