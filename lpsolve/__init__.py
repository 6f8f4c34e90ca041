"""A revised simplex solver on Schur-complement basis updates.

>>> import lpsolve
>>> model = lpsolve.Model([3, 5], [[1, 2]], row_upper=4, maximize=True)
>>> lpsolve.solve(model).objective
12.0
"""

from importlib import import_module
from typing import TYPE_CHECKING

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

# Names are imported on first use, so that `lpsolve --help` does not wait for SciPy.
_HOMES = {
    "_errors": ("ModelWarning", "ReadError"),
    "_model": ("Model",),
    "_pipeline": ("solve",),
    "_result": ("Basis", "BasisStatus", "Result", "Stats", "Status"),
    "formats": ("read",),
    "simplex._events": ("Iteration",),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"lpsolve.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'lpsolve' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
