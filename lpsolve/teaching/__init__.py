"""Turns the engine's iterations into explanations."""

from typing import TYPE_CHECKING

from lpsolve._lazy import importer

if TYPE_CHECKING:
    from lpsolve.teaching._examples import example, examples
    from lpsolve.teaching._explain import Explanation, explain
    from lpsolve.teaching._records import Ending, Line, Opening, Record, Step
else:
    __getattr__ = importer(
        __name__,
        {
            "_examples": ("example", "examples"),
            "_explain": ("Explanation", "explain"),
            "_records": ("Ending", "Line", "Opening", "Record", "Step"),
        },
    )

__all__ = [
    "Ending",
    "Explanation",
    "Line",
    "Opening",
    "Record",
    "Step",
    "example",
    "examples",
    "explain",
]


def __dir__() -> list[str]:
    return list(__all__)
