"""The catalogue of Netlib problems: sizes, optima and checksums, but not the problems."""

import csv
from dataclasses import dataclass
from pathlib import Path

_HERE = Path(__file__).resolve().parent
_IN_WHEEL = _HERE / "catalogue.csv"
CHECKOUT_FOLDER = _HERE.parents[1] / "data" / "netlib"


@dataclass(frozen=True)
class NetlibProblem:
    name: str
    rows: int  # without the objective
    columns: int
    nonzeros: int
    objective: float  # the optimum, with the objective's constant
    source: str  # of the optimum
    sha256: str  # of NAME.mps.gz


def catalogue() -> dict[str, NetlibProblem]:
    """Every Netlib problem, by name."""
    path = _IN_WHEEL if _IN_WHEEL.exists() else CHECKOUT_FOLDER / "catalogue.csv"
    with path.open(encoding="utf-8", newline="") as file:
        return {row["name"]: _problem(row) for row in csv.DictReader(file)}


def _problem(row: dict[str, str]) -> NetlibProblem:
    sizes = int(row["rows"]), int(row["columns"]), int(row["nonzeros"])
    return NetlibProblem(row["name"], *sizes, float(row["objective"]), row["source"], row["sha256"])
