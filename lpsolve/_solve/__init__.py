"""From a model and options to a verified result. Private: use `lpsolve.solve`.

In reading order:

    entry.py         `solve`, and its options in options.py
    solver.py        `Solver`, with kept_basis.py and bordering.py for what it keeps
    attempts.py      presolve, scale, simplex and back; and what is tried when that fails
    verify.py        whether an answer proves its status, on the user's own model
    optimality.py    the conditions of an optimum, from the sums of evaluation.py
    widening.py      a model that is infeasible by less than the allowance
    build_result.py  the answer in the user's names, sense and units

On the side: warm_start.py (a user's basis), syncing.py (for modelling libraries),
snapshot.py, callback.py, ranging.py (sensitivity
analysis) and strict_ray.py (the last digits of a Farkas ray).
"""

from lpsolve._solve.attempts import Attempt, Attempts, Hook
from lpsolve._solve.callback import asks_to_stop
from lpsolve._solve.entry import solve, solve_with
from lpsolve._solve.options import Options
from lpsolve._solve.ranging import ranges
from lpsolve._solve.snapshot import Names, Snapshot
from lpsolve._solve.solver import Solver, solve_within
from lpsolve._solve.syncing import Resolver
from lpsolve._solve.warm_start import to_basis, to_statuses

__all__ = [
    "Attempt",
    "Attempts",
    "Hook",
    "Names",
    "Options",
    "Resolver",
    "Snapshot",
    "Solver",
    "asks_to_stop",
    "ranges",
    "solve",
    "solve_with",
    "solve_within",
    "to_basis",
    "to_statuses",
]
