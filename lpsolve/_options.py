"""The options of one solve, checked."""

import numbers
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lpsolve._choices import (
    DEFAULT_NN_MAX,
    FACTORS,
    METHODS,
    PRICINGS,
    UPDATES,
    check_choice,
    check_count,
)
from lpsolve.basis._interface import BasisFactorization
from lpsolve.basis._registry import Update, check_strategy
from lpsolve.simplex._pivot import Pivot

if TYPE_CHECKING:
    from lpsolve.simplex._driver import Observer


@dataclass(frozen=True, kw_only=True)
class Options:
    factor: str = FACTORS[0]
    update: Update = UPDATES[0]
    nn_max: int = DEFAULT_NN_MAX
    method: str = METHODS[0]
    presolve: bool = True
    pricing: str = PRICINGS[0]
    scale: bool = True
    time_limit: float | None = None
    iteration_limit: int | None = None
    callback_interval: int = 1
    fixed_interval: bool = False  # do not refactorize early to save work
    wrap: Callable[[BasisFactorization, Pivot], BasisFactorization] | None = None  # to observe it
    observer: "Observer | None" = None
    is_textbook: bool = False  # no crash, no perturbation, and the plain ratio test

    def __post_init__(self) -> None:
        check_strategy(self.factor, self.update, self.nn_max)
        check_choice("method", self.method, METHODS)
        check_choice("presolve", self.presolve, (True, False))
        check_choice("pricing", self.pricing, PRICINGS)
        check_choice("scale", self.scale, (True, False))
        check_count("callback_interval", self.callback_interval, 1)
        if self.iteration_limit is not None:
            check_count("iteration_limit", self.iteration_limit, 0)
        limit = self.time_limit
        if limit is not None and not (isinstance(limit, numbers.Real) and limit >= 0):
            raise ValueError(f"time_limit must be a number of seconds, at least 0, not {limit!r}")
