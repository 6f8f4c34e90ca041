"""A row that the bounds of its variables cannot meet makes all the other rows beside the point.

They go as if redundant, so the simplex method has only this row to prove its ray from.
"""

from lpsolve._jit import kernel
from lpsolve._tolerances import CLEAR_CONFLICT
from lpsolve.presolve._journal import REDUNDANT_ROW, Journal
from lpsolve.presolve._problem import Problem


@kernel
def isolate_conflicting_row(problem: Problem, journal: Journal, i: int) -> bool:
    """The row must have been measured."""
    excess = max(problem.least - problem.upper[i], problem.lower[i] - problem.most)
    if problem.has_conflict or not excess > CLEAR_CONFLICT * (1.0 + problem.terms):
        return False
    problem.has_conflict = True
    for other in range(problem.n, problem.total):
        if other != i and not problem.is_removed[other]:
            journal.note(REDUNDANT_ROW, other, other)
            problem.remove(other)
    return True
