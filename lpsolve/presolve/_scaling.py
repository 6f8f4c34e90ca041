"""Scales rows, columns and costs by powers of two, which changes no digit of the data.

The engines' tolerances are absolute, so they mean most when the numbers are near one. With a unit
for each variable, s_j for a column and s_i for a row, and a unit s_0 for the costs:

    a_ij -> a_ij s_j / s_i      c_j -> c_j s_j / s_0      each bound is divided by its unit

The undo is x_j = x_j^after s_j and y_i = y_i^after s_0 / s_i, from the scaled program's solution.
"""

import copy
import math

import numpy as np
from numpy.typing import NDArray

from lpsolve._bounded_form import BasicSolution, BoundedForm
from lpsolve._jit import Struct, kernel
from lpsolve._result import Status
from lpsolve._util.arrays import Floats, Ints, power_of_two
from lpsolve._util.tolerances import COST_RANGE, FAR_BOUND, NOISE
from lpsolve.basis import Entries

USUAL_PASSES, THOROUGH_PASSES = 4, 60
TRUSTED_EXPONENT = 5.0  # a column's unit stays nearer to the user's by at most this power of two
LARGEST_EXPONENT = 200  # keeps scaled numbers far from overflow
USUAL_BOUNDS = (0, 10)  # exponents of two between which the median bound is left alone


class Scaling:
    """The engine's variable j is the user's divided by unit[j], and its costs by cost_unit.

    Usually A alone decides. A thorough scaling also weighs the costs and right-hand sides.
    """

    def __init__(self, lp: BoundedForm, enabled: bool, is_thorough: bool = False) -> None:
        self.enabled, self.columns = enabled, lp.A.n
        self.unit, self.cost_unit, self.lp = np.ones(len(lp.lower)), 1.0, lp
        self.unscaled_cost = lp.cost
        if enabled:
            self.unit = _find_units(lp, is_thorough)
            self._scale(lp)

    def _scale(self, lp: BoundedForm) -> None:
        A, unit = lp.A, self.unit
        scaled = A.with_data(A.data * (unit[A.column_of_entry] / unit[A.n :][A.indices]))
        self.lp = BoundedForm(scaled, self._scale_cost(lp.cost), lp.lower / unit, lp.upper / unit)

    def _scale_cost(self, cost: Floats) -> Floats:
        """The typical cost becomes one, unless that would make the largest too large."""
        self.unscaled_cost, scaled = cost, cost * self.unit[: self.columns]
        if self.enabled and (largest := np.abs(scaled).max(initial=0.0)):
            exponent = max(
                _median_exponent(scaled[_is_significant(cost)]), np.log2(largest / COST_RANGE)
            )
            self.cost_unit = float(power_of_two(exponent, LARGEST_EXPONENT))
        return scaled / self.cost_unit

    def take_bounds_and_costs(self, lp: BoundedForm) -> None:
        """Scale other bounds and costs for the same matrix. The variables keep their units."""
        is_same = not (lp.cost != self.unscaled_cost).any()
        cost = self.lp.cost if is_same else self._scale_cost(lp.cost)
        self.lp = BoundedForm(self.lp.A, cost, lp.lower / self.unit, lp.upper / self.unit)

    def extended(self, lp: BoundedForm, origin: Ints) -> "Scaling":
        """For an edited program, whose variable j was origin[j], or is new if that is -1.

        Old variables keep their units. A new column's unit, and then a new row's, brings its
        largest entry near one.
        """
        A, scaling = lp.A, copy.copy(self)
        unit, is_new = np.append(self.unit, 1.0)[origin], origin < 0
        columns, rows = A.column_of_entry, A.n + A.indices
        for line, counts, sign in ((columns, ~is_new[rows], -1.0), (rows, True, 1.0)):
            p, largest = np.flatnonzero(is_new[line] & counts & self.enabled), np.zeros(len(unit))
            np.maximum.at(largest, line[p], np.abs(A.data[p]) * unit[columns[p]] / unit[rows[p]])
            unit[largest > 0] = power_of_two(sign * np.log2(largest[largest > 0]), LARGEST_EXPONENT)
        scaling.columns, scaling.unit = A.n, unit
        scaling._scale(lp)
        return scaling

    def undo(self, solution: BasicSolution) -> BasicSolution:
        column_unit, row_unit = self.unit[: self.columns], self.unit[self.columns :]
        ray = solution.ray
        # A Farkas ray is scaled like the duals, and a direction like x.
        if ray is not None:
            ray = ray / row_unit if solution.status == Status.INFEASIBLE else ray * column_unit
        duals = solution.duals * self.cost_unit / row_unit
        return BasicSolution(
            solution.status, solution.x * column_unit, duals, solution.basis_status, ray
        )


def _find_units(lp: BoundedForm, is_thorough: bool) -> Floats:
    A, bounds = lp.A, _meaningful_bounds(lp)
    entries = A.indices, A.column_of_entry, A.data
    if is_thorough:
        entries = _with_costs_and_bounds(entries, lp, bounds)
    balance = _Balance(Entries.of(*entries[:2], np.log2(np.abs(entries[2]))), A.m + 1, A.n + 1)
    balance.run(is_thorough)
    exponents = np.concatenate((balance.of_column[:-1], -balance.of_row[:-1]))
    unit = power_of_two(exponents, LARGEST_EXPONENT)
    # Scaling A leaves free one common unit for all variables, which the bounds decide.
    typical_bound = _median_exponent((bounds / unit)[_is_significant(bounds)])
    excess = typical_bound - min(max(typical_bound, USUAL_BOUNDS[0]), USUAL_BOUNDS[1])
    return unit * power_of_two(excess, LARGEST_EXPONENT)


def _meaningful_bounds(lp: BoundedForm) -> Floats:
    """Both bounds of each variable, but zero for one that is, or stands for, infinity."""
    lower, upper = lp.lower, lp.upper
    return np.array(
        (np.where(lower > -FAR_BOUND, lower, 0.0), np.where(upper < FAR_BOUND, upper, 0.0))
    )


def _with_costs_and_bounds(
    entries: tuple[Ints, Ints, Floats], lp: BoundedForm, bounds: Floats
) -> tuple[Ints, Ints, Floats]:
    """The entries of [A b; c' 0]. They also fix the units of parts of A that share no entry."""
    (m, n), (row, column, value) = lp.A.shape, entries
    b = np.abs(bounds[:, n:]).max(axis=0)
    has_b, has_c = np.flatnonzero(b), np.flatnonzero(lp.cost)
    return (
        np.concatenate((row, has_b, np.full(len(has_c), m)), dtype=np.int32),
        np.concatenate((column, np.full(len(has_b), n), has_c), dtype=np.int32),
        np.concatenate((value, b[has_b], lp.cost[has_c])),
    )


def _is_significant(values: Floats) -> NDArray[np.bool_]:
    """Neither zero nor the rounding noise of the larger ones."""
    sizes = np.abs(values)
    return sizes > NOISE * min(1.0, sizes.max(initial=0.0))


def _median_exponent(values: Floats) -> float:
    """log2 of the median size, leaving out zeros and infinities."""
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    middle = len(sizes) // 2
    return float(np.log2(np.partition(sizes, middle)[middle])) if len(sizes) else 0.0


class _Balance(Struct):
    """Finds exponents that bring log2|a_ij| + of_row[i] + of_column[j] near zero.

    Rows and columns take turns to make their mean zero, which tends to the least-squares scaling
    of Curtis and Reid (1972). Each pass carries a unit one row further, as from sales to a total
    and from there to the profit.

    But pricing measures lengths in the scaled units, and needs fewer iterations in units near the
    modeller's. So usually there are few passes, the columns go only halfway to balance, and then
    each row's largest entry is brought to one. Each column's is always brought to one last.
    """

    logs: Entries
    rows: int
    columns: int
    of_row: Floats
    of_column: Floats
    count: Floats

    def __init__(self, logs: Entries, rows: int, columns: int) -> None:
        self.logs, self.rows, self.columns = logs, rows, columns
        self.of_row, self.of_column = np.zeros(rows), np.zeros(columns)
        self.count = np.zeros(max(rows, columns))

    @kernel
    def run(self, is_thorough: bool) -> None:
        row, column, of_row, of_column = (
            self.logs.row,
            self.logs.column,
            self.of_row,
            self.of_column,
        )
        for _ in range(THOROUGH_PASSES if is_thorough else USUAL_PASSES):
            self._center(self.rows, row, of_row, column, of_column)
            self._center(self.columns, column, of_column, row, of_row)
        if not is_thorough:
            self._center(self.rows, row, of_row, column, of_column)
            self._equilibrate(self.columns, column, of_column, row, of_row)
            for j in range(self.columns):
                of_column[j] -= min(max(0.5 * of_column[j], -TRUSTED_EXPONENT), TRUSTED_EXPONENT)
            self._equilibrate(self.rows, row, of_row, column, of_column)
        self._equilibrate(self.columns, column, of_column, row, of_row)

    @kernel
    def _equilibrate(
        self, lines: int, line: Ints, own: Floats, crossing: Ints, other: Floats
    ) -> None:
        """own_k = -max(log2|a| + other), over the entries of line k."""
        for k in range(lines):
            own[k] = math.inf
        for p in range(self.logs.count):
            own[line[p]] = min(own[line[p]], -self.logs.value[p] - other[crossing[p]])
        for k in range(lines):
            own[k] = own[k] if own[k] < math.inf else 0.0

    @kernel
    def _center(self, lines: int, line: Ints, own: Floats, crossing: Ints, other: Floats) -> None:
        """own_k = -mean(log2|a| + other), over the entries of line k."""
        for k in range(lines):
            own[k] = self.count[k] = 0.0
        for p in range(self.logs.count):
            own[line[p]] -= self.logs.value[p] + other[crossing[p]]
            self.count[line[p]] += 1.0
        for k in range(lines):
            own[k] /= max(1.0, self.count[k])
