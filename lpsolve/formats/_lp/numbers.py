"""The value of a number as an LP file spells it: a decimal, or a fraction such as -7/2."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from lpsolve._util.fraction_text import nearest_float
from lpsolve.formats._common.long_decimals import exact_number
from lpsolve.formats._common.parsing import LineError, exact_total, parse_finite, quote

SIGNS = r"((?:[-+]\s*+)*+)"


def signed(signs: str, number: str) -> str:
    return "-" + number if signs.count("-") % 2 else number


def negated(words: Iterable[str]) -> list[str]:
    return [word[1:] if word[0] == "-" else "-" + word for word in words]


def has_fraction(words: Iterable[str]) -> bool:
    return any("/" in word for word in words)


def exact(word: str) -> Fraction:
    if "/" not in word:
        return exact_number(word)
    parts = [part.strip() for part in word.split("/")]
    for part in parts:
        parse_finite(part)
    value, *divisors = map(exact_number, parts)
    if not all(divisors):
        raise LineError(f"{quote(word)} divides by zero")
    return value / math.prod(divisors)


def rounded(word: str) -> float:
    """Infinite if the number is too large for a float."""
    return nearest_float(exact(word)) if "/" in word else float(word)


def total(words: Sequence[str]) -> float:
    """The sum, rounded once."""
    if has_fraction(words):
        return nearest_float(sum(map(exact, words), Fraction(0)))
    return exact_total(words)
