"""The two ways a sparse matrix is stored: as packed vectors, and as a list of entries."""

from typing import Any, Self

import numpy as np

from lpsolve._jit import Struct, kernel
from lpsolve._util.arrays import Csc, Floats, Ints

SMALLEST_ROOM = 4  # spare entries given to a vector that may grow


class Entries(Struct):
    """Entries (row, column, value) in any order: the coordinate form of a matrix.

    Invariant: the first `count` places hold them all, unless `overflowed` says that one was lost.
    """

    count: int
    capacity: int
    overflowed: bool
    row: Ints
    column: Ints
    value: Floats

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.row, self.column = np.empty(capacity, np.int32), np.empty(capacity, np.int32)
        self.value = np.empty(capacity)
        self.count, self.overflowed = 0, False

    @classmethod
    def of(cls, row: Ints, column: Ints, value: Floats) -> Self:
        entries = cls(0)
        entries.row, entries.column, entries.value = row, column, value
        entries.count = entries.capacity = len(value)
        return entries

    def arrays(self) -> tuple[Ints, Ints, Floats]:
        return self.row[: self.count], self.column[: self.count], self.value[: self.count]

    def grow(self, room: int) -> None:
        """Make room for this many more entries."""
        if self.count + room > self.capacity:
            self.capacity = 2 * (self.count + room)
            self.row, self.column = (
                np.resize(self.row, self.capacity),
                np.resize(self.column, self.capacity),
            )
            self.value = np.resize(self.value, self.capacity)

    @kernel
    def add(self, row: int, column: int, value: float) -> None:
        if self.count == self.capacity:
            self.overflowed = True
            return
        self.row[self.count] = row
        self.column[self.count] = column
        self.value[self.count] = value
        self.count += 1


class PackedVectors(Struct):
    """The columns, or the rows, of a sparse matrix, in one pool.

    Vector k has the entries index[p], value[p] for start[k] <= p < end[k], and room up to limit[k].
    Kernels cannot allocate: when the pool runs out they set `overflowed` and lose the entry, and
    the caller starts again with a larger pool.
    """

    count: int
    capacity: int
    used: int
    overflowed: bool
    start: Ints
    end: Ints
    limit: Ints
    index: Ints
    value: Floats

    def __init__(self, count: int, capacity: int) -> None:
        self.count = count
        self.start, self.end, self.limit = np.zeros((3, count), np.int32)
        self._allocate(capacity)
        self.used, self.overflowed = 0, False

    def _allocate(self, capacity: int) -> None:
        self.capacity = capacity
        self.index, self.value = np.empty(capacity, np.int32), np.empty(capacity)

    def reserve(self, capacity: int) -> None:
        """Make the pool at least this large. Its contents may be lost."""
        if capacity > self.capacity:
            self._allocate(capacity + capacity // 2)

    @classmethod
    def of(cls, pointers: Any, index: Any, value: Floats) -> Self:
        """A copy of a compressed SciPy matrix, given its indptr, indices and data."""
        packed = cls(len(pointers) - 1, len(value))
        packed.start[:], packed.end[:], packed.limit[:] = pointers[:-1], pointers[1:], pointers[1:]
        packed.index[:], packed.value[:], packed.used = index, value, len(value)
        return packed

    def copy(self) -> "PackedVectors":
        twin = PackedVectors(self.count, self.used)
        twin.start[:], twin.end[:], twin.limit[:] = self.start, self.end, self.limit
        twin.index[:], twin.value[:] = self.index[: self.used], self.value[: self.used]
        twin.used = self.used
        return twin

    def to_csc(self, rows: int, columns: int | None = None) -> Csc:
        """The first vectors, as the columns of a SciPy matrix."""
        import scipy.sparse

        columns = self.count if columns is None else columns
        lengths = self.end[:columns] - self.start[:columns]
        pointers = np.concatenate(([0], np.cumsum(lengths))).astype(np.int32)
        places = np.repeat(self.start[:columns] - pointers[:-1], lengths) + np.arange(pointers[-1])
        matrix = scipy.sparse.csc_array(
            (self.value[places], self.index[places], pointers), shape=(rows, columns)
        )
        matrix.sort_indices()
        return matrix

    @kernel
    def length(self, k: int) -> int:
        length: int = self.end[k] - self.start[k]
        return length

    @kernel
    def open(self, k: int, room: int) -> bool:
        """Make vector k empty, with fresh room at the end of the pool."""
        if self.used + room > self.capacity:
            self.overflowed = True
            return False
        self.start[k] = self.end[k] = self.used
        self.used += room
        self.limit[k] = self.used
        return True

    @kernel
    def put(self, k: int, index: int, value: float) -> None:
        """Add an entry to vector k, which is known to have room."""
        p = self.end[k]
        self.index[p] = index
        self.value[p] = value
        self.end[k] = p + 1

    @kernel
    def push(self, k: int, index: int, value: float) -> None:
        """Add an entry to vector k, which moves to the end of the pool if it is full."""
        if self.end[k] == self.limit[k]:
            first, last = self.start[k], self.end[k]
            if not self.open(k, 2 * (last - first) + SMALLEST_ROOM):
                return
            for p in range(first, last):
                self.put(k, self.index[p], self.value[p])
        self.put(k, index, value)

    @kernel
    def find(self, k: int, index: int) -> int:
        """Where in the pool vector k has this index, or -1."""
        for p in range(self.start[k], self.end[k]):
            if self.index[p] == index:
                return p
        return -1

    @kernel
    def remove_at(self, k: int, p: int) -> None:
        """Remove the entry at place p from vector k, whose last entry fills the gap."""
        last = self.end[k] - 1
        self.index[p] = self.index[last]
        self.value[p] = self.value[last]
        self.end[k] = last

    @kernel
    def remove(self, k: int, index: int) -> float:
        """Take an entry out of vector k and return its value."""
        p = self.find(k, index)
        if p < 0:
            return 0.0
        value: float = self.value[p]
        self.remove_at(k, p)
        return value

    @kernel
    def largest_in(self, k: int) -> float:
        largest = 0.0
        for p in range(self.start[k], self.end[k]):
            largest = max(largest, abs(self.value[p]))
        return largest

    @kernel
    def dot(self, k: int, dense: Floats) -> float:
        """vectors[k] . dense"""
        total = 0.0
        for p in range(self.start[k], self.end[k]):
            total += self.value[p] * dense[self.index[p]]
        return total

    @kernel
    def fill(self, entries: Entries, by_rows: bool, spare: int) -> None:
        """Become the columns or rows of `entries`, each with `spare` room, in a pool that fits."""
        vector_of = entries.row if by_rows else entries.column
        index_of = entries.column if by_rows else entries.row
        for k in range(self.count):
            self.end[k] = spare
        for p in range(entries.count):
            self.end[vector_of[p]] += 1
        self.lay_out()
        for p in range(entries.count):
            self.put(vector_of[p], index_of[p], entries.value[p])

    @kernel
    def lay_out(self) -> None:
        """Empty the pool, and give each vector k the room that was counted in end[k]."""
        used = 0
        for k in range(self.count):
            room = self.end[k]
            self.start[k] = self.end[k] = used
            used += room
            self.limit[k] = used
        self.used = used
        self.overflowed = False

    @kernel
    def list_entries(self, entries: Entries) -> None:
        """Write these vectors, taken as columns, to `entries`."""
        entries.count = 0
        for k in range(self.count):
            for p in range(self.start[k], self.end[k]):
                entries.add(self.index[p], k, self.value[p])
