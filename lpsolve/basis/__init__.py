"""Square sparse matrices that change. Knows nothing of linear programs.

>>> f = factorize([[2.0, 1.0], [0.0, 4.0]])
>>> f.replace_column(0, [1.0, 0.0])
>>> f.ftran([2.0, 4.0])
array([1., 1.])
"""

from typing import TYPE_CHECKING

from lpsolve._lazy import importer

if TYPE_CHECKING:
    from lpsolve.basis._bordered import (
        BorderedSystem,
        BorderFullError,
        Inertia,
        NotNegativeDefiniteError,
        NotPositiveDefiniteError,
    )
    from lpsolve.basis._errors import SingularMatrixError
    from lpsolve.basis._factorization import Factorization, factorize
    from lpsolve.basis._inspection import Etas, Factors, SchurBorder
    from lpsolve.basis._user_strategy import UpdateStrategy
else:
    __getattr__ = importer(
        __name__,
        {
            "_bordered": (
                "BorderedSystem",
                "BorderFullError",
                "Inertia",
                "NotNegativeDefiniteError",
                "NotPositiveDefiniteError",
            ),
            "_errors": ("SingularMatrixError",),
            "_factorization": ("Factorization", "factorize"),
            "_inspection": ("Etas", "Factors", "SchurBorder"),
            "_user_strategy": ("UpdateStrategy",),
        },
    )

__all__ = [
    "BorderFullError",
    "BorderedSystem",
    "Etas",
    "Factorization",
    "Factors",
    "Inertia",
    "NotNegativeDefiniteError",
    "NotPositiveDefiniteError",
    "SchurBorder",
    "SingularMatrixError",
    "UpdateStrategy",
    "factorize",
]


def __dir__() -> list[str]:
    return list(__all__)
