"""A row that holds only at its least, or greatest, activity fixes all its variables."""

import math

from lpsolve._jit import kernel
from lpsolve._program import AT_LOWER, AT_UPPER, BASIC
from lpsolve._tolerances import SAME
from lpsolve.presolve._fixed_columns import fix_column
from lpsolve.presolve._journal import FORCING_ROW, Answer, Journal
from lpsolve.presolve._problem import Problem


@kernel
def remove_forcing_row(problem: Problem, journal: Journal, i: int) -> bool:
    """The row must have been measured."""
    slack = SAME * problem.terms
    at_upper = abs(problem.least - problem.upper[i]) <= slack < math.inf
    if not (at_upper or abs(problem.most - problem.lower[i]) <= slack < math.inf):
        return False
    row, note = problem.row, journal.note(FORCING_ROW, i, i)
    problem.read(i, row)
    journal.keep(note, row)
    journal.standing[note] = AT_UPPER if at_upper else AT_LOWER
    problem.remove(i)
    for k in range(row.count):
        fix_column(problem, journal, row.index[k], (row.value[k] > 0.0) != at_upper)
    return True


@kernel
def restore_forcing_row(answer: Answer, journal: Journal, note: int) -> None:
    """The dual moves from zero just far enough to give every reduced cost the right sign."""
    i, lines = journal.row[note], journal.lines
    side = -1.0 if journal.standing[note] == AT_UPPER else 1.0
    dual, basic = 0.0, i
    for p in range(lines.start[note], lines.end[note]):
        needed = answer.price[lines.index[p]] / lines.value[p]
        if side * needed > side * dual:
            dual, basic = needed, lines.index[p]
    for p in range(lines.start[note], lines.end[note]):
        answer.price[lines.index[p]] -= dual * lines.value[p]
    answer.price[i], answer.standing[i] = dual, journal.standing[note]
    answer.price[basic], answer.standing[basic] = 0.0, BASIC
