"""The factors of the starting matrix, A0 = R0 S0, which every update strategy builds on."""

from typing import Protocol

from lpsolve._arrays import Ints
from lpsolve._jit import Struct
from lpsolve.basis._packed import PackedVectors
from lpsolve.basis._permutation import Permutation
from lpsolve.basis._triangular import TriangularFactor


class BaseFactors(Struct):
    """R0 is lower and S0 upper triangular, of order n0, in the slots `rows` and `columns` give."""

    n0: int
    r0: TriangularFactor
    s0: TriangularFactor
    rows: Permutation  # P
    columns: Permutation  # Q
    work: int  # what factorizing cost, in entries visited

    def __init__(self, largest_order: int) -> None:
        self.largest_order = largest_order
        self.r0 = TriangularFactor(False, largest_order)
        self.s0 = TriangularFactor(True, largest_order)
        self.rows, self.columns = Permutation(largest_order), Permutation(largest_order)

    def place(self, n0: int, row_slots: Ints, column_slots: Ints, elimination_work: int) -> None:
        """Finish a factorization whose R0 and S0 have been assigned."""
        self.n0 = n0
        self.rows.assign(row_slots)
        self.columns.assign(column_slots)
        self.work = elimination_work

    @property
    def nonzeros(self) -> int:
        return self.r0.nonzeros + self.s0.nonzeros + self.n0


class Factorizer(Protocol):
    """A way to factorize A0: `lu` or `btf`."""

    base: BaseFactors

    def __init__(self, order: int, extra_slots: int) -> None: ...

    def factorize(self, matrix: PackedVectors, room: int = 0) -> list[tuple[int, int]]:
        """Fill `base`, with room for more entries in S0, or return (column, row) dependencies."""
