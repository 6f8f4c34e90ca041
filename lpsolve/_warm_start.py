"""Between a user's Basis and the engines' array of standings."""

import numpy as np

from lpsolve._arrays import Ints, ints
from lpsolve._model import Model
from lpsolve._program import BASIC, FREE
from lpsolve._result import Basis, BasisStatus

_STATUSES = np.array(list(BasisStatus), dtype=object)
_CODES = {status: code for code, status in enumerate(BasisStatus)}


def to_basis(standing: Ints, columns: int) -> Basis:
    statuses = _STATUSES[standing].tolist()
    return Basis(tuple(statuses[:columns]), tuple(statuses[columns:]))


def to_standing(basis: Basis, model: Model) -> Ints:
    """Columns added since the basis was taken start nonbasic, and added rows basic."""
    if not isinstance(basis, Basis):
        raise TypeError(f"basis must be a Basis, such as result.basis, not {type(basis).__name__}")
    n, m = model.num_cols, model.num_rows
    columns, rows = len(basis.col_status), len(basis.row_status)
    if columns > n or rows > m:
        raise ValueError(
            f"the basis has {rows} rows and {columns} columns, but the model only {m} and {n}"
        )
    standing = np.concatenate((ints(n, FREE), ints(m, BASIC)))
    try:
        standing[:columns] = [_CODES[status] for status in basis.col_status]
        standing[n : n + rows] = [_CODES[status] for status in basis.row_status]
    except KeyError as error:
        raise ValueError(f"the basis holds {error}, which is no BasisStatus") from None
    basics = np.count_nonzero(standing == BASIC)
    if basics != m:
        raise ValueError(f"a basis for {m} rows needs {m} basic variables, not {basics}")
    return standing
