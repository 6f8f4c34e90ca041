"""Scales rows, columns and costs by powers of two, which changes no digit of the data."""

from dataclasses import replace

import numpy as np
import scipy.sparse

from lpsolve._arrays import Floats, Ints
from lpsolve._jit import Struct, kernel
from lpsolve._program import Program, Solution
from lpsolve._result import Status
from lpsolve._tolerances import FAR_BOUND
from lpsolve.basis._packed import Entries

PASSES = 6
LARGEST_EXPONENT = 200  # keeps scaled numbers far from overflow
USUAL_BOUNDS = (0, 10)  # exponents of two between which the median bound is left alone


class Scaling:
    """The engine's variable j is the user's divided by unit[j], and its costs by cost_unit."""

    def __init__(self, program: Program, enabled: bool) -> None:
        A = program.A
        rows, self.columns = A.shape
        self.unit, self.cost_unit, self.program = np.ones(self.columns + rows), 1.0, program
        if not enabled:
            return
        row = A.indices.astype(np.int32)
        column = np.repeat(np.arange(self.columns, dtype=np.int32), np.diff(A.indptr))
        balance = _Balance(Entries.of(row, column, np.log2(np.abs(A.data))), rows, self.columns)
        balance.run()
        self.unit = _power_of_two(np.concatenate((balance.of_column, -balance.of_row)))

        # Scaling A leaves free one common unit for all variables, and one for the objective.
        bounds = np.stack((program.lower, program.upper))
        typical_bound = _median_exponent((bounds / self.unit)[np.abs(bounds) < FAR_BOUND])
        excess = typical_bound - min(max(typical_bound, USUAL_BOUNDS[0]), USUAL_BOUNDS[1])
        self.unit *= _power_of_two(excess)
        cost = program.cost * self.unit[: self.columns]
        self.cost_unit = float(_power_of_two(_median_exponent(cost)))

        values = A.data * (self.unit[column] / self.unit[self.columns :][row])
        self.program = Program(
            scipy.sparse.csc_array((values, A.indices, A.indptr), shape=A.shape),
            cost / self.cost_unit,
            program.lower / self.unit,
            program.upper / self.unit,
        )

    def undo(self, solution: Solution) -> Solution:
        column_unit, row_unit = self.unit[: self.columns], self.unit[self.columns :]
        ray = solution.ray
        if ray is not None:
            ray = ray / row_unit if solution.status == Status.INFEASIBLE else ray * column_unit
        duals = solution.duals * self.cost_unit / row_unit
        return replace(solution, x=solution.x * column_unit, duals=duals, ray=ray)


def _power_of_two(exponents: Floats | float) -> Floats:
    whole = np.clip(np.rint(exponents), -LARGEST_EXPONENT, LARGEST_EXPONENT).astype(np.int32)
    return np.asarray(np.ldexp(1.0, whole))


def _median_exponent(values: Floats) -> float:
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    middle = len(sizes) // 2
    return float(np.log2(np.partition(sizes, middle)[middle])) if len(sizes) else 0.0


class _Balance(Struct):
    """Finds exponents that bring log2|a_ij| + of_row[i] + of_column[j] near zero.

    Rows and columns take turns to make their mean zero, which tends to the least-squares scaling of
    Curtis and Reid. Last, each column's largest entry is brought to one.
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
    def run(self) -> None:
        logs = self.logs
        for _ in range(PASSES):
            self._center(self.rows, logs.row, self.of_row, logs.column, self.of_column)
            self._center(self.columns, logs.column, self.of_column, logs.row, self.of_row)
        for p in range(logs.count):
            j = logs.column[p]
            self.of_column[j] = min(self.of_column[j], -logs.value[p] - self.of_row[logs.row[p]])

    @kernel
    def _center(self, lines: int, line: Ints, own: Floats, crossing: Ints, other: Floats) -> None:
        for k in range(lines):
            own[k] = self.count[k] = 0.0
        for p in range(self.logs.count):
            own[line[p]] -= self.logs.value[p] + other[crossing[p]]
            self.count[line[p]] += 1.0
        for k in range(lines):
            own[k] /= max(1.0, self.count[k])
