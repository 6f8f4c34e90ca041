import pytest

from lpsolve._jit import mode


@pytest.fixture(autouse=True)
def interpreted():
    """Python checks every index, which compiled code does not. A test may still ask for that."""
    with mode("never"):
        yield
