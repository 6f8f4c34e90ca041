"""Checks an answer against the unscaled program, trusting nothing that the engine computed."""

import numpy as np

from lpsolve._arrays import Floats, times
from lpsolve._program import Program, Solution
from lpsolve._result import Status
from lpsolve._tolerances import PROOF_MARGIN, RAY_DUST, RAY_NOISE, VERIFIED


class Verifier:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.magnitudes = abs(program.A)
        self.transposed, self.transposed_magnitudes = program.A.T, self.magnitudes.T

    def holds(self, solution: Solution) -> bool:
        """Whether the solution proves its status."""
        if solution.status == Status.OPTIMAL:
            return all(residual <= VERIFIED for residual in self.residuals(solution))
        if solution.ray is None or not np.isfinite(solution.ray).all():
            return False
        if solution.status == Status.INFEASIBLE:
            return self._proves_infeasible(solution.ray, solution.x)
        is_feasible = self.residuals(solution)[0] <= VERIFIED
        return is_feasible and self._improves_for_ever(solution.ray)

    def residuals(self, solution: Solution) -> tuple[float, float]:
        """The largest violation of a bound, and the largest price that says a move would pay.

        Each is relative to one plus the terms that were summed to give it.
        """
        program = self.program
        values, sizes = self._values(solution.x)
        above_lower = (values - program.lower) / (1 + sizes)
        below_upper = (program.upper - values) / (1 + sizes)
        primal = np.max(-np.minimum(above_lower, below_upper), initial=0.0)

        prices, price_sizes = self._prices(program.cost, solution.duals)
        could_move = np.where(prices > 0, above_lower, below_upper) > VERIFIED
        dual = np.max(could_move * np.abs(prices) / (1 + price_sizes), initial=0.0)
        return float(primal) + 0.0, float(dual)

    def _values(self, x: Floats) -> tuple[Floats, Floats]:
        """(x, A x), and the size of the terms in each."""
        size = np.abs(x)
        values = np.concatenate((x, times(self.program.A, x)))
        return values, np.concatenate((size, self.magnitudes @ size))

    def _prices(self, cost: Floats | float, y: Floats) -> tuple[Floats, Floats]:
        """(cost - A'y, y), and the size of the terms in each."""
        size = np.abs(y)
        prices = np.concatenate((cost - times(self.transposed, y), y))
        return prices, np.concatenate((np.abs(cost) + self.transposed_magnitudes @ size, size))

    def _proves_infeasible(self, y: Floats, x: Floats) -> bool:
        """(-A'y, y) . (x, A x) is zero for every x, yet within the bounds it is positive."""
        weights, sizes = self._prices(0.0, y)
        dust = self._prices(0.0, np.full_like(y, RAY_DUST * np.abs(y).max(initial=0.0)))[1]
        bounds = np.where(weights > 0, self.program.lower, self.program.upper)
        unbounded = np.isinf(bounds)
        if (np.abs(weights) > RAY_NOISE * sizes + dust)[unbounded].any():
            return False
        bounds[unbounded] = 0.0
        # The weights taken for zero must not matter at the size the variables have now.
        doubt = np.abs(weights * self._values(x)[0])[unbounded].sum()
        return bool(weights @ bounds > PROOF_MARGIN * (np.abs(weights) @ np.abs(bounds)) + doubt)

    def _improves_for_ever(self, direction: Floats) -> bool:
        program = self.program
        rates, sizes = self._values(direction)
        dust = self._values(np.full_like(direction, RAY_DUST * np.abs(direction).max()))[1]
        blocked = np.isfinite(np.where(rates > 0, program.upper, program.lower))
        if (np.abs(rates) > RAY_NOISE * sizes + dust)[blocked].any():
            return False
        gain = -program.cost @ direction
        return bool(gain > PROOF_MARGIN * (np.abs(program.cost) @ np.abs(direction)))
