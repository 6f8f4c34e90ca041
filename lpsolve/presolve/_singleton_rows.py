"""A row that is a multiple of one variable is only a pair of bounds on it."""

from lpsolve._jit import kernel
from lpsolve._program import AT_LOWER, AT_UPPER, BASIC, FIXED
from lpsolve.presolve._journal import ABSORBED_ROW, Answer, Journal
from lpsolve.presolve._problem import Problem, difference


@kernel
def remove_singleton_row(problem: Problem, journal: Journal, i: int) -> bool:
    if problem.length[i] != 1:
        return False
    problem.read(i, problem.row)
    return absorb_row(problem, journal, i, problem.row.index[0], problem.row.value[0])


@kernel
def absorb_row(problem: Problem, journal: Journal, i: int, j: int, a: float) -> bool:
    """Row i is a times variable j. Bounds that conflict are left for the simplex to prove."""
    low, high = problem.lower[i] / a, problem.upper[i] / a
    lower, upper = max(problem.lower[j], min(low, high)), min(problem.upper[j], max(low, high))
    if lower > upper:
        if difference(lower, upper) != 0.0:
            return False
        lower = upper = lower if lower == problem.lower[j] else upper
    note = journal.note(ABSORBED_ROW, i, j)
    # The note says whether j is now FIXED, and by a 1 which of its bounds came from the row.
    journal.entry[note], journal.standing[note] = a, FIXED if lower == upper else BASIC
    journal.lower[note], journal.upper[note] = lower > problem.lower[j], upper < problem.upper[j]
    problem.set_bounds(j, lower, upper)
    problem.remove(i)
    return True


@kernel
def restore_absorbed_row(answer: Answer, journal: Journal, note: int) -> None:
    """If the variable rests on a bound that came from the row, its price is really the row's."""
    i, j, a = journal.row[note], journal.column[note], journal.entry[note]
    side = answer.standing[j]
    if answer.constant == 0.0 or (side != BASIC and journal.standing[note] == FIXED):
        side = AT_LOWER if answer.price[j] >= 0.0 else AT_UPPER
    if (side == AT_LOWER and journal.lower[note]) or (side == AT_UPPER and journal.upper[note]):
        answer.price[i] = answer.price[j] / a
        answer.standing[i] = AT_LOWER if (side == AT_LOWER) == (a > 0.0) else AT_UPPER
        answer.price[j], answer.standing[j] = 0.0, BASIC
    else:
        answer.standing[i], answer.standing[j] = BASIC, side
