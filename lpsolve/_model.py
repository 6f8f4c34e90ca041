"""The linear program as the user states it."""

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike

from lpsolve._arrays import Csc, Floats, MatrixLike, finite_array, finite_matrix, real_array
from lpsolve._choices import check_choice
from lpsolve._tolerances import INFINITE_BOUND


class Model:
    """Minimize or maximize c'x + offset subject to

        row_lower <= A x <= row_upper,    col_lower <= x <= col_upper.

    Every argument is copied. A bound may be one number for all; 1e30 and beyond mean infinity.
    """

    def __init__(
        self,
        c: ArrayLike = (),
        A: MatrixLike | None = None,
        row_lower: ArrayLike = -math.inf,
        row_upper: ArrayLike = math.inf,
        col_lower: ArrayLike = 0.0,
        col_upper: ArrayLike = math.inf,
        *,
        offset: float = 0.0,
        maximize: bool = False,
        name: str = "",
        row_names: Iterable[str] | None = None,
        col_names: Iterable[str] | None = None,
        objective_name: str = "obj",
    ) -> None:
        self.c: Floats = finite_array(c, "c")
        if self.c.ndim != 1:
            raise ValueError(f"c must have one dimension, not {self.c.ndim}")
        columns = len(self.c)
        self.A: Csc = scipy.sparse.csc_array((0, columns)) if A is None else finite_matrix(A, "A")
        rows = self.A.shape[0]
        if self.A.shape[1] != columns:
            raise ValueError(f"A has {self.A.shape[1]} columns, but c has {columns} entries")
        self.row_lower = _bounds(row_lower, rows, "row_lower", math.inf)
        self.row_upper = _bounds(row_upper, rows, "row_upper", -math.inf)
        self.col_lower = _bounds(col_lower, columns, "col_lower", math.inf)
        self.col_upper = _bounds(col_upper, columns, "col_upper", -math.inf)
        if np.ndim(offset) != 0:
            raise ValueError(f"offset must be one number, not {offset!r}")
        self.offset = float(finite_array(offset, "offset"))
        check_choice("maximize", maximize, (True, False))
        self.maximize = bool(maximize)
        self.name = name
        self.objective_name = objective_name
        self.row_names = _names(row_names, rows, "row_names", "r")
        self.col_names = _names(col_names, columns, "col_names", "x")
        self.warnings: list[str] = []  # what a reader relaxed or ignored

    @property
    def num_rows(self) -> int:
        return len(self.row_lower)

    @property
    def num_cols(self) -> int:
        return len(self.c)

    def copy(self) -> "Model":
        """An independent copy. Raises ValueError if the attributes were edited into nonsense."""
        twin = Model(
            self.c,
            self.A,
            self.row_lower,
            self.row_upper,
            self.col_lower,
            self.col_upper,
            offset=self.offset,
            maximize=self.maximize,
            name=self.name,
            row_names=self.row_names,
            col_names=self.col_names,
            objective_name=self.objective_name,
        )
        twin.warnings = list(self.warnings)
        return twin

    def __repr__(self) -> str:
        sense = "maximize" if self.maximize else "minimize"
        name = f" {self.name!r}" if self.name else ""
        return (
            f"<Model{name}: {sense}, {self.num_rows} rows, {self.num_cols} columns, "
            f"{self.A.nnz} nonzeros>"
        )


def _bounds(values: ArrayLike, size: int, what: str, forbidden: float) -> Floats:
    bounds = real_array(values, what)
    if bounds.ndim == 0:
        bounds = np.full(size, bounds)
    if bounds.shape != (size,):
        raise ValueError(f"{what} must have {size} entries, not shape {bounds.shape}")
    bounds[bounds >= INFINITE_BOUND] = math.inf
    bounds[bounds <= -INFINITE_BOUND] = -math.inf
    if (bounds == forbidden).any():
        raise ValueError(f"{what} holds {forbidden:+}, which no value can satisfy")
    return bounds


def _names(given: Iterable[str] | None, size: int, what: str, prefix: str) -> list[str]:
    if given is None:
        return [f"{prefix}{index}" for index in range(size)]
    names = list(map(str, given))
    if len(names) != size:
        raise ValueError(f"{what} must have {size} entries, not {len(names)}")
    if len(set(names)) != size:
        raise ValueError(f"{what} repeats {Counter(names).most_common(1)[0][0]!r}")
    return names
