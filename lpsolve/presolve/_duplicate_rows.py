"""A row that is a multiple of another is only a pair of bounds on that one's activity.

So it is absorbed, and restored, just as a singleton row is.
"""

import numpy as np

from lpsolve._arrays import Floats, Ints
from lpsolve._jit import Struct, kernel
from lpsolve.presolve._journal import Journal
from lpsolve.presolve._problem import END, Problem, difference
from lpsolve.presolve._singleton_rows import absorb_row
from lpsolve.simplex._perturbation import scatter


class DuplicateRows(Struct):
    """Multiples share a signature, a ratio of two random sums. Sorting makes them neighbours."""

    weight: Floats
    signature: Floats
    order: Ints

    def remove(self, problem: Problem, journal: Journal) -> None:
        self.weight, self.signature = scatter(problem.n + 1), np.zeros(problem.total)
        self._sign(problem)
        rows = np.flatnonzero(self.signature)
        self.order = rows[np.argsort(self.signature[rows], kind="stable")].astype(np.int32)
        self._absorb_neighbours(problem, journal, len(rows))

    @kernel
    def _sign(self, problem: Problem) -> None:
        row = problem.row
        for i in range(problem.n, problem.total):
            problem.read(i, row)
            above = below = 0.0
            for k in range(row.count):
                above += abs(row.value[k]) * self.weight[row.index[k]]
                below += abs(row.value[k]) * self.weight[row.index[k] + 1]
            self.signature[i] = above / below if below > 0.0 else 0.0

    @kernel
    def _absorb_neighbours(self, problem: Problem, journal: Journal, count: int) -> None:
        kept = 0
        for place in range(1, count):
            i, original = self.order[place], self.order[kept]
            if difference(self.signature[i], self.signature[original]) != 0.0:
                kept = place
            elif problem.length[i] == problem.length[original]:
                multiple = _multiple(problem, i, original)
                if multiple != 0.0:
                    absorb_row(problem, journal, i, original, multiple)


@kernel
def _multiple(problem: Problem, i: int, original: int) -> float:
    """What multiple of the original row i is, or zero if it is none."""
    row, multiple = problem.row, 0.0
    problem.read(i, row)
    for k in range(row.count):
        entry = problem.find(original, row.index[k])
        if entry == END:
            return 0.0
        if k == 0:
            multiple = row.value[k] / problem.value[entry]
        elif difference(row.value[k], multiple * problem.value[entry]) != 0.0:
            return 0.0
    return multiple
