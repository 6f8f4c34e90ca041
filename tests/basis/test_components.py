"""The diagonal blocks of the block-triangular form."""

import numpy as np
import pytest
import scipy.sparse
from scipy.sparse.csgraph import connected_components

from lpsolve.basis._factor.components import strong_components
from tests.basis.test_growth import packed

pytestmark = pytest.mark.usefixtures("both_modes")


def test_the_blocks_are_the_strong_components_in_triangular_order():
    rng, counts = np.random.default_rng(0), set()
    for _ in range(300):
        order = rng.integers(1, 25)
        graph = (rng.random((order, order)) < 1.5 / order) | np.eye(order, dtype=bool)
        column_of_row = rng.permutation(order).astype(np.int32)
        matrix = scipy.sparse.csc_array(graph[column_of_row].astype(float))
        block = strong_components(packed(matrix), column_of_row)
        count, label = connected_components(scipy.sparse.csr_matrix(graph), connection="strong")
        counts.add(count)
        assert set(block) == set(range(count))
        assert ((block[:, None] == block) == (label[:, None] == label)).all()
        rows, columns = matrix.nonzero()
        assert (block[column_of_row[rows]] <= block[columns]).all()
    assert len(counts) > 15


@pytest.mark.parametrize("is_ring", [False, True])
def test_a_search_may_be_as_deep_as_the_matrix(is_ring):
    order = 5000
    matrix = (scipy.sparse.eye_array(order) + scipy.sparse.eye_array(order, k=-1)).tolil()
    matrix[0, -1] = is_ring
    block = strong_components(packed(matrix), np.arange(order, dtype=np.int32))
    assert list(block) == ([0] * order if is_ring else list(range(order))[::-1])
