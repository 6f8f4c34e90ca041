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
    from lpsolve._model import Model
    from lpsolve._pipeline import solve
    from lpsolve._result import Basis, BasisStatus, Result, Stats, Status
    from lpsolve.formats import read
    from lpsolve.simplex._events import Iteration

__version__ = "0.1.0"

__all__ = [
    "Basis",
    "BasisStatus",
    "Iteration",
    "Model",
    "ModelWarning",
    "ReadError",
    "Result",
    "Stats",
    "Status",
    "read",
    "solve",
]

if not TYPE_CHECKING:
    __getattr__ = importer(
        __name__,
        {
            "_errors": ("ModelWarning", "ReadError"),
            "_model": ("Model",),
            "_pipeline": ("solve",),
            "_result": ("Basis", "BasisStatus", "Result", "Stats", "Status"),
            "formats": ("read",),
            "simplex._events": ("Iteration",),
        },
    )


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
