"""The last block of an LU factorization, once it has filled in so far that sparsity is a burden."""

import numpy as np

from lpsolve._arrays import Floats, Ints
from lpsolve._jit import Struct, kernel
from lpsolve.basis._buckets import NONE
from lpsolve.basis._markowitz import Nucleus
from lpsolve.basis._pivots import UNPIVOTED, Pivots

DENSE_ENOUGH = 0.5
SMALLEST_BLOCK = 12


class DenseBlock(Struct):
    """Gaussian elimination with partial pivoting. Entry (i, j) is values[j * size + i]."""

    size: int
    capacity: int
    values: Floats
    row_of: Ints  # the row of A that each row of the block is
    column_of: Ints
    place_of_row: Ints

    def __init__(self, order: int, capacity: int) -> None:
        self.capacity = capacity
        self.values = np.empty(capacity)
        self.row_of, self.column_of, self.place_of_row = np.zeros((3, order), np.int32)

    @kernel
    def suits(self, nucleus: Nucleus) -> bool:
        area = nucleus.size * nucleus.size
        is_dense = nucleus.nonzeros >= DENSE_ENOUGH * area
        return is_dense and nucleus.size >= SMALLEST_BLOCK and area <= self.capacity

    @kernel
    def load(self, nucleus: Nucleus, pivots: Pivots) -> None:
        """Copy the nucleus, the sparsest columns first, which keeps some zeros zero."""
        size = self.size = nucleus.size
        place = 0
        for i in range(pivots.order):
            if pivots.row_step[i] == UNPIVOTED:
                self.row_of[place], self.place_of_row[i] = i, place
                place += 1
        for p in range(size * size):
            self.values[p] = 0.0
        columns, place = nucleus.columns, 0
        for count in range(size + 1):
            j = nucleus.columns_by_count.first[count]
            while j != NONE:
                self.column_of[place] = j
                for p in range(columns.start[j], columns.end[j]):
                    i = self.place_of_row[columns.index[p]]
                    self.values[place * size + i] = columns.value[p]
                place += 1
                j = nucleus.columns_by_count.after[j]

    @kernel
    def eliminate(self, noise: Floats, pivots: Pivots) -> None:
        a, size = self.values, self.size
        top = 0  # the rows above have their pivots
        for k in range(size):
            column = k * size
            best = top
            for i in range(top, size):
                if abs(a[column + i]) > abs(a[column + best]):
                    best = i
            pivot = a[column + best]
            if abs(pivot) <= noise[self.column_of[k]]:
                continue
            self.row_of[top], self.row_of[best] = self.row_of[best], self.row_of[top]
            for j in range(k, size):
                a[j * size + top], a[j * size + best] = a[j * size + best], a[j * size + top]
            step = pivots.take(self.row_of[top], self.column_of[k], pivot)
            for i in range(top + 1, size):
                if a[column + i] != 0.0:
                    a[column + i] /= pivot
                    pivots.lower.add(self.row_of[i], step, a[column + i])
            for j in range(k + 1, size):
                u_j = a[j * size + top]
                if u_j != 0.0:
                    pivots.upper.add(step, self.column_of[j], u_j)
                    for i in range(top + 1, size):
                        a[j * size + i] -= a[column + i] * u_j
            top += 1
