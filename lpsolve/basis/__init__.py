"""Square sparse matrices that change. Knows nothing of linear programs."""

__all__: list[str] = []
