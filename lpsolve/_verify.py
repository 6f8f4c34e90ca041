"""Checks an answer against the unscaled program, trusting nothing that the engine computed."""

import numpy as np

from lpsolve._arrays import Floats, times
from lpsolve._program import Program, Solution
from lpsolve._result import Status
from lpsolve._tolerances import (
    EPSILON,
    FAR_BOUND,
    LARGEST_EXCUSE,
    OBJECTIVE_DOUBT,
    PROOF_MARGIN,
    RAY_DUST,
    RAY_NOISE,
    ROUNDING,
    VERIFIED,
)


class Verifier:
    def __init__(self, program: Program) -> None:
        self.program = program
        self.magnitudes = abs(program.A)
        self.transposed, self.transposed_magnitudes = program.A.T, self.magnitudes.T

    def holds(self, solution: Solution) -> bool:
        """Whether the solution proves its status."""
        if solution.status == Status.OPTIMAL:
            small = all(residual <= VERIFIED for residual in self.residuals(solution))
            return small and self._closes_the_gap(solution)
        if solution.ray is None or not np.isfinite(solution.ray).all():
            return False
        if solution.status == Status.INFEASIBLE:
            return self._proves_infeasible(solution.ray, solution.x)
        is_feasible = self.residuals(solution)[0] <= VERIFIED
        return is_feasible and self._improves_for_ever(solution.ray)

    def residuals(self, solution: Solution) -> tuple[float, float]:
        """The largest violation of a bound, and the largest price that says a move would pay.

        A violation is relative to one plus the value. Large terms that cancel in a row excuse only
        their rounding error. A price is relative to one plus the terms summed to give it.
        """
        program = self.program
        values, sizes = self._values(solution.x)
        units = 1 + np.abs(values) + np.minimum(ROUNDING * sizes, LARGEST_EXCUSE) / VERIFIED
        above_lower = (values - program.lower) / units
        below_upper = (program.upper - values) / units
        primal = np.max(-np.minimum(above_lower, below_upper), initial=0.0)

        prices, price_sizes = self._prices(program.cost, solution.duals)
        could_move = np.where(prices > 0, above_lower, below_upper) > VERIFIED
        dual = np.max(could_move * np.abs(prices) / (1 + price_sizes), initial=0.0)
        return float(primal) + 0.0, float(dual)

    def _closes_the_gap(self, solution: Solution) -> bool:
        """A small price matters if its variable has far to go. So does cancellation in c'x."""
        program, x = self.program, solution.x
        values, sizes = self._values(x)
        prices, price_sizes = self._prices(program.cost, solution.duals)
        distances = np.abs(values - np.where(prices > 0, program.lower, program.upper))
        # With no bound ahead, or a price that may be noise, the point itself sets the scale.
        scale = np.where(
            np.abs(prices) > ROUNDING * price_sizes, self._reach(sizes), np.abs(values)
        )
        is_noise = self._significant_prices(program.cost, solution.duals) == 0
        distances = np.where(
            np.isinf(distances) | is_noise, np.minimum(distances, scale), distances
        )
        gap = (np.abs(prices) * distances).sum()
        terms = program.cost * x
        size, cancellation = 1 + abs(terms.sum()), EPSILON * np.abs(terms).sum()
        return bool(max(gap, cancellation) <= OBJECTIVE_DOUBT * size < np.inf)

    def _reach(self, sizes: Floats) -> Floats:
        """How far each variable must move to matter as much as the terms that its rows now have."""
        n = self.program.A.shape[1]
        weights = np.divide(1.0, sizes[n:], out=np.zeros(len(sizes) - n), where=sizes[n:] > 0)
        effect = times(self.transposed_magnitudes, weights)
        columns = np.divide(1.0, effect, out=sizes[:n].copy(), where=effect > 0)
        return np.concatenate((columns, sizes[n:]))

    def _significant_prices(self, cost: Floats | float, y: Floats) -> Floats:
        """As `_prices`, with zero for each that could be rounding error."""
        prices, sizes = self._prices(cost, y)
        dust = self._prices(0.0, np.full_like(y, RAY_DUST * np.abs(y).max(initial=0.0)))[1]
        return np.where(np.abs(prices) > RAY_NOISE * sizes + dust, prices, 0.0)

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
        bounds = np.where(weights > 0, self.program.lower, self.program.upper)
        # Rounding error times a bound such as 1e20 would swamp the proof, so that is no bound.
        is_rounding = np.abs(weights) <= ROUNDING * sizes
        unbounded = np.isinf(bounds) | (is_rounding & (np.abs(bounds) >= FAR_BOUND))
        if self._significant_prices(0.0, y)[unbounded].any():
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
