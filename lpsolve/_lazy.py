"""Public names are imported on first use, so that a command waits only for what it needs."""

import sys
from collections.abc import Callable
from importlib import import_module


def importer(package: str, homes: dict[str, tuple[str, ...]]) -> Callable[[str], object]:
    """A module's `__getattr__`. `homes` lists the names that each submodule defines."""

    def find(name: str) -> object:
        for module, names in homes.items():
            if name in names:
                value = getattr(import_module(f"{package}.{module}"), name)
                setattr(sys.modules[package], name, value)
                return value
        raise AttributeError(f"module {package!r} has no attribute {name!r}")

    return find
