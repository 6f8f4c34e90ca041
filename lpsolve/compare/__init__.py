"""Runs update strategies side by side, on Netlib or on your own problems."""

from typing import TYPE_CHECKING

from lpsolve._lazy import importer

if TYPE_CHECKING:
    from lpsolve.compare._catalogue import NetlibProblem, catalogue
    from lpsolve.compare._comparison import Comparison, read_comparison
    from lpsolve.compare._families import generate
    from lpsolve.compare._netlib import FetchError, fetch_netlib, netlib_folder
    from lpsolve.compare._ranking import Standing
    from lpsolve.compare._run import Run, Settings
    from lpsolve.compare._sweep import compare
else:
    __getattr__ = importer(
        __name__,
        {
            "_catalogue": ("NetlibProblem", "catalogue"),
            "_comparison": ("Comparison", "read_comparison"),
            "_families": ("generate",),
            "_netlib": ("FetchError", "fetch_netlib", "netlib_folder"),
            "_ranking": ("Standing",),
            "_run": ("Run", "Settings"),
            "_sweep": ("compare",),
        },
    )

__all__ = [
    "Comparison",
    "FetchError",
    "NetlibProblem",
    "Run",
    "Settings",
    "Standing",
    "catalogue",
    "compare",
    "fetch_netlib",
    "generate",
    "netlib_folder",
    "read_comparison",
]


def __dir__() -> list[str]:
    return list(__all__)
