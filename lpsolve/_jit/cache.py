"""Where compiled kernels are kept between runs."""

import functools
import hashlib
import os
import stat
import tempfile
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).parents[1]
_KERNEL_SOURCES = (
    "_choices.py",
    "_program.py",
    "_tolerances.py",
    "_jit/*.py",
    "basis/*.py",
    "compare/_probe.py",
    "presolve/*.py",
    "simplex/*.py",
)


@functools.cache
def cache_folder() -> Path | None:
    """A writable folder outside the install, or None if there is none.

    Its name is a digest of the sources, because numba does not notice a change to a callee.
    """
    digest = hashlib.sha256()
    for pattern in _KERNEL_SOURCES:
        for source in sorted(_PACKAGE.glob(pattern)):
            digest.update(source.read_bytes())
    for root in (_user_folder, _private_temporary_folder):
        try:
            folder = root() / f"kernels-{digest.hexdigest()[:16]}"
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


def _user_folder() -> Path:
    return Path(os.environ.get("LPSOLVE_CACHE_DIR") or platformdirs.user_cache_dir("lpsolve"))


def _private_temporary_folder() -> Path:
    """The cache holds code that we run, so nobody else may be able to write there."""
    if not hasattr(os, "getuid"):
        return Path(tempfile.gettempdir(), "lpsolve")
    folder = Path(tempfile.gettempdir(), f"lpsolve-{os.getuid()}")
    folder.mkdir(mode=0o700, exist_ok=True)
    status = folder.lstat()
    if status.st_uid != os.getuid() or not stat.S_ISDIR(status.st_mode) or status.st_mode & 0o077:
        raise PermissionError(folder)
    return folder
