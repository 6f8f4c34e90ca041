"""If neither the cost nor any row minds a variable falling, it may as well fall to its bound.

It is then fixed, and restored, like any other. With no bound there, the simplex has the last word.
"""

import math

from lpsolve._jit import kernel
from lpsolve._tolerances import FAR_BOUND
from lpsolve.presolve._fixed_columns import fix_column
from lpsolve.presolve._journal import Journal
from lpsolve.presolve._problem import Problem


@kernel
def remove_dominated_column(problem: Problem, journal: Journal, j: int) -> bool:
    may_fall = problem.cost[j] >= 0.0 and problem.lower[j] > -FAR_BOUND
    may_rise = problem.cost[j] <= 0.0 and problem.upper[j] < FAR_BOUND
    column = problem.column
    problem.read(j, column)
    for k in range(column.count):
        i, is_positive = column.index[k], column.value[k] > 0.0
        has_floor, has_ceiling = problem.lower[i] > -math.inf, problem.upper[i] < math.inf
        may_fall = may_fall and not (has_floor if is_positive else has_ceiling)
        may_rise = may_rise and not (has_ceiling if is_positive else has_floor)
    if may_fall or may_rise:
        fix_column(problem, journal, j, not may_fall)
    return bool(may_fall or may_rise)
