"""The product form of the inverse (Dantzig and Orchard-Hays, 1954).

    B = A0 E_1 ... E_nn

E_k is the identity with column p_k replaced by the eta vector: the entering column after ftran. An
update is only a copy, but an eta vector is much denser than the column it came from.
"""

import numpy as np

from lpsolve._jit import kernel
from lpsolve._util.arrays import Floats, Ints, ints
from lpsolve._util.tolerances import CANCELLED, LARGEST_GROWTH
from lpsolve.basis._factor.base import Factorizer
from lpsolve.basis._sparse.packed import PackedVectors
from lpsolve.basis._sparse.vector import DENSE, SparseVector
from lpsolve.basis._update.border import Border
from lpsolve.basis._update.interface import Refactor
from lpsolve.basis._update.strategy import Strategy


class ProductForm(Strategy):
    """The eta file. Invariant: B = A0 E_1 ... E_nn."""

    etas: Border  # without their pivots
    positions: Ints
    pivots: Floats
    products: Floats  # work space: -(eta_k . x)

    def __init__(self, factorizer: Factorizer, nn_max: int) -> None:
        super().__init__(factorizer, nn_max)
        self.etas = Border(self.base.largest_order, nn_max)
        self.positions = ints(nn_max)
        self.pivots, self.products = np.zeros((2, nn_max))

    def _forget_updates(self, matrix: PackedVectors) -> None:
        self.etas.reset(self._storage(self.base.order))

    def update_nonzeros(self) -> int:
        return self.etas.nonzeros + self.nn

    @kernel
    def ftran(self, x: SparseVector) -> None:
        """x <- E_nn^-1 ... E_1^-1 A0^-1 x

        E_k^-1 divides x_p by pivot_k, and then subtracts x_p eta_k from the other entries.
        """
        self._solve_with_a0(x)
        for k in range(self.nn):
            p = self.positions[k]
            if abs(x.values[p]) > x.negligible:
                x.values[p] /= self.pivots[k]
                x.add_multiple(-x.values[p], self.etas.vectors, k)
                self.etas.work += self.etas.vectors.length(k)
        x.list_nonzeros()

    @kernel
    def ftran_entering(self, x: SparseVector) -> None:
        self.ftran(x)
        self.etas.stage(x)

    @kernel
    def btran(self, x: SparseVector) -> None:
        """E_k^-T changes one entry: x_p <- (x_p - eta_k . x) / pivot_k.

        For a sparse x all the products are found at once from its nonzeros, and then kept up to
        date, which spares a pass over every eta vector (after Hall and McKinnon, 2005).
        """
        etas, products = self.etas, self.products
        is_sparse = x.count <= DENSE * x.size
        if is_sparse:
            for k in range(self.nn):
                products[k] = 0.0
            etas.subtract_products(x, products)
        else:
            etas.work += etas.nonzeros
        for k in range(self.nn - 1, -1, -1):
            p = self.positions[k]
            before = x.values[p]
            total = before + (products[k] if is_sparse else -etas.vectors.dot(k, x.values))
            after = total / self.pivots[k]
            if after != before:
                x.add(p, CANCELLED)  # puts p on the list of nonzeros
                x.values[p] = after if after != 0.0 else CANCELLED
                if is_sparse:
                    etas.subtract_entries(p, after - before, products)
        self._solve_with_a0_transposed(x)

    @kernel
    def btran_leaving(self, position: int, x: SparseVector) -> None:
        x.put(position, 1.0)
        self.btran(x)

    @kernel
    def replace_column(self, position: int) -> Refactor:
        """B <- B E, whose eta vector is alpha = B^-1 a. Unstable if |alpha_i / alpha_p| is huge."""
        etas, vectors = self.etas, self.etas.vectors
        if not etas.is_staged:
            return Refactor.FILL
        pivot = vectors.remove(etas.staged, position)
        stable = vectors.largest_in(etas.staged) < LARGEST_GROWTH * abs(pivot)
        self.positions[self.nn], self.pivots[self.nn] = position, pivot
        etas.append_staged()
        self.nn += 1
        return self._verdict(stable, etas.work)
