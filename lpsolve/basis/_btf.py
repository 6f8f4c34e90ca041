"""A0 in block-triangular form (Dulmage and Mendelsohn): R0 = I and S0 = A0.

Permuted, A0 = D + E, with D block diagonal and E above the blocks. Only D = L U is factorized, so
nothing fills in outside the blocks. A0 x = b is solved from the last block to the first by

    L t + E x = b,    U x - t = 0.

These equations are themselves one upper triangular system in x and t, if each block lists its x
forwards and then its t backwards. So S0 is stored as that system, and shares the triangular solve
with `lu`. A 1 x 1 block needs no t.
"""

from graphlib import TopologicalSorter
from typing import NamedTuple

import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching

from lpsolve._arrays import Ints
from lpsolve.basis._base import BaseFactors
from lpsolve.basis._elimination import Elimination
from lpsolve.basis._packed import Entries, PackedVectors
from lpsolve.basis._pivots import Pivots

# What SciPy's graph routines and the assembly cost, in the units of `update_work`.
FIXED_WORK, WORK_PER_NONZERO = 400_000, 60


class Blocks(NamedTuple):
    """The block of each row and column. Every entry has of_row[i] <= of_column[j]."""

    of_row: Ints
    of_column: Ints


class BtfFactorizer:
    name = "btf"

    def __init__(self, order: int, extra_slots: int) -> None:
        self.order = order
        self.elimination = Elimination(order)
        self.base = BaseFactors(2 * order + extra_slots)
        self.diagonal_blocks = PackedVectors(order, 0)

    def factorize(self, matrix: PackedVectors, room: int = 0) -> list[tuple[int, int]]:
        self.setup_work = FIXED_WORK + WORK_PER_NONZERO * matrix.used
        entries = Entries(matrix.used)
        matrix.list_entries(entries)
        blocks = find_blocks(self.order, entries)
        if blocks is not None and self._factorize_blocks(entries, blocks, room):
            return []
        # Unit columns would change the blocks, so dependencies are sought in the whole matrix.
        dependencies = self.elimination.factorize(matrix).dependencies()
        if not dependencies:
            one_block = np.zeros(self.order, np.int32)
            self._factorize_blocks(entries, Blocks(one_block, one_block), room)
        return dependencies

    def _factorize_blocks(self, entries: Entries, blocks: Blocks, room: int) -> bool:
        row, column, value = entries.arrays()
        inside = blocks.of_row[row] == blocks.of_column[column]
        self.diagonal_blocks.reserve(entries.count)
        self.diagonal_blocks.fill(Entries.of(row[inside], column[inside], value[inside]), False, 0)
        # The blocks share no row or column, so one elimination factorizes them all.
        pivots = self.elimination.factorize(self.diagonal_blocks)
        if pivots.count < self.order:
            return False
        self.blocks = blocks
        outside = ~inside
        self._assemble(pivots, Entries.of(row[outside], column[outside], value[outside]), room)
        return True

    def pivots(self) -> Pivots:
        return self.elimination.pivots

    def block_of_step(self) -> Ints:
        blocks = np.empty(self.order, np.int32)
        blocks[self.pivots().row_step] = self.blocks.of_row
        return blocks

    def _assemble(self, pivots: Pivots, coupling: Entries, room: int) -> None:
        x_slot, t_slot = _slots(self.block_of_step())
        has_t = x_slot != t_slot
        n0 = self.order + int(np.count_nonzero(has_t))
        row_slots, column_slots = t_slot[pivots.row_step], x_slot[pivots.column_step]

        l_row, l_column, l_value = pivots.lower.arrays()
        u_row, u_column, u_value = pivots.upper.arrays()
        e_row, e_column, e_value = coupling.arrays()
        system = Entries.of(
            np.concatenate((t_slot[l_row], row_slots[e_row], x_slot[u_row], x_slot[has_t])),
            np.concatenate(
                (t_slot[l_column], column_slots[e_column], x_slot[u_column], t_slot[has_t])
            ),
            np.concatenate((l_value, e_value, u_value, np.full(n0 - self.order, -1.0))),
        )
        diagonal = np.ones(n0)
        diagonal[x_slot] = pivots.diagonal
        self.base.r0.assign(n0, Entries(0), None)
        self.base.s0.assign(n0, system, diagonal, room)
        self.base.place(n0, row_slots, column_slots, self.elimination.work)


def _slots(block_of_step: Ints) -> tuple[Ints, Ints]:
    """Where each pivot's x and t stand: a block of three is x1 x2 x3 t3 t2 t1."""
    sizes = np.bincount(block_of_step)
    widths = np.where(sizes > 1, 2 * sizes, sizes)
    rank = np.empty_like(block_of_step)
    rank[np.argsort(block_of_step, kind="stable")] = np.arange(len(rank))
    within = rank - (np.cumsum(sizes) - sizes)[block_of_step]
    ends = np.cumsum(widths)[block_of_step]
    x_slot, t_slot = ends - widths[block_of_step] + within, ends - 1 - within
    return x_slot.astype(np.int32), t_slot.astype(np.int32)


def find_blocks(order: int, entries: Entries) -> Blocks | None:
    """The finest block-triangular form of entries listed by columns; None if there is none."""
    row, column, value = entries.arrays()
    if order == 0:
        return Blocks(row, column)
    pointers = np.searchsorted(column, np.arange(order + 1, dtype=np.int32)).astype(np.int32)
    # A maximum matching puts a nonzero on every diagonal place.
    transposed = scipy.sparse.csr_array((value, row, pointers), shape=(order, order))
    column_of_row = maximum_bipartite_matching(transposed, perm_type="row")
    if column_of_row.min() < 0:
        return None
    # Column j points to the diagonal columns of its rows; the strong components are the blocks.
    earlier = column_of_row[row]
    graph = scipy.sparse.csr_array((value, earlier, pointers), shape=(order, order))
    _, labels = connected_components(graph, connection="strong")
    of_column = in_topological_order(labels.astype(np.int32), earlier.astype(np.int32), column)
    return Blocks(of_column[column_of_row], of_column)


def in_topological_order(labels: Ints, earlier: Ints, later: Ints) -> Ints:
    """Relabel components so that labels[earlier] <= labels[later] on every edge.

    SciPy's labels come in this order, but it does not promise so.
    """
    if (labels[earlier] <= labels[later]).all():
        return labels
    sorter = TopologicalSorter[int](dict.fromkeys(labels.tolist(), ()))
    for first, second in zip(labels[earlier].tolist(), labels[later].tolist(), strict=True):
        if first != second:
            sorter.add(second, first)
    return np.argsort(list(sorter.static_order())).astype(np.int32)[labels]
