"""Models, bases and solutions as files."""

from typing import TYPE_CHECKING

from lpsolve._lazy import importer

if TYPE_CHECKING:
    from lpsolve.formats._basis import read_basis, write_basis
    from lpsolve.formats._read import read
    from lpsolve.formats._solution_file import read_solution, write_solution
    from lpsolve.formats._write import write

__all__ = ["read", "read_basis", "read_solution", "write", "write_basis", "write_solution"]

if not TYPE_CHECKING:
    __getattr__ = importer(
        __name__,
        {
            "_basis": ("read_basis", "write_basis"),
            "_read": ("read",),
            "_solution_file": ("read_solution", "write_solution"),
            "_write": ("write",),
        },
    )
