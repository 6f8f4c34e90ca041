"""The way to a verified answer: presolve, scale, simplex, unscale, postsolve, verify.

One attempt is that line. Whatever makes a model easier can also, now and then, spoil its answer, so
each further attempt does without something. None is believed until the verifier has passed it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from lpsolve._bounded_form import AT_LOWER, AT_UPPER, BASIC, FIXED, FREE, BasicSolution, BoundedForm
from lpsolve._jit import expect_work
from lpsolve._solve.kept_basis import KeptBasis
from lpsolve._solve.options import Options
from lpsolve._solve.verify import Verifier
from lpsolve._solve.widening import Widening
from lpsolve._status import Status
from lpsolve._util.arrays import Floats, Ints, ints
from lpsolve._util.deadline import OutOfTime, checkpoint, deadline
from lpsolve._util.tolerances import FEASIBILITY_STAGES, POLISHED, ROUNDING_FLOW
from lpsolve.basis import NumericalBreakdown
from lpsolve.presolve import Reformulation, without_noise, without_penalties
from lpsolve.simplex import Counters, Driver, Observer, Stop

# Gets each new driver before it starts, and may set its observer or wrap its factorization.
Hook = Callable[[Driver, Reformulation], None]
MOST_WIDENINGS = 40  # in one attempt


@dataclass
class Attempt:
    """What to solve, how, and from which basis statuses. No start means a cold one."""

    lp: BoundedForm  # the user's, or an easier one that should have the same answer
    options: Options
    start: Ints | None = None
    is_thorough: bool = False  # of the scaling
    kept: KeptBasis | None = None  # has factors of the starting basis
    penalties: NDArray[np.bool_] | None = None  # the columns that a later attempt holds at zero

    def pays_a_penalty_for_rounding(self, answer: BasicSolution) -> bool:
        if self.penalties is None:
            return False
        used = np.abs(answer.x[self.penalties])
        return bool(((used > 0) & (used < ROUNDING_FLOW * np.abs(answer.x).max())).any())


class Attempts:
    """The attempts at one program."""

    driver_class = Driver

    def __init__(
        self,
        lp: BoundedForm,
        options: Options,
        counters: Counters,
        hook: Hook | None = None,
        kept: KeptBasis | None = None,
    ) -> None:
        self.lp, self.options, self.counters, self.hook = lp, options, counters, hook
        self.kept = kept  # from an earlier solve
        self.is_warm = kept is not None
        self.latest: KeptBasis | None = None  # where the last attempt ended
        self.is_in_order = False  # it was not cut short in the middle of anything
        expect_work((min(lp.A.shape) + 10) * (lp.A.nnz + len(lp.lower)))
        # Under a time limit no kernel waits for the compiler. These are too short to cut off.
        with deadline(None if counters.time_limit is None else lambda: False):
            self.verifier = Verifier(lp)
        self.widening = Widening(self.verifier)
        self.answer: BasicSolution | None = None  # verified, though perhaps not yet polished

    @cached_property
    def solution(self) -> BasicSolution:
        """The latest point reached."""
        return unsolved(self.lp, Status.NUMERICAL_TROUBLE)

    def can_go_on(self) -> bool:
        """Whether another solve can begin from `latest`."""
        return self.is_in_order and bool(self.latest and not self.latest.reformulation.presolve)

    def calls_for_exact_arithmetic(self, status: Status) -> bool:
        """Whether it was asked for, or is the last resort, after the attempts have ended so."""
        is_stopped = status in (Status.ITERATION_LIMIT, Status.TIME_LIMIT, Status.INTERRUPTED)
        return status == Status.NUMERICAL_TROUBLE or (self.options.exact and not is_stopped)

    def run(self, start: Ints | None) -> BasicSolution:
        """A verified answer, or else where the search for one stood."""
        lp, counters = self.lp, self.counters
        if self.verifier.allowance.crossed_variable() is not None:
            return unsolved(lp, Status.INFEASIBLE)
        status = Status.NUMERICAL_TROUBLE
        try:
            with deadline(None if counters.time_limit is None else counters.is_late):
                for attempt in self.plan(start):
                    self._try(attempt)
                    if self.answer and not attempt.pays_a_penalty_for_rounding(self.answer):
                        is_own = attempt.lp.lower is lp.lower and not self.widening.has_moved
                        return self.answer if is_own else _restated(self.answer, lp)
                if self.answer:
                    return _restated(self.answer, lp)
        except Stop as stop:
            status = stop.status
        except OutOfTime:
            status = Status.TIME_LIMIT
        except KeyboardInterrupt:
            status = Status.INTERRUPTED
        duals = np.zeros(lp.A.m)  # those of an unverified optimum would mislead
        return _restated(replace(self.solution, status=status, duals=duals, ray=None), lp)

    def plan(self, start: Ints | None) -> Iterator[Attempt]:
        """The attempts in order. Each is planned only once the one before has failed."""
        lp, options = self.lp, self.options
        plain, clean = options.without_presolve, without_noise(lp)
        if self.kept:
            is_stale = self.kept.has_other_entries(clean)
            start = self.kept.follow_edits(clean, self.counters)
            if is_stale:  # the basis is still a good start, but not its scaling and factors
                self.kept = None
        restrictions = list(without_penalties(clean))
        is_penalty = restrictions[0].cost != clean.cost if restrictions else None
        if start is None:
            yield from (Attempt(restricted, options) for restricted in restrictions)
        elif is_penalty is None or not (start[: lp.A.n][is_penalty] == BASIC).any():
            for version in (*restrictions, clean):
                yield Attempt(version, plain, start, kept=self.kept)
        else:  # penalties are in use, and may rightly be
            yield Attempt(clean, plain, start, kept=self.kept, penalties=is_penalty)
            yield from (Attempt(restricted, plain) for restricted in restrictions)
        if options.presolve and start is None:
            yield Attempt(clean, options)
            yield Attempt(clean, plain, self.solution.basis_status)
        # From here on every start is cold, since the basis may be the trouble.
        other_method = "primal" if self.counters.method == "dual" else "dual"
        for version in [clean] if clean is lp else [clean, lp]:
            yield Attempt(version, plain)
            yield Attempt(version, replace(plain, scale=True), is_thorough=True)
            yield Attempt(version, replace(plain, scale=not plain.scale))
            yield Attempt(version, replace(plain, method=other_method))

    def _try(self, attempt: Attempt) -> None:
        """Solve, and again for as long as widening the bounds is the cure."""
        for _ in range(MOST_WIDENINGS):
            if not self._solve(attempt, self.widening.apply(attempt.lp)):
                return
            warm = replace(attempt.options, presolve=False, method="primal")
            kept = self.latest if self.can_go_on() else None
            attempt = replace(attempt, options=warm, start=self.solution.basis_status, kept=kept)

    def _solve(self, attempt: Attempt, lp: BoundedForm) -> bool:
        """Whether the bounds were widened, so that it is worth solving again."""
        self.latest, self.is_in_order = attempt.kept or self._set_up(attempt, lp), False
        driver, reformulation = self.latest.driver, self.latest.reformulation
        driver.observer = Observer()
        if self.hook:
            self.hook(driver, reformulation)
        try:
            checkpoint()
            if attempt.kept:
                attempt.kept.resume(lp, attempt.options, self.counters)
            else:
                driver.start(attempt.start)
            was_widened = self._tighten_until_verified(driver, reformulation, lp)
        except (Stop, NumericalBreakdown, OutOfTime, KeyboardInterrupt) as reason:
            status = reason.status if isinstance(reason, Stop) else None
            self.kept, self.is_in_order = None, status == Status.ITERATION_LIMIT
            with deadline(None):
                self.solution = reformulation.undo(driver.solution(Status.NUMERICAL_TROUBLE))
            if isinstance(reason, NumericalBreakdown) or status == Status.NUMERICAL_TROUBLE:
                return False
            raise
        self.is_in_order = True
        return was_widened

    def _set_up(self, attempt: Attempt, lp: BoundedForm) -> KeptBasis:
        options, counters = attempt.options, self.counters
        if self.is_warm:
            counters.refactorizations["restart"] += 1
        reformulation = Reformulation(lp, options.presolve, options.scale, attempt.is_thorough)
        if reformulation.presolve:
            counters.presolved_rows, counters.presolved_columns = reformulation.presolve.removed
        return KeptBasis(self.driver_class(reformulation.lp, options, counters), reformulation)

    def _tighten_until_verified(
        self, driver: Driver, reformulation: Reformulation, solved: BoundedForm
    ) -> bool:
        """Loose tolerances give better pivots, so the tight ones come only at the end."""
        for tolerance in FEASIBILITY_STAGES:
            status = driver.optimize(tolerance)
            self.solution = reformulation.undo(driver.solution(status))
            if self._accept(self.solution):
                if status != Status.OPTIMAL or min(tolerance, driver.vertex.error()) <= POLISHED:
                    break
            elif status == Status.INFEASIBLE and self.treat_weak_proof(solved):
                return True
        return False

    def treat_weak_proof(self, solved: BoundedForm) -> bool:
        """`solved` seems infeasible, but perhaps within the allowance. Whether it was widened."""
        return self.widening.close_gap(solved, self.solution)

    def _accept(self, solution: BasicSolution) -> bool:
        """Make this the answer if it holds, with x exactly within its bounds if that does too."""
        widened, n = self.widening.apply(self.lp), len(solution.x)
        clipped = np.minimum(np.maximum(solution.x, widened.lower[:n]), widened.upper[:n])
        is_outside = np.count_nonzero(clipped != solution.x)
        for candidate in (replace(solution, x=clipped), solution) if is_outside else (solution,):
            if self.verifier.holds(candidate, widened):
                self.answer = candidate
                return True
        return False


def _restated(solution: BasicSolution, lp: BoundedForm) -> BasicSolution:
    """With the statuses that the user's own bounds give: an attempt may have had others."""
    basis_status, is_fixed = solution.basis_status.copy(), lp.lower >= lp.upper
    was_fixed = (basis_status == FIXED) & ~is_fixed
    basis_status[was_fixed] = np.where(lp.lower[was_fixed] == 0, AT_LOWER, AT_UPPER)
    basis_status[is_fixed & (basis_status != BASIC)] = FIXED
    return replace(solution, basis_status=basis_status)


def unsolved(lp: BoundedForm, status: Status) -> BasicSolution:
    """The point nearest zero, with the logicals as its basis."""
    m, n = lp.A.shape
    x: Floats = np.clip(0.0, lp.lower[:n], lp.upper[:n])
    return BasicSolution(status, x, np.zeros(m), np.concatenate((ints(n, FREE), ints(m, BASIC))))
