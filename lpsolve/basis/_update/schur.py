"""Schur-complement updates. The factors of A0 never change; each change borders the matrix:

    [A0  A1]   [R0   ] [S0  S]
    [A2  A3] = [R   I] [    C],     R = A2 S0^-1,   S = R0^-1 A1,   C = A3 - R S.

To replace a column, the new one is added to the border, together with a row that pins the old
column's variable to zero. docs/schur.md derives this.
"""

import numpy as np

from lpsolve._jit import kernel
from lpsolve._util.arrays import Floats
from lpsolve.basis._factor.base import Factorizer
from lpsolve.basis._sparse.packed import PackedVectors
from lpsolve.basis._sparse.vector import SparseVector
from lpsolve.basis._update.border import Border
from lpsolve.basis._update.change import Change
from lpsolve.basis._update.dense_factor import DenseFactor
from lpsolve.basis._update.interface import Refactor
from lpsolve.basis._update.strategy import Strategy


class SchurUpdate(Strategy):
    """The border R, S and C around the fixed factors R0 and S0.

    Invariant: [R0 0; R I] [S0 S; 0 C] is A0 with nn rows and columns added, and the current matrix
    is the part of it that `base.rows` and `base.columns` do not hide.
    """

    r: Border  # by rows
    s: Border  # by columns
    c: DenseFactor
    new_column: Floats  # of C, from the last `ftran_entering`
    new_row: Floats  # of C, from the last `btran_leaving`

    def __init__(self, factorizer: Factorizer, nn_max: int, by_rotations: bool) -> None:
        super().__init__(factorizer, nn_max)
        self.r = Border(self.base.largest_order, nn_max)
        self.s = Border(self.base.largest_order, nn_max)
        self.c = DenseFactor(nn_max, by_rotations)
        self.new_column, self.new_row = np.zeros((2, nn_max + 1))

    def _forget_updates(self, matrix: PackedVectors) -> None:
        storage = self._storage(self.base.n0)
        self.r.reset(storage)
        self.s.reset(storage)
        self.c.reset()

    def update_nonzeros(self) -> int:
        f, u = self.c.f[: self.nn, : self.nn], np.triu(self.c.u[: self.nn, : self.nn])
        return self.r.nonzeros + self.s.nonzeros + int(np.count_nonzero(f) + np.count_nonzero(u))

    @kernel
    def ftran(self, x: SparseVector) -> None:
        self._begin_ftran(x)
        self._end_ftran(x)

    @kernel
    def ftran_entering(self, x: SparseVector) -> None:
        # Halfway, the head is the new column of S and the tail the new column of C.
        self._begin_ftran(x)
        self._keep(self.s, self.new_column)
        self._end_ftran(x)

    @kernel
    def btran(self, x: SparseVector) -> None:
        self._begin_btran(x)
        self._end_btran(x)

    @kernel
    def btran_leaving(self, position: int, x: SparseVector) -> None:
        x.put(position, 1.0)
        self.btran_bordering(x)

    @kernel
    def btran_bordering(self, x: SparseVector) -> None:
        # Halfway, the head is the new row of R and the tail the new row of C.
        self._begin_btran(x)
        self._keep(self.r, self.new_row)
        self._end_btran(x)

    @kernel
    def _begin_ftran(self, b: SparseVector) -> None:
        self.base.rows.split(b, self.head, self.tail)  # (u1, u2) = P b
        self.base.r0.plain.solve(self.head)  # v1 = R0^-1 u1
        self.r.subtract_products(self.head, self.tail)  # v2 = u2 - R v1

    @kernel
    def _end_ftran(self, x: SparseVector) -> None:
        self.c.solve(self.tail)  # w2 = C^-1 v2
        self.s.subtract_combination(self.tail, self.head)
        self.base.s0.plain.solve(self.head)  # w1 = S0^-1 (v1 - S w2)
        self.base.columns.join(self.head, self.tail, self.nn, x)  # x = Q (w1, w2)

    @kernel
    def _begin_btran(self, b: SparseVector) -> None:
        self.base.columns.split(b, self.head, self.tail)  # (u1, u2) = Q'b
        self.base.s0.transposed.solve(self.head)  # v1 = S0^-T u1
        self.base.drop_auxiliary(self.head)
        self.s.subtract_products(self.head, self.tail)  # v2 = u2 - S'v1

    @kernel
    def _end_btran(self, x: SparseVector) -> None:
        self.c.solve_transposed(self.tail)  # w2 = C^-T v2
        self.r.subtract_combination(self.tail, self.head)
        self.base.r0.transposed.solve(self.head)  # w1 = R0^-T (v1 - R'w2)
        self.base.rows.join(self.head, self.tail, self.nn, x)  # x = P'(w1, w2)

    @kernel
    def _keep(self, border: Border, tail_copy: Floats) -> None:
        """Save the half-finished solve, which becomes part of the border if the update is made."""
        border.stage(self.head)
        for k in range(self.nn):
            tail_copy[k] = self.tail[k]

    @kernel
    def replace_column(self, position: int) -> Refactor:
        """Border with the entering column and the row e_p, which pins the old variable to zero."""
        self.base.columns.move(position, self.base.n0 + self.nn)
        return self._grow(0.0)

    @kernel
    def _grow(self, corner: float) -> Refactor:
        """Border the matrix with the kept column and row, which meet in `corner`."""
        r, s, c = self.r, self.s, self.c
        if not (r.is_staged and s.is_staged):
            return Refactor.FILL
        product, terms = self._product(s.vectors, s.staged, r.vectors, r.staged)
        self.new_row[self.nn] = corner - product  # C = A3 - R S
        r.append_staged()
        s.append_staged()
        c.append_column(self.new_column)
        stable = c.append_row(self.new_row, abs(corner) + terms)
        self.nn += 1
        return self._verdict(stable, r.work + s.work + c.work)

    def apply(self, change: Change) -> Refactor:
        """Any change, once its column has had `ftran_entering` and its row `btran_bordering`."""
        base, slot = self.base, self.base.n0 + self.nn
        base.rows.edit(change.order, change.old_row, change.new_row is not None, slot)
        base.columns.edit(change.order, change.old_column, change.new_column is not None, slot)
        return self._grow(change.corner)
