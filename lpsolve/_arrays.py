"""Array types, and the checks that users' numbers pass before any unchecked code sees them."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int32]
Table: TypeAlias = np.ndarray[tuple[int, int], np.dtype[np.float64]]
MatrixLike: TypeAlias = Any  # whatever NumPy or scipy.sparse takes for a matrix
if TYPE_CHECKING:
    Csc: TypeAlias = scipy.sparse.csc_array[np.float64]
else:
    Csc = scipy.sparse.csc_array


def ints(size: int, fill: int = 0) -> Ints:
    return np.full(size, fill, np.int32) if fill else np.zeros(size, np.int32)


def times(matrix: MatrixLike, vector: Floats) -> Floats:
    """matrix @ vector, whose type SciPy leaves open."""
    product: Floats = matrix @ vector
    return product


def real_array(values: ArrayLike, what: str) -> Floats:
    """A float copy of `values`, which may hold infinities but no NaN."""
    try:
        if np.iscomplexobj(values):
            raise TypeError("it is complex")
        array = np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{what} must hold real numbers: {error}") from None
    if np.isnan(array).any():
        raise ValueError(f"{what} holds NaN or None")
    return array


def finite_array(values: ArrayLike, what: str) -> Floats:
    array = real_array(values, what)
    if np.isinf(array).any():
        raise ValueError(f"{what} holds an infinite value")
    return array


def finite_matrix(matrix: MatrixLike, what: str) -> Csc:
    """A copy in compressed columns, with sorted indices and no duplicate or zero entries."""
    if not scipy.sparse.issparse(matrix):
        matrix = finite_array(matrix, what)
    if matrix.ndim != 2:
        raise ValueError(f"{what} must have two dimensions, not {matrix.ndim}")
    if matrix.dtype.kind == "c":
        raise ValueError(f"{what} must hold real numbers: it is complex")
    if getattr(matrix, "format", None) in ("csc", "csr", "bsr"):
        matrix = matrix.copy()
        matrix.check_format(full_check=True)
    copy: Csc = scipy.sparse.csc_array(matrix, dtype=np.float64)
    copy.sum_duplicates()
    copy.eliminate_zeros()
    finite_array(copy.data, what)
    return copy
