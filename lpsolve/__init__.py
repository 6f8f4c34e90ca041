"""A revised simplex solver on Schur-complement basis updates.

>>> import lpsolve
>>> model = lpsolve.Model([3, 5], [[1, 2]], row_upper=4, maximize=True)
>>> lpsolve.solve(model).objective
12.0
"""

from typing import TYPE_CHECKING

from lpsolve._lazy import importer

if TYPE_CHECKING:
    from lpsolve._errors import ModelWarning, ReadError
    from lpsolve._linprog import linprog
    from lpsolve._model import Model
    from lpsolve._pipeline import solve
    from lpsolve._proof import ConflictingBound, Infeasibility, Unboundedness
    from lpsolve._ranging import Range, Ranges, ranges
    from lpsolve._result import (
        Basis,
        BasisStatus,
        ConstraintResult,
        Result,
        Stats,
        Status,
        VariableResult,
    )
    from lpsolve.formats import read, read_basis, read_solution, write, write_basis, write_solution
    from lpsolve.simplex._events import Iteration

__version__ = "0.1.0"

__all__ = [
    "Basis",
    "BasisStatus",
    "ConflictingBound",
    "ConstraintResult",
    "Infeasibility",
    "Iteration",
    "Model",
    "ModelWarning",
    "Range",
    "Ranges",
    "ReadError",
    "Result",
    "Stats",
    "Status",
    "Unboundedness",
    "VariableResult",
    "linprog",
    "ranges",
    "read",
    "read_basis",
    "read_solution",
    "solve",
    "write",
    "write_basis",
    "write_solution",
]

if not TYPE_CHECKING:
    __getattr__ = importer(
        __name__,
        {
            "_errors": ("ModelWarning", "ReadError"),
            "_linprog": ("linprog",),
            "_model": ("Model",),
            "_pipeline": ("solve",),
            "_proof": ("ConflictingBound", "Infeasibility", "Unboundedness"),
            "_ranging": ("Range", "Ranges", "ranges"),
            "_result": (
                "Basis",
                "BasisStatus",
                "ConstraintResult",
                "Result",
                "Stats",
                "Status",
                "VariableResult",
            ),
            "formats": (
                "read",
                "read_basis",
                "read_solution",
                "write",
                "write_basis",
                "write_solution",
            ),
            "simplex._events": ("Iteration",),
        },
    )


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
