"""Runs an engine to its conclusion: refactorizes, watches limits, and confirms what it finds."""

import math
import sys
from collections.abc import Callable
from typing import Protocol

import numpy as np

from lpsolve._arrays import Floats, Ints
from lpsolve._jit import expect_work
from lpsolve._options import Options
from lpsolve._program import BASIC, FREE, Program, Solution
from lpsolve._result import Status
from lpsolve._tolerances import NEGLIGIBLE, PROGRESS
from lpsolve.basis._interface import BasisFactorization, Refactor
from lpsolve.basis._registry import create_factorization
from lpsolve.simplex._account import Account, Stop
from lpsolve.simplex._crash import crash_basis, logical_basis
from lpsolve.simplex._pivot import Outcome, Pivot
from lpsolve.simplex._primal import Primal
from lpsolve.simplex._vertex import Vertex

LONGEST_RUN = 200  # iterations between looks at the clock and at Ctrl-C
MOST_CLEANUPS = 8  # times that removing the perturbation may spoil a conclusion
MOST_REPAIRS = 20  # in a row, of one singular basis
FRUITLESS_ITERATIONS = 20  # per variable, before a solve that gains nothing is given up
SETBACK = 50  # a refactorization forced by rounding counts as this many fruitless iterations
REFINED = 2  # passes: a solve, and one step of iterative refinement
# What Python and `refresh` add to a refactorization, in the units of `update_work`.
FIXED_WORK = 40_000
REFRESH_WORK_PER_VARIABLE = 10


class Observer(Protocol):
    """Sees every iteration, and may steer it."""

    def started(self, driver: "Driver") -> None: ...
    def before(self, driver: "Driver") -> None: ...
    def after(self, driver: "Driver") -> None: ...


class Driver:
    def __init__(self, program: Program, options: Options, account: Account) -> None:
        self.options, self.account = options, account
        self.vertex = Vertex(program)
        self.pivot = Pivot(self.vertex)
        self.factorization = create_factorization(
            self.vertex.m, options.factor, options.update, options.nn_max
        )
        if options.wrap is not None:
            self.factorization = options.wrap(self.factorization, self.pivot)
        self.listener: Callable[[Driver], None] | None = None
        self.phase = 2  # of the last iteration
        self.ray: Floats | None = None
        self.is_started = False
        self.setbacks = 0

    def start(self, standing: Ints | None) -> None:
        """Begin from this basis, or from one of our own."""
        if standing is None:
            choose = logical_basis if self.options.is_textbook else crash_basis
            standing = choose(self.vertex)
        self.vertex.start_from(standing)
        self.is_started = True
        self._factorize()
        self.engine = Primal(self.pivot, self.options.pricing, self.options.is_textbook)

    def optimize(self, tolerance: float) -> Status:
        """Go on from the present basis to a conclusion that holds for the true bounds."""
        v = self.vertex
        v.tolerance, self.ray = tolerance, None
        self._refresh(REFINED, is_underway=False)
        if self.options.observer:
            self.options.observer.started(self)
        for _ in range(MOST_CLEANUPS):
            outcome = self._iterate_to_the_end()
            if self.engine.in_phase_1:  # which wider bounds could only have helped
                self.ray = _without_dust(v.y)
                return Status.INFEASIBLE
            if not self._remove_perturbation():
                if outcome == Outcome.NO_CANDIDATE:
                    return Status.OPTIMAL
                self.ray = _without_dust(self.engine.edge())[: v.total - v.m]
                return Status.UNBOUNDED
            self._refresh(REFINED, is_underway=False)
        return Status.NUMERICAL_TROUBLE

    def _remove_perturbation(self) -> bool:
        """Whether there was any."""
        v = self.vertex
        x, lower, upper = v.x.copy(), v.lower.copy(), v.upper.copy()
        self.engine.perturbation.remove()
        return bool(((x != v.x) | (lower != v.lower) | (upper != v.upper)).any())

    def _iterate_to_the_end(self) -> Outcome:
        """Until fresh factors confirm that no variable improves, or that one does for ever."""
        pivot, progress = self.pivot, _Progress(self.vertex)
        while True:
            outcome = self._run()
            if outcome == Outcome.REFACTORIZE:
                self._refactorize(Refactor(pivot.refactor), 1)
            elif outcome == Outcome.FEASIBLE:
                self._refresh(1)
            elif outcome == Outcome.GO_ON:
                continue
            elif not pivot.is_fresh:
                self._refactorize(Refactor.CONFIRM, REFINED)
            elif outcome == Outcome.NO_CANDIDATE and pivot.rejected and not pivot.must_accept:
                pivot.must_accept = True
                self._refresh(REFINED)
            else:
                return outcome
            progress.check(self.engine.in_phase_1, pivot.iterations + SETBACK * self.setbacks)

    def _run(self) -> Outcome:
        account, pivot, engine = self.account, self.pivot, self.engine
        observer = self.options.observer
        interval = self.options.callback_interval if self.listener or observer else LONGEST_RUN
        # A limit stops only a solve that has something left to do.
        if not engine.pricing.ranking.score.any():
            return Outcome.NO_CANDIDATE
        allowed = account.iterations_allowed(
            min(LONGEST_RUN, interval - account.iterations % interval)
        )
        before, flips_before = pivot.iterations, pivot.bound_flips
        self.phase = 1 if engine.in_phase_1 else 2
        if observer:
            observer.before(self)
        try:
            outcome = engine.run(self.factorization, before + allowed)
        finally:
            done = pivot.iterations - before
            account.iterations += done
            account.phase1_iterations += done if self.phase == 1 else 0
            account.bound_flips += pivot.bound_flips - flips_before
        expect_work(done * self.vertex.matrix.columns.used)
        if observer and done:
            observer.after(self)
        if self.listener and done and account.iterations % interval == 0:
            self.listener(self)
        return outcome

    def _refactorize(self, reason: Refactor, passes: int) -> None:
        self.account.refactorizations[reason.name.lower()] += 1
        self.setbacks += reason in (Refactor.PIVOT_MISMATCH, Refactor.CONFIRM)
        self._factorize()
        self._refresh(passes)

    def _factorize(self) -> None:
        v = self.vertex
        for _ in range(MOST_REPAIRS):
            v.gather_basis()
            dependencies = self.factorization.factorize(v.basis_matrix)
            if not dependencies:
                break
            self._repair(dependencies)
        else:
            raise Stop(Status.NUMERICAL_TROUBLE)
        self.pivot.is_fresh = True
        self.pivot.work_limit = work_limit(self.factorization, v, self.options)

    def _repair(self, dependencies: list[tuple[int, int]]) -> None:
        """Swap the dependent columns for the logicals of the rows that found no pivot."""
        v = self.vertex
        self.account.refactorizations[Refactor.SINGULAR.name.lower()] += 1
        self.account.repaired_columns += len(dependencies)
        for position, row in dependencies:
            leaving = int(v.basic[position])
            v.exchange(position, v.total - v.m + row, False)
            v.rest(leaving, FREE)

    def _refresh(self, passes: int, is_underway: bool = True) -> None:
        self.pivot.rejected = 0
        self.engine.refresh(self.factorization, passes, is_underway)
        if not math.isfinite(self.vertex.x.sum() + self.vertex.y.sum()):
            raise Stop(Status.NUMERICAL_TROUBLE)

    def solution(self, status: Status) -> Solution:
        v = self.vertex
        n = v.total - v.m
        standing = v.standing.copy() if self.is_started else logical_basis(v)
        x = np.where(np.abs(v.x[:n]) < NEGLIGIBLE * (standing[:n] == BASIC), 0.0, v.x[:n])
        # Short of an optimum, y may be stale or belong to phase 1.
        has_dual = (standing[n:] != BASIC) & (status == Status.OPTIMAL)
        return Solution(status, x, np.where(has_dual, v.y, 0.0), standing, self.ray)


def work_limit(factorization: BasisFactorization, vertex: Vertex, options: Options) -> int:
    """What a refactorization costs. Once the updates have cost as much, another one pays."""
    if options.fixed_interval:
        return sys.maxsize
    refresh = REFRESH_WORK_PER_VARIABLE * vertex.total + vertex.matrix.columns.used
    return factorization.factorize_work() + FIXED_WORK + refresh


def _without_dust(ray: Floats) -> Floats:
    return np.where(np.abs(ray) > NEGLIGIBLE * np.abs(ray).max(initial=0.0), ray, 0.0)


class _Progress:
    """Gives up on a solve that rounding has sent round in circles."""

    def __init__(self, vertex: Vertex) -> None:
        self.vertex = vertex
        self.best = {True: math.inf, False: math.inf}  # in each phase
        self.checks = self.last_gain = 0

    def check(self, in_phase_1: bool, iterations: int) -> None:
        v = self.vertex
        self.checks += 1
        violations = np.maximum(v.lower - v.x, v.x - v.upper)
        value = violations[violations > 0].sum() if in_phase_1 else (v.cost * v.x).sum()
        if value + PROGRESS * abs(value) < self.best[in_phase_1]:
            self.best[in_phase_1], self.last_gain = value, iterations + self.checks
        elif iterations + self.checks - self.last_gain > FRUITLESS_ITERATIONS * (v.total + 100):
            raise Stop(Status.NUMERICAL_TROUBLE)
