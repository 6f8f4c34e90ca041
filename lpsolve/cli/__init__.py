"""The `lpsolve` command."""

from lpsolve.cli._group import main

__all__ = ["main"]
