"""Where a campaign's work is done, and how its progress is shown."""

import logging
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

import click

from nanopass.testing import Report


@contextmanager
def executor(jobs: int, scheduler: str | None) -> Iterator[tuple[Executor | None, int]]:
    """An executor and how many workers it has. One job needs none."""
    if scheduler:
        with _dask(scheduler) as found:
            yield found
    elif jobs > 1:
        with _processes(jobs) as pool:
            yield pool, jobs
    else:
        yield None, 1


@contextmanager
def _processes(jobs: int) -> Iterator[Executor]:
    # Ctrl-C reaches every process of the terminal. Only this one heeds it, and it then ends the others.
    others = set(multiprocessing.active_children())
    context = multiprocessing.get_context("spawn")
    pool = ProcessPoolExecutor(jobs, context, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        yield pool
    except BrokenExecutor:
        raise click.ClickException("a worker process died; --jobs 1 may show why") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.terminate()
        pool.shutdown(cancel_futures=True)


@contextmanager
def _dask(address: str) -> Iterator[tuple[Executor, int]]:
    try:
        from distributed import Client
    except ImportError:
        raise click.UsageError("--scheduler needs Dask: pip install 'nanopass[dask]'") from None
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as failure:
        raise click.ClickException(f"cannot reach a Dask scheduler at {address}: {failure}") from None
    with client:
        yield client.get_executor(pure=False), max(1, sum(client.nthreads().values()))


@contextmanager
def progress_bar(total: int | None) -> Iterator[Callable[[Report], None]]:
    """A function that shows a report's counts, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), TextColumn("{task.description}")
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=total)
        yield lambda report: bar.update(
            task,
            completed=report.examples,
            description=f"{report.failed} failed, {report.inconclusive} inconclusive",
        )
