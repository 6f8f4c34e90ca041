"""The simplex engines and their parts. Private: use `lpsolve.solve`."""

__all__: list[str] = []
