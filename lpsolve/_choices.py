"""The values that `solve`'s options take, the default first. Light enough for `--help`."""

import numbers

FACTORS = ("lu", "btf")
UPDATES = (
    "schur-bg",
    "schur-givens",
    "schur-compact",
    "forrest-tomlin",
    "product-form",
    "refactor",
)
PAIRS = tuple(
    (factor, update)
    for factor in FACTORS
    for update in UPDATES
    if (factor, update) != ("btf", "forrest-tomlin")
)
METHODS = ("primal", "dual", "auto")
PRICINGS = ("steepest-edge", "devex", "dantzig", "bland")
MODES = ("solve", "replay")  # of a comparison
DEFAULT_NN_MAX = 200
LARGEST_NN_MAX = 5000  # F and U are dense: 400 MB at this size


def check_choice(name: str, value: object, choices: tuple[object, ...]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(str, choices))}, not {value!r}")


def check_count(name: str, value: object, least: int, most: int | None = None) -> None:
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not is_whole or int(value) < least or (most is not None and int(value) > most):  # type: ignore[call-overload]
        span = f"at least {least}" if most is None else f"from {least} to {most}"
        raise ValueError(f"{name} must be a whole number, {span}, not {value!r}")


def check_pair(factor: str, update: str) -> None:
    if (factor, update) not in PAIRS:
        raise ValueError(f"update {update} needs factor lu: it changes U, and btf has no single U")
