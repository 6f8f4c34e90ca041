"""What the built-in update strategies share."""

from lpsolve._jit import Struct
from lpsolve.basis._base import BaseFactors, Factorizer
from lpsolve.basis._packed import PackedVectors
from lpsolve.basis._vector import SparseVector

# What a factorization costs, in multiply-adds of a solve; measured on the Netlib bases.
WORK_PER_ROW = 40
WORK_PER_NONZERO = 25
WORK_PER_ELIMINATION = 3

# An update may store this many times the nonzeros of the factors, or SMALL_STORAGE entries.
STORAGE_FACTOR = 8
SMALL_STORAGE = 100_000


class Strategy(Struct):
    """Fixed factors of A0, to which a subclass adds the changes since."""

    nn: int
    nn_max: int
    update_work: int
    base: BaseFactors
    head: SparseVector  # work space over the slots of A0; empty between calls

    def __init__(self, factorizer: Factorizer, nn_max: int) -> None:
        self.factorizer = factorizer
        self.base = factorizer.base
        self.nn_max = nn_max
        self.head = SparseVector(self.base.largest_order)

    def factorize(self, matrix: PackedVectors) -> list[tuple[int, int]]:
        dependencies = self.factorizer.factorize(matrix)
        if not dependencies:
            self.nn = self.update_work = 0
            self.head.size = self.base.n0
            self._forget_updates(matrix)
        return dependencies

    def _forget_updates(self, matrix: PackedVectors) -> None:
        """Make `matrix`, which `base` now holds, the current one."""

    def _storage(self) -> int:
        """How many entries the updates may store."""
        enough_for_all = (self.nn_max + 1) * (self.base.n0 + self.nn_max)
        return min(enough_for_all, max(SMALL_STORAGE, STORAGE_FACTOR * self.base.nonzeros))

    def factorize_work(self) -> int:
        base = self.base
        return (
            WORK_PER_ROW * base.n0
            + WORK_PER_NONZERO * base.nonzeros
            + WORK_PER_ELIMINATION * base.work
        )
