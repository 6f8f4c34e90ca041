"""The linear program as the user states it."""

import math
from collections.abc import Iterable

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike

from lpsolve._arrays import Csc, MatrixLike, finite_array, finite_matrix
from lpsolve._choices import check_choice
from lpsolve._growing import GrowingMatrix, GrowingVector, Key, NameIndex
from lpsolve._model_checks import (
    Coefficients,
    bound_array,
    distinct_names,
    finite_number,
    interval,
    nonzero_entries,
    set_bounds,
)


class Model:
    """Minimize or maximize c'x + offset subject to

        row_lower <= A x <= row_upper,    col_lower <= x <= col_upper.

    Every argument is copied. A bound may be one number for all; 1e30 and beyond mean infinity.
    A model can also start empty and grow, and its arrays may be edited between solves.
    """

    c = GrowingVector()
    row_lower = GrowingVector()
    row_upper = GrowingVector()
    col_lower = GrowingVector()
    col_upper = GrowingVector()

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
        self.c = finite_array(c, "c")
        if self.c.ndim != 1:
            raise ValueError(f"c must have one dimension, not {self.c.ndim}")
        columns = len(self.c)
        self.A = scipy.sparse.csc_array((0, columns)) if A is None else finite_matrix(A, "A")
        rows = self.A.shape[0]
        if self.A.shape[1] != columns:
            raise ValueError(f"A has {self.A.shape[1]} columns, but c has {columns} entries")
        self.row_lower = bound_array(row_lower, rows, "row_lower", math.inf)
        self.row_upper = bound_array(row_upper, rows, "row_upper", -math.inf)
        self.col_lower = bound_array(col_lower, columns, "col_lower", math.inf)
        self.col_upper = bound_array(col_upper, columns, "col_upper", -math.inf)
        if np.ndim(offset) != 0:
            raise ValueError(f"offset must be one number, not {offset!r}")
        self.offset = float(finite_array(offset, "offset"))
        check_choice("maximize", maximize, (True, False))
        self.maximize = bool(maximize)
        self.name = name
        self.objective_name = objective_name
        self.row_names = distinct_names(row_names, rows, "row_names", "r")
        self.col_names = distinct_names(col_names, columns, "col_names", "x")
        self.warnings: list[str] = []  # what a reader relaxed or ignored
        self._rows, self._columns = NameIndex("constraint"), NameIndex("variable")

    @property
    def A(self) -> Csc:
        return self._matrix.current()

    @A.setter
    def A(self, matrix: Csc) -> None:
        self._matrix = GrowingMatrix(matrix)

    @property
    def num_rows(self) -> int:
        return len(self.row_names)

    @property
    def num_cols(self) -> int:
        return len(self.col_names)

    def col_index(self, variable: Key) -> int:
        return self._columns.find(variable, self.col_names)

    def row_index(self, constraint: Key) -> int:
        return self._rows.find(constraint, self.row_names)

    def add_variable(
        self,
        name: str | None = None,
        coefficients: Coefficients | None = None,
        *,
        cost: float = 0.0,
        lower: float = 0.0,
        upper: float = math.inf,
    ) -> int:
        """Add a column, with coefficients by constraint name or position. Returns its position."""
        entries = nonzero_entries(coefficients, self.row_index)
        cost, (lower, upper) = finite_number(cost, "cost"), interval(lower, upper)
        j = self._columns.add(name, self.col_names, "x")
        Model.c.append(self, cost)
        Model.col_lower.append(self, lower)
        Model.col_upper.append(self, upper)
        self._matrix.new_columns += 1
        self._matrix.entries += [(i, j, value) for i, value in entries]
        return j

    def add_constraint(
        self,
        name: str | None = None,
        coefficients: Coefficients | None = None,
        *,
        lower: float = -math.inf,
        upper: float = math.inf,
    ) -> int:
        """Add a row, with coefficients by variable name or position. Returns its position."""
        entries = nonzero_entries(coefficients, self.col_index)
        lower, upper = interval(lower, upper)
        i = self._rows.add(name, self.row_names, "r")
        Model.row_lower.append(self, lower)
        Model.row_upper.append(self, upper)
        self._matrix.new_rows += 1
        self._matrix.entries += [(i, j, value) for j, value in entries]
        return i

    def set_cost(self, variable: Key, cost: float) -> None:
        self.c[self.col_index(variable)] = finite_number(cost, "cost")

    def set_variable_bounds(
        self, variable: Key, *, lower: float | None = None, upper: float | None = None
    ) -> None:
        """A bound that is not given stays as it is."""
        set_bounds(self.col_lower, self.col_upper, self.col_index(variable), lower, upper)

    def set_constraint_bounds(
        self, constraint: Key, *, lower: float | None = None, upper: float | None = None
    ) -> None:
        """A bound that is not given stays as it is."""
        set_bounds(self.row_lower, self.row_upper, self.row_index(constraint), lower, upper)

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
