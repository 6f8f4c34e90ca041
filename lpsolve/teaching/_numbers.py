"""Numbers as an explanation shows them: exact fractions, or decimals."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from lpsolve.teaching._blocks import GLUE, glued

Number: TypeAlias = Fraction | float
Numbers: TypeAlias = NDArray[Any]  # of Fractions, or of floats

LONGEST_FRACTION = 17  # characters; a longer one is rounded, and marked so
MOST_LISTED = 8  # entries of a long list, in a large model


def exact(values: Any) -> Numbers:
    """The shortest decimal that gives each float, which is what a file held. Infinities stay."""
    array = np.asarray(values, float)
    fractions = [Fraction(repr(v)) if math.isfinite(v) else v for v in array.ravel().tolist()]
    return np.array(fractions, object).reshape(array.shape)


def magnitude(value: Number) -> Number:
    """`abs`, which type checkers cannot follow through a union."""
    return -value if value < 0 else value


def inverse(matrix: Numbers) -> Numbers:
    """By Gauss-Jordan elimination in fractions. Raises ZeroDivisionError if there is none."""
    order = len(matrix)
    rows = np.hstack((matrix, exact(np.eye(order))))
    for k in range(order):
        pivot = next((i for i in range(k, order) if rows[i, k]), k)
        rows[[k, pivot]] = rows[[pivot, k]]
        rows[k] = rows[k] / rows[k, k]
        for i in np.flatnonzero(rows[:, k]):
            if i != k:
                rows[i] = rows[i] - rows[i, k] * rows[k]
    return rows[:, order:]


@dataclass(frozen=True)
class Style:
    decimals: bool
    is_large: bool  # so lists are cut short

    def number(self, value: Number) -> str:
        if not isinstance(value, Fraction) or self.decimals:
            return f"{_as_float(value) + 0.0:.6g}"
        is_long = max(abs(value.numerator), value.denominator) > 10**LONGEST_FRACTION
        if is_long or len(str(value)) > LONGEST_FRACTION:
            return f"~{_as_float(value):.6g}"
        return str(value)

    def matrix(self, values: Numbers) -> list[list[str]]:
        return [[self.number(value) for value in row] for row in values]

    def assignments(self, values: dict[str, Number]) -> str:
        """Such as "x = 1, y = 0"."""
        return self._pairs(values, "{name} = {value}")

    def amounts(self, values: dict[str, Number]) -> str:
        """Such as "1 for x, 0 for y": numbers that are not the variables' values."""
        return self._pairs(values, "{value} for {name}")

    def _pairs(self, values: dict[str, Number], template: str) -> str:
        """A large model's zeros are left out."""
        shown = [(name, value) for name, value in values.items() if value or not self.is_large]
        parts = [glued(template).format(name=name, value=self.number(v)) for name, v in shown]
        if not parts:
            return "all zero" if values else "none"
        zeros = f" (and {len(values) - len(shown):,} at zero)" if len(shown) < len(values) else ""
        return self.listing(parts, ", ") + zeros

    def listing(self, words: Sequence[str], last: str = " and ") -> str:
        if self.is_large and len(words) > MOST_LISTED:
            return f"{', '.join(words[:MOST_LISTED])} and {len(words) - MOST_LISTED:,} more"
        return last.join(filter(None, (", ".join(words[:-1]), *words[-1:])))

    def linear(
        self, coefficients: Iterable[Number], names: Iterable[str], constant: Number = 0
    ) -> str:
        """Such as "3 x - y", or "2 + 3 x - y"."""
        terms = [(constant, self.number(magnitude(constant)))] if constant else []
        for c, name in zip(coefficients, names, strict=True):
            if c:
                size = magnitude(c)
                terms.append((c, name if size == 1 else f"{self.number(size)}{GLUE}{name}"))
        if self.is_large and len(terms) > MOST_LISTED + 1:
            terms[MOST_LISTED:] = [(1, glued(f"{len(terms) - MOST_LISTED:,} more terms"))]
        if not terms:
            return "0"
        rest = (f" {'-' if c < 0 else '+'}{GLUE}{term}" for c, term in terms[1:])
        return "-" * int(terms[0][0] < 0) + terms[0][1] + "".join(rest)


def _as_float(value: Number) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
