"""The diagonal blocks of a matrix, as the strongly connected components of a graph (Tarjan, 1972).

Given a matching of rows to columns, column j points to the column of each row where it has an
entry. A depth-first search numbers the columns as it meets them, and finds for each

    low[j] = the least number of an unplaced column that j is known to reach.

If low[j] is still j's own number when the search leaves j, then j and the unplaced columns met
after it reach each other, and so are a block. All that they point to is in that block or an earlier
one, which makes the blocks upper triangular.
"""

import numpy as np

from lpsolve._jit import Struct, kernel
from lpsolve._util.arrays import Ints, ints
from lpsolve.basis._sparse.packed import PackedVectors

UNMET = 0
UNPLACED = -1


def strong_components(columns: PackedVectors, column_of_row: Ints) -> Ints:
    """The block of each column, such that block[column_of_row[i]] <= block[j] if a_ij != 0."""
    search = _Search(columns, column_of_row)
    search.run()
    return search.block


class _Search(Struct):
    """Invariant: `waiting` holds the columns that are met but unplaced, in the order of meeting."""

    columns: PackedVectors
    column_of_row: Ints
    block: Ints
    blocks: int
    number: Ints  # from 1, or UNMET
    met: int
    low: Ints
    waiting: Ints
    waiting_count: int
    path: Ints  # the columns of the search, from its root on
    next_entry: Ints  # of each column, to be followed

    def __init__(self, columns: PackedVectors, column_of_row: Ints) -> None:
        order = columns.count
        self.columns, self.column_of_row = columns, column_of_row
        self.block, self.next_entry = ints(order, UNPLACED), columns.start[:order].copy()
        self.number, self.low, self.waiting, self.path = np.zeros((4, order), np.int32)
        self.blocks = self.met = self.waiting_count = 0

    @kernel
    def run(self) -> None:
        for root in range(self.columns.count):
            if self.number[root] == UNMET:
                self._search_from(root)

    @kernel
    def _search_from(self, root: int) -> None:
        columns, path, low = self.columns, self.path, self.low
        depth, path[0] = 0, root
        self._meet(root)
        while depth >= 0:
            j = path[depth]
            if self.next_entry[j] == columns.end[j]:
                if low[j] == self.number[j]:
                    self._place_block(j)
                depth -= 1
                continue
            k = self.column_of_row[columns.index[self.next_entry[j]]]
            if self.number[k] == UNMET:  # search from k, and then look at this entry again
                depth += 1
                path[depth] = k
                self._meet(k)
                continue
            if self.block[k] == UNPLACED:
                low[j] = min(low[j], low[k])
            self.next_entry[j] += 1

    @kernel
    def _meet(self, j: int) -> None:
        self.met += 1
        self.number[j] = self.low[j] = self.met
        self.waiting[self.waiting_count] = j
        self.waiting_count += 1

    @kernel
    def _place_block(self, j: int) -> None:
        """Make a block of j and the columns that have waited since."""
        while self.block[j] == UNPLACED:
            self.waiting_count -= 1
            self.block[self.waiting[self.waiting_count]] = self.blocks
        self.blocks += 1
