"""Systems [A B; C D] in which A is known only through routines that solve with it."""

from lpsolve.basis._bordered._complement import Inertia
from lpsolve.basis._bordered._errors import (
    BorderFullError,
    NotNegativeDefiniteError,
    NotPositiveDefiniteError,
)
from lpsolve.basis._bordered._system import BorderedSystem

__all__ = [
    "BorderFullError",
    "BorderedSystem",
    "Inertia",
    "NotNegativeDefiniteError",
    "NotPositiveDefiniteError",
]
