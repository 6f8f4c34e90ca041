"""A variable whose value is known moves to the right-hand side."""

from lpsolve._jit import kernel
from lpsolve._program import AT_LOWER, AT_UPPER
from lpsolve.presolve._journal import FIXED_COLUMN, Answer, Journal
from lpsolve.presolve._problem import Problem


@kernel
def remove_fixed_column(problem: Problem, journal: Journal, j: int) -> bool:
    is_fixed = bool(problem.lower[j] == problem.upper[j])
    if is_fixed:
        fix_column(problem, journal, j, False)
    return is_fixed


@kernel
def fix_column(problem: Problem, journal: Journal, j: int, at_upper: bool) -> None:
    column, note = problem.column, journal.note(FIXED_COLUMN, j, j)
    value = problem.upper[j] if at_upper else problem.lower[j]
    problem.read(j, column)
    journal.keep(note, column)
    journal.value[note], journal.cost[note] = value, problem.cost[j]
    journal.standing[note] = AT_UPPER if at_upper else AT_LOWER
    for k in range(column.count):
        problem.shift_bounds(column.index[k], column.value[k] * value)
    problem.offset += problem.cost[j] * value
    problem.remove(j)


@kernel
def restore_fixed_column(answer: Answer, journal: Journal, note: int) -> None:
    j = journal.column[note]
    answer.x[j], answer.standing[j] = answer.constant * journal.value[note], journal.standing[note]
    answer.price[j] = answer.constant * journal.cost[note] - journal.lines.dot(note, answer.price)
