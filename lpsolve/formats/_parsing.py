"""What every reader needs: numbers, and the wording of faults and warnings."""

import math
from collections.abc import Collection
from decimal import ROUND_05UP, Context, Decimal
from itertools import islice

from lpsolve._tolerances import INFINITE_BOUND

_LONGEST_QUOTE = 60
_NAMES_LISTED = 3
# More digits than any double has. With this rounding, rounding again to a double is harmless.
_EXACT = Context(prec=800, rounding=ROUND_05UP, traps=[])
_FORTRAN_EXPONENT = str.maketrans("dD", "ee")


class LineError(Exception):
    """A fault in the line being read. The reader adds the file and the line number."""


def quote(word: str) -> str:
    """A word from the file, fit for a message: short, and with control characters spelled out."""
    return repr(word if len(word) <= _LONGEST_QUOTE else word[:_LONGEST_QUOTE] + "...")


def listing(names: Collection[str]) -> str:
    shown = ", ".join(map(quote, islice(names, _NAMES_LISTED)))
    hidden = len(names) - _NAMES_LISTED
    return f"{shown} and {hidden} more" if hidden > 0 else shown


def parse_number(word: str) -> float:
    """A number, which may be infinite. Unlike `float`, refuses NaN, `1_0` and foreign digits."""
    try:
        value = float(word)
    except ValueError:
        value = _parse_fortran(word)
    if value != value or "_" in word or not word.isascii():
        hint = "; write a decimal point, and no thousands separator" if "," in word else ""
        raise LineError(f"{quote(word)} is not a number{hint}")
    return value


def parse_finite(word: str) -> float:
    value = parse_number(word)
    if math.isinf(value):
        raise LineError(f"expected a finite number, not {quote(word)}")
    return value


def parse_bound(word: str) -> float:
    value = parse_number(word)
    return value if abs(value) < INFINITE_BOUND else math.copysign(math.inf, value)


def exact_sum(first: str, second: str, sign: int) -> float:
    """first + sign * |second|, rounded once: 0.3 - 0.1 is 0.2, as the file's author meant."""
    size = _decimal(second).copy_abs()
    return float(_EXACT.add(_decimal(first), size if sign > 0 else size.copy_negate()))


def _decimal(word: str) -> Decimal:
    return _EXACT.create_decimal(word.translate(_FORTRAN_EXPONENT))


def _parse_fortran(word: str) -> float:
    try:
        return float(word.translate(_FORTRAN_EXPONENT))
    except ValueError:
        return math.nan
