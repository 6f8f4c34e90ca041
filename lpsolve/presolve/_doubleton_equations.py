"""An equation in two variables expresses one by the other.

Row operations clear that variable from all other rows. It is then the equation's slack, and what is
left of the equation is a singleton row.
"""

from lpsolve._jit import kernel
from lpsolve._tolerances import SUBSTITUTION_PIVOT
from lpsolve.presolve._journal import ROW_OPERATIONS, Answer, Journal
from lpsolve.presolve._problem import Problem
from lpsolve.presolve._singleton_columns import eliminate_singleton, has_far_bound
from lpsolve.presolve._singleton_rows import remove_singleton_row


@kernel
def remove_doubleton_equation(problem: Problem, journal: Journal, i: int) -> bool:
    if problem.length[i] != 2 or problem.lower[i] != problem.upper[i]:
        return False
    row = problem.row
    problem.read(i, row)
    k = 0 if problem.length[row.index[0]] <= problem.length[row.index[1]] else 1
    if abs(row.value[k]) < SUBSTITUTION_PIVOT * abs(row.value[1 - k]):
        k = 1 - k
    j = row.index[k]
    if has_far_bound(problem, j) or not substitute(problem, journal, i, j, row.value[k]):
        return False
    remove_singleton_row(problem, journal, i)
    return True


@kernel
def substitute(problem: Problem, journal: Journal, i: int, j: int, a: float) -> bool:
    """Eliminate variable j by equation i, where its entry is a. False if there is no room."""
    row, column = problem.row, problem.column
    if problem.used + problem.length[i] * problem.length[j] > problem.capacity:
        return False
    problem.read(i, row)
    problem.read(j, column)
    for p in range(column.count):
        other, multiplier = column.index[p], column.value[p] / a
        column.value[p] = 0.0 if other == i else multiplier
        if other != i:
            problem.shift_bounds(other, multiplier * problem.lower[i])
            for k in range(row.count):
                if row.index[k] != j:
                    problem.subtract(other, row.index[k], multiplier * row.value[k])
    journal.keep(journal.note(ROW_OPERATIONS, i, j), column)
    eliminate_singleton(problem, journal, i, j, a, False)
    return True


@kernel
def undo_row_operations(answer: Answer, journal: Journal, note: int) -> None:
    """A row that had a multiple of the equation subtracted owes it that multiple of its dual."""
    answer.price[journal.row[note]] -= journal.lines.dot(note, answer.price)
