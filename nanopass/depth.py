"""Room for deep recursion, so that passes can be written recursively whatever the input."""

import contextlib
import contextvars
import functools
import sys
import threading
from collections.abc import Callable
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")

MAX_FRAMES = 1_500_000
_FRAME_BYTES = 1024  # of C stack, at worst; address space only, until recursion reaches it


class _DeepThread(threading.Thread):
    pass


def _started(work: Callable[[], None]) -> _DeepThread:
    thread = _DeepThread(target=contextvars.copy_context().run, args=(work,), daemon=True)
    thread.start()
    return thread


class _RaisedLimit:
    """The recursion limit is shared by all threads, so the last deep thread out restores it."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.users = 0
        self.usual = 0

    def start(self, work: Callable[[], None]) -> _DeepThread:
        with self.lock:
            if not self.users:
                self.usual = sys.getrecursionlimit()
            self.users += 1
            usual_size = threading.stack_size()
            try:
                for frames in MAX_FRAMES, 200_000, 16_000:
                    with contextlib.suppress(ValueError, RuntimeError):  # the system refuses so large a stack
                        threading.stack_size(frames * _FRAME_BYTES)
                        sys.setrecursionlimit(max(self.usual, frames))
                        return _started(work)
                raise MemoryError("no room for a thread's stack")
            finally:
                threading.stack_size(usual_size)

    def release(self) -> None:
        with self.lock:
            self.users -= 1
            if not self.users:
                sys.setrecursionlimit(self.usual)


_limit = _RaisedLimit()


def on_deep_stack(function: Callable[[], R]) -> R:
    """Call `function` where it may recurse `MAX_FRAMES` deep before a `RecursionError`."""
    if isinstance(threading.current_thread(), _DeepThread):
        return function()
    results: list[R] = []
    failures: list[BaseException] = []
    finished = threading.Event()

    def work() -> None:
        try:
            results.append(function())
        except RecursionError as failure:
            failures.append(failure.with_traceback(None))  # a million frames help nobody
        except BaseException as failure:
            failures.append(failure)
        finally:
            finished.set()

    thread = None
    try:
        thread = _limit.start(work)
        finished.wait()
    except KeyboardInterrupt:
        if thread:
            _interrupt(thread)
            finished.wait(1)
        raise
    finally:
        _limit.release()
    if failures:
        raise failures[0]
    return results[0]


def _interrupt(thread: threading.Thread) -> None:
    """Pass Ctrl-C on: Python delivers it to the main thread only."""
    import ctypes

    identity = ctypes.c_ulong(thread.ident or 0)
    ctypes.pythonapi.PyThreadState_SetAsyncExc(identity, ctypes.py_object(KeyboardInterrupt))


def retry_on_deep_stack(function: Callable[P, R]) -> Callable[P, R]:
    """Decorate a pure function so that it starts again on a deep stack if the usual one runs out.

    Ordinary inputs thus stay on the caller's thread, where debuggers and profilers can see them.
    """

    @functools.wraps(function)
    def retrying(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return function(*args, **kwargs)
        except RecursionError:
            if isinstance(threading.current_thread(), _DeepThread):
                raise
        return on_deep_stack(lambda: function(*args, **kwargs))

    return retrying
