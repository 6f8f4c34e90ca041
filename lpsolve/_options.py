"""The options of one solve, checked."""

import numbers
from dataclasses import dataclass

from lpsolve._choices import DEFAULT_NN_MAX, FACTORS, LARGEST_NN_MAX, PRICINGS, UPDATES


@dataclass(frozen=True, kw_only=True)
class Options:
    factor: str = FACTORS[0]
    update: str = UPDATES[0]
    nn_max: int = DEFAULT_NN_MAX
    pricing: str = PRICINGS[0]
    scale: bool = True
    time_limit: float | None = None
    iteration_limit: int | None = None
    callback_interval: int = 1
    is_textbook: bool = False  # no crash, no perturbation, and the plain ratio test

    def __post_init__(self) -> None:
        check_choice("factor", self.factor, FACTORS)
        check_choice("update", self.update, UPDATES)
        check_choice("pricing", self.pricing, PRICINGS)
        check_choice("scale", self.scale, (True, False))
        check_count("nn_max", self.nn_max, 1, LARGEST_NN_MAX)
        check_count("callback_interval", self.callback_interval, 1)
        if self.iteration_limit is not None:
            check_count("iteration_limit", self.iteration_limit, 0)
        limit = self.time_limit
        if limit is not None and not (isinstance(limit, numbers.Real) and limit >= 0):
            raise ValueError(f"time_limit must be a number of seconds, at least 0, not {limit!r}")


def check_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(str, choices))}, not {value!r}")


def check_count(name: str, value: object, least: int, most: int | None = None) -> None:
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not is_whole or int(value) < least or (most is not None and int(value) > most):  # type: ignore[call-overload]
        span = f"at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{name} must be a whole number, {span}, not {value!r}")
