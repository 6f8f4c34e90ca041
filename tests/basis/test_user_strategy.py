import runpy

import numpy as np
import pytest

import lpsolve
from tests.conftest import ROOT

DenseEtas = runpy.run_path(ROOT / "examples" / "own_strategy.py")["DenseEtas"]
MODEL = lpsolve.Model([3, 5], [[1, 0], [0, 2], [3, 2]], row_upper=[4, 12, 18], maximize=True)


@pytest.mark.usefixtures("both_modes")
def test_the_example_solves_a_netlib_problem(netlib):
    result = lpsolve.solve(lpsolve.read(netlib("afiro")), update=DenseEtas, nn_max=4)
    assert result.objective == pytest.approx(-464.753142857143, rel=1e-12)
    assert result.stats.refactorizations_by_reason["nn_max"] > 0


def test_a_singular_start_is_repaired_before_the_class_sees_it():
    model = lpsolve.Model([1, 2], [[1, 1], [1, 1]], row_upper=[1, 2], maximize=True)
    basis = lpsolve.Basis(("basic",) * 2, ("at_upper",) * 2)
    result = lpsolve.solve(model, update=DenseEtas, basis=basis)
    assert (result.objective, result.stats.repaired_columns) == (2, 1)


@pytest.mark.parametrize(
    "spoil",
    [lambda x: x * np.nan, lambda x: x * 0.7, np.zeros_like, lambda x: np.linalg.inv([[0]])],
)
def test_a_wrong_strategy_gives_no_wrong_answer(spoil):
    class Wrong(DenseEtas):
        def ftran(self, b):
            return spoil(super().ftran(b))

    assert lpsolve.solve(MODEL, update=Wrong).status == "numerical_trouble"


def test_mistakes_are_named():
    class Short(DenseEtas):
        def btran(self, b):
            return b[1:]

    with pytest.raises(TypeError, match=r"Short\.btran must return 3 real numbers"):
        lpsolve.solve(MODEL, update=Short, presolve=False)
    with pytest.raises(ValueError, match="lacks factorize, ftran"):
        lpsolve.solve(MODEL, update=dict)
    with pytest.raises(ValueError, match="not an instance"):
        lpsolve.solve(MODEL, update=DenseEtas())
