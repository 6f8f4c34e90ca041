# mypy: allow-subclassing-any
"""Compiles a kernel that Python calls, with all that it calls in turn."""

import functools
import logging
import threading
from collections.abc import Callable
from enum import IntEnum
from typing import Any

import numba
import numpy as np
from numba import types
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock

from lpsolve._jit.cache import cache_folder
from lpsolve._jit.struct import Struct
from lpsolve._jit.struct_type import StructType


def entry_point(function: Callable[..., Any], classes: tuple[type, ...]) -> Callable[..., Any]:
    """`function` compiled for arguments of these classes, or itself if it cannot be."""
    signature = tuple(map(_argument_type, classes))
    if None in signature or numba.config.DISABLE_JIT:
        return function
    with global_compiler_lock, event.install_listener("numba:compile", _NOTICE):
        compiled: Callable[..., Any] = _dispatcher(function).compile(signature)
    return compiled


def _argument_type(cls: type) -> Any:
    if issubclass(cls, Struct):
        return StructType(cls)
    if issubclass(cls, IntEnum):
        return types.IntEnumMember(cls, types.int64)
    if issubclass(cls, bool | np.bool_):
        return types.boolean
    if issubclass(cls, int | np.integer):
        return types.int64
    return types.float64 if issubclass(cls, float) else None


@functools.cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    # numba reads the folder when the dispatcher is made; other users of numba keep their own.
    folder, previous = cache_folder(), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        return numba.njit(
            function,
            cache=folder is not None,
            nogil=True,
            error_model="numpy",
            no_cfunc_wrapper=True,
            _nrt=False,  # kernels never allocate, so they need no reference counts
        )
    finally:
        numba.config.CACHE_DIR = previous


class _Notice(event.Listener):
    """Says once that the wait is for the compiler."""

    given = threading.Event()

    def on_start(self, _: Any) -> None:
        if not self.given.is_set():
            self.given.set()
            kept = "is cached for later runs" if cache_folder() else "has no writable cache folder"
            logging.getLogger("lpsolve").info(
                "Compiling the solver; this takes up to half a minute and %s.", kept
            )

    def on_end(self, _: Any) -> None:
        pass


_NOTICE = _Notice()
