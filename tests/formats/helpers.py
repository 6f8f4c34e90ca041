import io
import warnings

import numpy as np
import pytest
import scipy.optimize

import lpsolve


def read(source, **options):
    """Read a path, or the content itself, and leave the warnings on the model."""
    if isinstance(source, str | bytes):
        source = io.BytesIO(source.encode() if isinstance(source, str) else source)
    with warnings.catch_warnings(action="ignore", category=lpsolve.ModelWarning):
        return lpsolve.read(source, **options)


def refusal(source, **options):
    with pytest.raises(lpsolve.ReadError) as caught:
        read(source, **options)
    return caught.value


def free_mps(head="", rows=" G r", columns=" x obj 2 r 1", tail=""):
    """With the defaults, the row is on line 4, the column on line 6 and `tail` from line 7."""
    parts = ("NAME test", head, "ROWS", " N obj", rows, "COLUMNS", columns, tail, "ENDATA")
    return "\n".join(filter(None, parts)) + "\n"


def lp(objective="x + y", rows="r: x + y >= 1", tail=""):
    """With the defaults, the objective is on line 2, the row on line 4 and `tail` from line 5."""
    return f"Minimize\n {objective}\nSubject To\n {rows}\n{tail}\nEnd\n"


def contents(model):
    vectors = model.c, model.row_lower, model.row_upper, model.col_lower, model.col_upper
    names = model.row_names, model.col_names
    numbers = [array.tolist() for array in (model.A.toarray(), *vectors)]
    return numbers, names, model.offset, model.maximize


def solve_by_scipy(model):
    """The outcome and the objective, from a solver that shares no code with ours."""
    sign = -1 if model.maximize else 1
    limits = {
        "constraints": (model.A, model.row_lower, model.row_upper),
        "bounds": (model.col_lower, model.col_upper),
    }
    if scipy.optimize.milp(np.zeros(model.num_cols), **limits).status == 2:
        return "infeasible", None
    result = scipy.optimize.milp(sign * model.c, **limits)
    return ("optimal", sign * result.fun + model.offset) if result.success else ("unbounded", None)
