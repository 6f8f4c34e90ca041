"""The `@kernel` decorator, and the choice between interpreting and compiling."""

import functools
import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")

# Loading compiled code takes most of a second, so work is interpreted until it would cost more.
# Work is counted in matrix entries visited; Python visits about a million a second.
LARGEST_INTERPRETED_JOB = 300_000
LARGEST_INTERPRETED_TOTAL = 2_000_000


class _Process:
    setting = os.environ.get("LPSOLVE_JIT", "auto")
    compiled = setting == "always"
    interpreted_work = 0.0


class _Thread(threading.local):
    compile_seconds = 0.0


_thread = _Thread()


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a function for compiling. From Python, pass it only Structs and numbers, by position.

    Given any other object, such as a user's factorization, its own body is interpreted while the
    kernels it calls are still compiled.
    """
    entry_points: dict[tuple[type, ...], Callable[..., R]] = {}
    interpreted: Callable[..., R] = function

    @functools.wraps(function)
    def call(*args: Any) -> R:
        if not _Process.compiled:
            return interpreted(*args)
        classes = tuple(map(type, args))
        entry_point = entry_points.get(classes)
        if entry_point is None:
            entry_point = entry_points[classes] = _load(function, classes)
        return entry_point(*args)

    vars(call)["kernel_source"] = function
    return call  # type: ignore[return-value]


def _load(function: Callable[..., R], classes: tuple[type, ...]) -> Callable[..., R]:
    start = time.perf_counter()
    try:
        from lpsolve._jit.compiler import entry_point

        return entry_point(function, classes)
    finally:
        _thread.compile_seconds += time.perf_counter() - start


def expect_work(entries: float) -> None:
    """Announce a job. The process turns to compiled code, for good, once that pays."""
    if _Process.setting != "never" and not _Process.compiled:
        _Process.interpreted_work += entries
        _Process.compiled = (
            entries > LARGEST_INTERPRETED_JOB
            or _Process.interpreted_work > LARGEST_INTERPRETED_TOTAL
        )


def is_compiled() -> bool:
    return _Process.compiled


def compile_seconds() -> float:
    """How long this thread has spent compiling or loading kernels."""
    return _thread.compile_seconds


@contextmanager
def mode(setting: str) -> Iterator[None]:
    """Act, in the whole process, as if LPSOLVE_JIT were "always" or "never"."""
    before = _Process.setting, _Process.compiled
    _Process.setting, _Process.compiled = setting, setting == "always"
    try:
        yield
    finally:
        _Process.setting, _Process.compiled = before
