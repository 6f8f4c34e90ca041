"""Fractions as text, however long. Python's own `str` and `int` refuse over 4,300 digits."""

import math
from decimal import Context, Decimal
from fractions import Fraction

LONGEST_SHOWN = 40  # characters
KEPT_DIGITS = 6  # at each end of a number that is shortened


def whole_text(value: Fraction) -> str:
    """Such as "-406659/875", or "3"."""
    from gmpy2 import mpz

    top = str(mpz(value.numerator))
    return top if value.denominator == 1 else f"{top}/{mpz(value.denominator)}"


def short_text(value: Fraction) -> str:
    """For a screen: "123456...789012 (5000 digits)/..." if the whole would be too long."""
    text = whole_text(value)
    return text if len(text) <= LONGEST_SHOWN else "/".join(map(_shortened, text.split("/")))


def _shortened(digits: str) -> str:
    if len(digits) <= LONGEST_SHOWN // 2:
        return digits
    return f"{digits[:KEPT_DIGITS]}...{digits[-KEPT_DIGITS:]} ({len(digits.lstrip('-'))} digits)"


def rounded_text(value: Fraction, digits: int) -> str:
    """A decimal of so many digits, rounded towards zero. It may be beyond the range of floats."""
    context = Context(prec=digits, rounding="ROUND_DOWN")
    return f"{context.divide(Decimal(value.numerator), Decimal(value.denominator)):g}"


def nearest_float(value: Fraction | float) -> float:
    """Infinite if the number is too large for a float."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
