"""Models and solutions as files."""

from lpsolve.formats._read import read

__all__ = ["read"]
