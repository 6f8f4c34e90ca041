"""The dual ratio test: how far the prices can move, and which variable enters.

A boxed variable need not stop the step when its reduced cost changes sign: it can flip to its other
bound. That takes |alpha_j| (upper_j - lower_j) off the leaving variable's violation, and the step
goes on while some violation is left (Fourer, 1994).
"""

import math

import numpy as np

from lpsolve._arrays import Ints
from lpsolve._jit import Struct, kernel
from lpsolve._program import FREE
from lpsolve._tolerances import HARRIS_SHARE, ZERO_PIVOT
from lpsolve.simplex._breakpoints import Breakpoints
from lpsolve.simplex._pivot import Pivot
from lpsolve.simplex._ranking import NOBODY


class DualRatioTest(Struct):
    pivot: Pivot
    breakpoints: Breakpoints
    is_textbook: bool  # stop at the first breakpoint, whatever its pivot
    order: Ints  # in which ties are broken

    def __init__(self, pivot: Pivot, is_textbook: bool) -> None:
        self.pivot, self.is_textbook = pivot, is_textbook
        self.breakpoints = Breakpoints(pivot.vertex.total)
        self.order = np.arange(pivot.vertex.total, dtype=np.int32)

    @kernel
    def run(self) -> bool:
        """Set the pivot's entering variable. False if together they cannot end the violation."""
        points = self.breakpoints
        self._find_breakpoints()
        k = points.choose_first(self.order) if self.is_textbook else points.choose()
        if k == NOBODY or points.can_pass_all():
            return False
        self.pivot.entering = points.who[k]
        return True

    @kernel
    def _find_breakpoints(self) -> None:
        pivot, points, v = self.pivot, self.breakpoints, self.pivot.vertex
        row, sign, d = pivot.row, v.sign, v.d
        side = 1.0 if pivot.leaves_at_upper else -1.0
        points.begin(v.violation(pivot.leaving) - v.tolerance, HARRIS_SHARE * v.tolerance)
        for k in range(row.count):
            j = row.nonzeros[k]
            alpha, way = side * row.values[j], sign[j]
            if way == 0.0 and v.standing[j] == FREE:
                way = 1.0 if alpha > 0.0 else -1.0
            rate, gap = way * alpha, way * d[j]
            if rate > ZERO_PIVOT and points.is_within_reach(gap, rate):
                may_flip = sign[j] != 0.0 and not self.is_textbook
                points.add(
                    j,
                    gap,
                    rate,
                    rate * (v.upper[j] - v.lower[j]) if may_flip and v.is_boxed(j) else math.inf,
                )
