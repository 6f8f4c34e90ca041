"""Gives up on a solve that rounding has sent round in circles."""

import math

from lpsolve._result import Status
from lpsolve._tolerances import PROGRESS
from lpsolve.simplex._account import Stop

FRUITLESS_ITERATIONS = 20  # per variable, before a solve that gains nothing is given up
SETBACK = 50  # a refactorization forced by rounding counts as this many fruitless iterations


class Progress:
    def __init__(self, variables: int) -> None:
        self.patience = FRUITLESS_ITERATIONS * (variables + 100)
        self.best = {True: math.inf, False: math.inf}  # in phase 1, and not
        self.delays = self.last_gain = 0

    def check(self, in_phase_1: bool, loss: float, iterations: int, is_setback: bool) -> None:
        self.delays += SETBACK if is_setback else 1
        if loss + PROGRESS * abs(loss) < self.best[in_phase_1]:
            self.best[in_phase_1], self.last_gain = loss, iterations + self.delays
        elif iterations + self.delays - self.last_gain > self.patience:
            raise Stop(Status.NUMERICAL_TROUBLE)
