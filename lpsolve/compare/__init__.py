"""Test problems to compare strategies on."""

__all__: list[str] = []
