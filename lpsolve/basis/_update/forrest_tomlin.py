"""The update of Forrest and Tomlin (1972), which changes U and keeps it triangular.

    H_nn ... H_1 L^-1 B = U

The entering column, solved with L and the H's, is the spike. It replaces column k of U, and row and
column k move to the end: here, to a new slot. The moved row is then out of shape. With
z = U^-T e_k, the combination u_kk z' of U's rows is zero in all the other columns, so it takes that
row's place. H is this one row operation, and u_kk z is its row eta.
"""

from lpsolve._jit import kernel
from lpsolve._util.arrays import Ints, ints
from lpsolve._util.tolerances import LARGEST_GROWTH, UNSTABLE_UPDATE
from lpsolve.basis._factor.base import Factorizer
from lpsolve.basis._sparse.packed import SMALLEST_ROOM, PackedVectors
from lpsolve.basis._sparse.vector import SparseVector
from lpsolve.basis._update.border import Border
from lpsolve.basis._update.interface import Refactor
from lpsolve.basis._update.strategy import SMALL_STORAGE, STORAGE_FACTOR, Strategy


class ForrestTomlin(Strategy):
    """U, changed in place, and the row etas H_k.

    Invariant: H_nn ... H_1 L^-1 B = U, which is upper triangular in the order of the slots. Update
    k leaves slot retired[k] empty, and uses slot n0 + k.
    """

    etas: Border
    retired: Ints  # the slot that each update gave up
    spike: PackedVectors
    spike_nonzeros: int  # added to U so far

    def __init__(self, factorizer: Factorizer, nn_max: int) -> None:
        super().__init__(factorizer, nn_max)
        self.etas = Border(self.base.largest_order, nn_max)
        self.retired = ints(nn_max)
        self.spike = PackedVectors(1, self.base.largest_order)
        self.spike_nonzeros = 0

    def _room_in_u(self, matrix: PackedVectors) -> int:
        """A row that grows is copied with room to spare, so rows need more than their entries."""
        dense = SMALLEST_ROOM * (matrix.count + self.nn_max) ** 2
        return min(dense, max(SMALL_STORAGE, 2 * STORAGE_FACTOR * matrix.used))

    def _forget_updates(self, matrix: PackedVectors) -> None:
        self.etas.reset(self._storage(self.base.largest_order))
        self.spike_nonzeros = 0

    def update_nonzeros(self) -> int:
        return self.etas.nonzeros + self.spike_nonzeros

    @kernel
    def ftran(self, x: SparseVector) -> None:
        self._begin_ftran(x)
        self._end_ftran(x)

    @kernel
    def ftran_entering(self, x: SparseVector) -> None:
        self._begin_ftran(x)
        self.head.list_nonzeros()
        self.spike.used = 0
        self.head.pack_into(self.spike, 0)
        self._end_ftran(x)

    @kernel
    def btran(self, x: SparseVector) -> None:
        self._begin_btran(x)
        self._end_btran(x)

    @kernel
    def btran_leaving(self, position: int, x: SparseVector) -> None:
        x.put(position, 1.0)
        self._begin_btran(x)
        self.etas.stage(self.head)  # z
        self._end_btran(x)

    @kernel
    def _begin_ftran(self, b: SparseVector) -> None:
        """head <- H_nn ... H_1 L^-1 b. H_k puts eta_k . head in slot n0 + k."""
        head, etas = self.head, self.etas
        self.base.rows.split(b, head, self.tail)
        self.base.r0.plain.solve(head)
        for k in range(self.nn):
            combined = etas.vectors.dot(k, head.values)
            head.values[self.retired[k]] = 0.0
            if combined != 0.0:
                head.put(self.base.n0 + k, combined)
        etas.work += etas.nonzeros

    @kernel
    def _end_ftran(self, x: SparseVector) -> None:
        """x <- U^-1 head"""
        self.base.s0.plain.solve(self.head)
        self._count_work_in_spikes()
        self.base.columns.join(self.head, self.tail, 0, x)

    @kernel
    def _begin_btran(self, b: SparseVector) -> None:
        """head <- U^-T b"""
        self.base.columns.split(b, self.head, self.tail)
        self.base.s0.transposed.solve(self.head)
        self._count_work_in_spikes()

    @kernel
    def _end_btran(self, x: SparseVector) -> None:
        """x <- L^-T H_1' ... H_nn' head"""
        head, etas = self.head, self.etas
        for k in range(self.nn - 1, -1, -1):
            weight = head.values[self.base.n0 + k]
            head.values[self.base.n0 + k] = 0.0
            if abs(weight) > head.negligible:
                head.add_multiple(weight, etas.vectors, k)
                etas.work += etas.vectors.length(k)
        self.base.r0.transposed.solve(head)
        self.base.rows.join(head, self.tail, 0, x)

    @kernel
    def _count_work_in_spikes(self) -> None:
        """Estimate what the spikes added to a solve: their entries times the result's density."""
        self.etas.work += self.spike_nonzeros * self.head.count // (self.head.size + 1)

    @kernel
    def replace_column(self, position: int) -> Refactor:
        """The row eta is u_kk z, and U's new diagonal entry is u_kk z . spike = u_kk alpha_p."""
        etas, z, u = self.etas, self.etas.vectors, self.base.s0
        if not etas.is_staged:
            return Refactor.FILL
        old, new = self.base.columns.slot[position], self.base.n0 + self.nn
        for p in range(z.start[etas.staged], z.end[etas.staged]):
            z.value[p] *= u.plain.diagonal[old]
        diagonal, terms = self._product(self.spike, 0, z, etas.staged)
        stable = abs(diagonal) > UNSTABLE_UPDATE * terms
        stable = stable and z.largest_in(etas.staged) < LARGEST_GROWTH

        self.spike.remove(0, old)
        u.clear_slot(old)
        if not u.append_slot(self.spike, 0, diagonal):
            return Refactor.FILL
        self.base.columns.move(position, new)
        etas.append_staged()
        self.retired[self.nn] = old
        self.spike_nonzeros += self.spike.length(0)
        self.head.size += 1
        self.nn += 1
        return self._verdict(stable, etas.work)
