"""From linprog's `method` and `options` to the arguments of `solve`."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from lpsolve._util.choices import LARGEST_NN_MAX, check_choice, check_count

HIGHS_METHODS = ("highs", "highs-ds", "highs-ipm")
LEGACY_METHODS = ("simplex", "revised simplex", "interior-point")

# What `solve` gets unless an option says otherwise.
DEFAULTS: dict[str, Any] = {"method": "auto"}

# Options of `solve`, passed on as they are. They win over SciPy's names for the same thing.
PASSED_ON = (
    "factor",
    "update",
    "nn_max",
    "method",
    "pricing",
    "scale",
    "time_limit",
    "iteration_limit",
    "callback_interval",
    "exact",
)

# SciPy's options that tune something which lpsolve lacks, or does in one way only.
WITHOUT_EFFECT = (
    *("tol", "primal_feasibility_tolerance", "dual_feasibility_tolerance"),
    *("ipm_optimality_tolerance", "mip_rel_gap", "mip_max_nodes", "rr", "rr_method", "mast"),
    *("alpha0", "beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip", "permc_spec"),
)

Rule = Callable[[str, Any], dict[str, Any]]


def _count(name: str, value: Any) -> int:
    """SciPy's users write 1e6 for a count."""
    count = int(value) if isinstance(value, float) and value.is_integer() else value
    return check_count(name, count, 0)


def _pricing(rules: dict[str, str]) -> Rule:
    def rule(name: str, value: Any) -> dict[str, Any]:
        return {"pricing": rules[check_choice(name, value, tuple(rules))]}

    return rule


# SciPy's options that `solve` knows by another name. Where two disagree, the later one wins.
TRANSLATED: dict[str, Rule] = {
    "maxiter": lambda name, n: {"iteration_limit": None if n == math.inf else _count(name, n)},
    "maxupdate": lambda name, n: {"nn_max": min(max(_count(name, n), 1), LARGEST_NN_MAX)},
    "presolve": lambda _, is_on: {"presolve": bool(is_on)},
    "autoscale": lambda _, is_on: {"scale": bool(is_on)},
    "simplex_dual_edge_weight_strategy": _pricing(
        {
            "dantzig": "dantzig",
            "devex": "devex",
            "steepest": "steepest-edge",
            "steepest-devex": "steepest-edge",
        }
    ),
    "pivot": _pricing({"mrc": "dantzig", "bland": "bland"}),
    "bland": lambda _, is_on: {"pricing": "bland"} if is_on else {},
}
KNOWN = {"disp", *PASSED_ON, *TRANSLATED, *WITHOUT_EFFECT}


@dataclass(frozen=True)
class LinprogOptions:
    for_solve: dict[str, Any]
    unknown: dict[str, Any]
    disp: bool
    is_legacy: bool  # SciPy's older methods return a point even when they fail


def translate(method: str, options: Mapping[str, Any] | None) -> LinprogOptions:
    """An option whose value is None keeps its default."""
    methods = HIGHS_METHODS + LEGACY_METHODS
    if not isinstance(method, str) or method.lower() not in methods:
        raise ValueError(f"Unknown solver {method!r}; method must be one of {', '.join(methods)}")
    options = {} if options is None else options
    if not isinstance(options, Mapping):
        raise TypeError(f"options must be a dict, not {type(options).__name__}")
    for_solve = dict(DEFAULTS)
    for name, rule in TRANSLATED.items():
        if options.get(name) is not None:
            for_solve |= rule(name, options[name])
    for_solve |= {name: options[name] for name in PASSED_ON if options.get(name) is not None}
    return LinprogOptions(
        for_solve,
        unknown={name: value for name, value in options.items() if name not in KNOWN},
        disp=bool(options.get("disp")),
        is_legacy=method.lower() in LEGACY_METHODS,
    )
