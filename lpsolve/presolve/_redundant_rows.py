"""A row that the bounds of its variables already keep can go. An empty row is the simplest."""

from lpsolve._jit import kernel
from lpsolve._program import BASIC
from lpsolve._tolerances import SAME
from lpsolve.presolve._journal import REDUNDANT_ROW, Answer, Journal
from lpsolve.presolve._problem import Problem


@kernel
def remove_redundant_row(problem: Problem, journal: Journal, i: int) -> bool:
    """The row must have been measured."""
    keeps_lower = problem.least >= problem.lower[i] - SAME * abs(problem.lower[i])
    keeps_upper = problem.most <= problem.upper[i] + SAME * abs(problem.upper[i])
    if keeps_lower and keeps_upper:
        journal.note(REDUNDANT_ROW, i, i)
        problem.remove(i)
    return bool(keeps_lower and keeps_upper)


@kernel
def restore_redundant_row(answer: Answer, journal: Journal, note: int) -> None:
    answer.standing[journal.row[note]] = BASIC
