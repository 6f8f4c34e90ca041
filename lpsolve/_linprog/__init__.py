"""`scipy.optimize.linprog`'s interface to `solve`.

Read `linprog` below, then its three steps: `_options` translates the options, `_problem` makes a
program of the arrays, and `_answer` puts the result into SciPy's form.
"""

import warnings
from collections.abc import Callable, Mapping
from typing import Any

from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult, OptimizeWarning

from lpsolve._linprog._answer import Reporter, final_answer, impossible_answer, summary
from lpsolve._linprog._options import translate
from lpsolve._linprog._problem import LinprogInput
from lpsolve._result import Basis, Status
from lpsolve._solve import Options, solve_with
from lpsolve._util.arrays import MatrixLike


def linprog(
    c: ArrayLike,
    A_ub: MatrixLike | None = None,
    b_ub: ArrayLike | None = None,
    A_eq: MatrixLike | None = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Callable[[OptimizeResult], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
    *,
    basis: Basis | None = None,
) -> OptimizeResult:
    """Minimize c'x subject to A_ub x <= b_ub, A_eq x = b_eq and bounds, as SciPy's does.

    Args:
        c: the cost of each variable.
        A_ub: the matrix of the inequalities, dense or sparse.
        b_ub: their right-hand sides.
        A_eq: the matrix of the equations, dense or sparse.
        b_eq: their right-hand sides.
        bounds: one (lower, upper) pair for all variables, or a pair each. None is no bound.
        method: any of SciPy's names. All of them run lpsolve's simplex method.
        callback: gets an OptimizeResult after each iteration, and once more at the end.
        options: SciPy's options, and those of `lpsolve.solve`.
        x0: not used, and warned about; pass `basis` instead.
        integrality: must be None or all zeros.
        basis: where to start, usually an earlier answer's `basis`.

    Returns:
        SciPy's fields, and `basis`, whose rows are those of A_ub followed by those of A_eq.

    Raises:
        TypeError: for an argument of the wrong type.
        ValueError: for an argument that makes no sense.
        KeyboardInterrupt: on Ctrl-C.

    Examples:
        >>> import lpsolve
        >>> answer = lpsolve.linprog([-3, -5], A_ub=[[1, 2]], b_ub=[4])
        >>> print(answer.fun, answer.x)
        -12.0 [4. 0.]
    """
    settings = translate(method, options)
    problem = LinprogInput.of(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {type(callback).__name__}")
    if settings.unknown:
        warnings.warn(f"Unrecognized options detected: {settings.unknown}", OptimizeWarning, 2)
    if x0 is not None:
        warnings.warn("x0 is not used; for a warm start, pass basis=res.basis", OptimizeWarning, 2)

    reporter = None if callback is None else Reporter(problem, callback)
    if impossibility := problem.impossibility():
        answer, x = impossible_answer(impossibility), problem.resting_point()
    else:
        if problem.is_small_and_dense():
            settings.for_solve.setdefault("presolve", False)
        checked = Options(**settings.for_solve)
        result = solve_with(problem.snapshot(), checked, basis, callback=reporter)
        if result.status == Status.INTERRUPTED:
            raise KeyboardInterrupt
        answer, x = final_answer(problem, result), result.x
    if reporter:
        reporter.finish(answer, x)
    if settings.is_legacy and not answer.success:
        answer.update(problem.point(x))
    if settings.disp:
        print(summary(answer))
    return answer
