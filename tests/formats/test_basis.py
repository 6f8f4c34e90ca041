import io

import numpy as np
import pytest

import lpsolve
from lpsolve import Basis, Model, ModelWarning, ReadError
from tests.oracle import random_model

MODEL = Model(
    [1, 1, 1],
    np.eye(3),
    [-np.inf, 1, 0],
    [4, 2, 0],
    col_upper=5,
    col_names=["x", "y 1", "z"],
    row_names=["cap", "band 1", "tie"],
)


def read(lines, model=MODEL):
    return lpsolve.read_basis(io.StringIO(f"NAME\n{lines}\nENDATA\n"), model)


@pytest.mark.parametrize("seed", range(20))
def test_basis_comes_back_and_is_optimal_at_once(tmp_path, seed):
    model = random_model(seed, "optimal")
    basis = lpsolve.solve(model).basis
    lpsolve.write_basis(basis, model, tmp_path / "b.bas.gz")
    back = lpsolve.read_basis(tmp_path / "b.bas.gz", model)
    assert back == basis
    assert lpsolve.solve(model, basis=back).iterations == 0


def test_written_text():
    basis = Basis(("at_upper", "basic", "basic"), ("basic", "at_upper", "fixed"))
    with pytest.warns(ModelWarning, match="'y 1' by 'y_1'"):
        lpsolve.write_basis(basis, MODEL, stream := io.StringIO())
    assert stream.getvalue() == "NAME\n UL x\n XU y_1       band_1\n XL z         tie\nENDATA\n"
    assert lpsolve.read_basis(io.StringIO(stream.getvalue()), MODEL) == basis


@pytest.mark.parametrize(
    "lines",
    [
        " XU y 1       band 1\n XL x         cap\n UL z",
        "* a comment\nxu\ty_1\tband_1\n\nxu x cap\nul z",
        " XU y_1 band_1 2.0\n XU x cap 4.0\n UL z _dummy_ 5.0",
    ],
)
def test_other_writers_spellings(lines):
    assert read(lines) == Basis(("basic", "basic", "at_upper"), ("at_upper", "at_upper", "basic"))


def test_long_name_is_not_cut_to_its_field():
    model = Model([1, 1], col_upper=1, col_names=["eighteen", "eighteen9"])
    assert read(" UL eighteen9", model).col_status == ("at_lower", "at_upper")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (" XU w cap", "no column 'w'"),
        (" XU z top", "no row 'top'"),
        (" XU z cap", "row 'cap' is listed twice"),
        (" UL x", "column 'x' is listed twice"),
        (" XL z", "a column and a row"),
        (" UL z tie", "not a number"),
        ("ROWS", "expected XU, XL, UL or LL"),
    ],
)
def test_fault_is_named_with_its_line(line, cause):
    with pytest.raises(ReadError, match=cause) as caught:
        read(f" XU x cap\n{line}")
    assert (caught.value.line, caught.value.text) == (3, line)


def test_file_cut_short():
    with pytest.raises(ReadError, match="cut short"):
        lpsolve.read_basis(io.StringIO("NAME\n XU x cap\n"), MODEL)


def test_basis_of_another_model_is_not_written(tmp_path):
    with pytest.raises(ValueError, match="needs 3 basic variables"):
        lpsolve.write_basis(Basis(("basic",) * 3, ("basic",) * 3), MODEL, tmp_path / "b.bas")
    assert list(tmp_path.iterdir()) == []
