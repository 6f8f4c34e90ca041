"""Makes a program easier for the engines, and carries their answer back. Private."""

__all__: list[str] = []
