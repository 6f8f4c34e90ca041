"""A solve from end to end: scale, simplex, unscale, verify."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lpsolve._arrays import Floats, Ints, ints
from lpsolve._choices import DEFAULT_NN_MAX
from lpsolve._jit import expect_work
from lpsolve._model import Model
from lpsolve._options import Options
from lpsolve._program import BASIC, FREE, Program, Solution
from lpsolve._report import build_event, build_result
from lpsolve._result import Basis, Result, Status
from lpsolve._tolerances import FEASIBILITY_STAGES, POLISHED
from lpsolve._verify import Verifier
from lpsolve._warm_start import to_standing
from lpsolve.basis._registry import Update
from lpsolve.basis._user_strategy import NumericalBreakdown
from lpsolve.presolve._scaling import Scaling
from lpsolve.simplex._account import Account, Stop
from lpsolve.simplex._driver import Driver
from lpsolve.simplex._events import Iteration

Listener = Callable[[Driver, Scaling], None]


def solve(
    model: Model,
    *,
    factor: str = "lu",
    update: Update = "schur-bg",
    nn_max: int = DEFAULT_NN_MAX,
    pricing: str = "steepest-edge",
    scale: bool = True,
    time_limit: float | None = None,
    iteration_limit: int | None = None,
    basis: Basis | None = None,
    callback: Callable[[Iteration], object] | None = None,
    callback_interval: int = 1,
) -> Result:
    """Solve a linear program. The model is not changed, and nothing is printed.

    Args:
        factor: how the starting basis A0 is factorized: "lu" or "btf".
        update: how basis changes are absorbed: "schur-bg", "schur-givens", "schur-compact",
            "forrest-tomlin", "product-form", "refactor", or a class of your own that has the
            methods of `lpsolve.basis.UpdateStrategy`.
        nn_max: the most updates (for Schur: the largest border) before refactorizing.
        pricing: "steepest-edge", "devex", "dantzig" or "bland".
        scale: whether to scale rows, columns and costs by powers of two.
        time_limit: in seconds, not counting compilation.
        iteration_limit: the most iterations.
        basis: where to start, usually an earlier `result.basis`.
        callback: gets an `Iteration` after every `callback_interval` iterations. If it returns
            True, the solve stops with the status "interrupted", as it does on Ctrl-C.

    Raises:
        ValueError: for an option, model or basis that makes no sense.
    """
    options = Options(
        factor=factor,
        update=update,
        nn_max=nn_max,
        pricing=pricing,
        scale=scale,
        time_limit=time_limit,
        iteration_limit=iteration_limit,
        callback_interval=callback_interval,
    )
    if not isinstance(model, Model):
        raise TypeError(f"solve needs a Model, not {type(model).__name__}; see lpsolve.read")
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {type(callback).__name__}")
    return solve_with(model, options, basis, callback)


def solve_with(
    model: Model,
    options: Options,
    basis: Basis | None = None,
    callback: Callable[[Iteration], object] | None = None,
) -> Result:
    account = Account(options.iteration_limit, options.time_limit)
    model = model.copy()
    start = None if basis is None else to_standing(basis, model)

    def listener(driver: Driver, scaling: Scaling) -> None:
        assert callback is not None
        answer = callback(build_event(model, driver, scaling))
        if isinstance(answer, bool | np.bool_) and answer:
            raise Stop(Status.INTERRUPTED)

    verifier = Verifier(Program.of(model))
    solution = find_solution(
        verifier, options, account, start, None if callback is None else listener
    )
    return build_result(model, solution, verifier, account)


def find_solution(
    verifier: Verifier,
    options: Options,
    account: Account,
    start: Ints | None,
    listener: Listener | None,
) -> Solution:
    """A verified answer to the verifier's program, or else where the search for one stood."""
    program = verifier.program
    if (program.lower > program.upper).any():
        return _unsolved(program, Status.INFEASIBLE)
    m, n = program.A.shape
    expect_work((min(m, n) + 10) * (program.A.nnz + m + n))
    solution = _attempt(verifier, options, account, start, listener)
    if solution.status == Status.NUMERICAL_TROUBLE and options.scale:
        # Scaling suits the typical number, and can push an unusual one below the tolerances.
        unscaled = replace(options, scale=False)
        solution = _attempt(verifier, unscaled, account, solution.standing, listener)
    return solution


def _attempt(
    verifier: Verifier,
    options: Options,
    account: Account,
    start: Ints | None,
    listener: Listener | None,
) -> Solution:
    driver = None
    try:
        # Interpreted kernels would warn of what compiled ones do in silence; both are verified.
        with np.errstate(all="ignore"):
            scaling = Scaling(verifier.program, options.scale)
            driver = Driver(scaling.program, options, account)
            driver.listener = listener and (lambda driver: listener(driver, scaling))
            driver.start(start)
            return _tighten_until_verified(driver, scaling, verifier)
    except Stop as stop:
        status = stop.status
    except NumericalBreakdown:
        status = Status.NUMERICAL_TROUBLE
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    if driver is None:
        return _unsolved(verifier.program, status)
    return scaling.undo(replace(driver.solution(status), ray=None))


def _tighten_until_verified(driver: Driver, scaling: Scaling, verifier: Verifier) -> Solution:
    """Loose tolerances give better pivots, so the tight ones come only at the end."""
    answer = None
    for tolerance in FEASIBILITY_STAGES:
        try:
            status = driver.optimize(tolerance)
        except Stop as stop:
            if stop.status == Status.NUMERICAL_TROUBLE and answer:
                break
            raise
        solution = scaling.undo(driver.solution(status))
        if verifier.holds(solution):
            answer = solution
            if status != Status.OPTIMAL or tolerance <= POLISHED:
                break
    if answer is None:
        raise Stop(Status.NUMERICAL_TROUBLE)
    return answer


def _unsolved(program: Program, status: Status) -> Solution:
    m, n = program.A.shape
    x: Floats = np.clip(0.0, program.lower[:n], program.upper[:n])
    return Solution(status, x, np.zeros(m), np.concatenate((ints(n, FREE), ints(m, BASIC))))
