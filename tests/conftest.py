import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]


@pytest.fixture(scope="session")
def netlib():
    """`netlib("afiro")` is the problem's path. Without the file, the test is skipped."""
    folder = Path(os.environ.get("LPSOLVE_NETLIB_DIR") or ROOT / "data" / "netlib").resolve()

    def path_of(name):
        path = folder / f"{name}.mps.gz"
        if not path.exists():
            reason = f"Netlib problems are missing from {folder}; see data/netlib/README.md"
            give_up = pytest.fail if os.environ.get("LPSOLVE_REQUIRE_NETLIB") else pytest.skip
            give_up(reason)
        return path

    return path_of
