"""What the engines do about rounding error and degeneracy, each provoked on a tiny model."""

import numpy as np
import pytest
from pytest import approx

from lpsolve import Model
from lpsolve.basis import Refactor
from lpsolve.simplex._dual.perturbation import PATIENCE
from lpsolve.simplex._primal.pricing import LONGEST_REFERENCE, MOST_BAD_WEIGHTS
from lpsolve.simplex._shared.pivot import MOST_REJECTIONS, Outcome
from tests.oracle import INF, random_model
from tests.simplex.watch import TOLERANCE, Recomputed, driver_for, generic_model, watch

SLIGHT = 0.1 * TOLERANCE
PACKING = Model([-1, -2], [[1, 1]], row_upper=1)  # B = -I is primal feasible


def started(model, method):
    driver = driver_for(model, method=method)
    driver.start(None)
    driver.engine.refresh(driver.factorization, 1, False)
    return driver


def iterate(driver):
    return driver.engine._iterate(driver.factorization)


def test_a_reduced_cost_that_has_drifted_asks_for_fresh_factors():
    driver = started(PACKING, "primal")
    driver.pivot.is_fresh = False
    driver.vertex.d[1] *= 1.01
    assert iterate(driver) == Outcome.REFACTORIZE
    assert (driver.pivot.refactor, driver.pivot.iterations) == (Refactor.PIVOT_MISMATCH, 0)


def test_a_variable_slightly_past_its_bound_leaves_without_a_step_backwards():
    driver = started(Model([-1], [[1]], row_upper=-SLIGHT), "primal")
    iterate(driver)
    assert (driver.pivot.leaving, driver.pivot.change) == (1, 0.0)


def test_a_slightly_wrong_sign_enters_without_a_dual_step_backwards():
    driver = started(Model([-SLIGHT], [[1]], row_lower=1), "dual")
    iterate(driver)
    assert (driver.pivot.entering, driver.engine.step, driver.vertex.cost[0]) == (0, 0.0, 0.0)


@pytest.mark.parametrize(("excess", "is_absorbed"), [(10 * TOLERANCE, True), (1e-3, False)])
def test_only_a_slight_drift_past_a_bound_is_kept_in_phase_2(excess, is_absorbed):
    driver = started(PACKING, "primal")
    driver.vertex.x[0] = 1 + excess
    driver.engine.refresh(driver.factorization, 1, True)
    assert driver.engine.in_phase_1 != is_absorbed
    assert driver.vertex.upper[2] == (1 + excess if is_absorbed else 1)


def test_a_poor_pivot_that_gains_nothing_is_avoided_by_wider_bounds():
    driver = started(Model([-1], [[1e-6], [1]], row_upper=[0, 1]), "primal")
    iterate(driver)
    assert (driver.engine.perturbation.is_active, driver.pivot.iterations) == (True, 0)
    iterate(driver)
    assert driver.pivot.position == 1
    assert driver.optimize(TOLERANCE) == "optimal"
    assert driver.vertex.x[0] == approx(0, abs=1e-12)


def test_the_search_for_a_good_pivot_is_limited():
    """Every column is blocked by an entry that is tiny beside its largest."""
    n = 3 * MOST_REJECTIONS
    A = [np.full(n, 1e-9), np.ones(n)]
    driver = started(Model(-np.arange(1, n + 1), A, row_upper=[1, INF]), "primal")
    for _ in range(MOST_REJECTIONS):
        iterate(driver)
    assert (driver.pivot.rejected, driver.pivot.iterations) == (MOST_REJECTIONS, 0)
    iterate(driver)
    assert (driver.pivot.rejected_in_a_row, driver.pivot.iterations) == (0, 1)
    assert driver.optimize(TOLERANCE) == "optimal"
    assert driver.vertex.x[n - 1] == approx(1e9)


def test_the_pivot_row_by_columns_agrees_with_that_by_rows(monkeypatch):
    found = []
    for share in (0.0, 1.0):
        monkeypatch.setattr("lpsolve.simplex._primal.pricing.BY_COLUMNS", share)
        driver = started(random_model(3, "optimal", 8, 6), "primal")
        iterate(driver)
        iterate(driver)
        row, overlap = driver.pivot.row, driver.engine.pricing.overlap
        assert row.count > 1
        found.append(np.concatenate((row.values, overlap * (row.values != 0))))
    assert found[0] == approx(found[1], abs=1e-12)


def test_widening_leaves_a_violated_bound_violated():
    driver = started(Model([1], [[1]], row_lower=10 * TOLERANCE), "primal")
    driver.engine.perturb()
    assert driver.vertex.lower[1] == 10 * TOLERANCE


@pytest.mark.parametrize("bound", [0, 1])
def test_only_a_run_of_degenerate_steps_perturbs_the_bounds(bound):
    driver = started(Model([-1], [[1]], row_upper=bound), "primal")
    driver.engine.perturbation.degenerate_steps = driver.vertex.total
    iterate(driver)
    assert driver.engine.perturbation.is_active == (bound == 0)


@pytest.mark.parametrize("cost", [0, 1])
def test_only_a_run_of_degenerate_steps_perturbs_the_costs(cost):
    driver = started(Model([cost], [[1]], row_lower=1), "dual")
    driver.engine.perturbation.degenerate_steps = PATIENCE
    iterate(driver)
    assert driver.engine.perturbation.is_perturbed == (cost == 0)


@pytest.mark.parametrize("is_old", [False, True])
def test_an_old_reference_framework_is_reset(is_old):
    driver = started(PACKING, "primal")
    iterate(driver)
    driver.pivot.iterations = LONGEST_REFERENCE * driver.vertex.m + is_old
    driver.engine.pricing.rescore_all()
    assert list(driver.engine.pricing.in_reference) == ([1, 0, 1] if is_old else [1, 1, 0])


def test_too_many_bad_weights_reset_the_reference_framework():
    driver = started(PACKING, "primal")
    pricing = driver.engine.pricing
    pricing.weight[:], pricing.bad_weights = 100.0, MOST_BAD_WEIGHTS
    iterate(driver)
    pricing.rescore_all()
    assert (pricing.weight == 1).all()


def test_a_row_chosen_by_a_weight_far_too_small_competes_again():
    driver = started(Model([1, 1], np.eye(2), row_lower=[1, 2]), "dual")
    driver.engine.pricing.weight[0] = 0.01
    driver.engine.pricing.rescore_all()
    iterate(driver)
    assert driver.pivot.iterations == 0
    iterate(driver)
    assert (driver.pivot.iterations, driver.pivot.position) == (1, 1)


@pytest.mark.parametrize("entry", [1, -1])
def test_a_free_variable_blocks_the_dual_step_in_either_direction(entry):
    driver = started(Model([1, 0], [[1, entry]], row_lower=1, col_lower=[0, -INF]), "dual")
    iterate(driver)
    assert (driver.pivot.entering, driver.vertex.x[1]) == (1, entry)


def test_a_second_pass_refines_x_and_y():
    driver = watch(generic_model(0), "primal")
    v, exact = driver.vertex, Recomputed(driver)
    v.gather_basis()
    v.basis_matrix.value[:] *= 1 + 1e-6  # factors that are good to six digits
    driver.factorization.factorize(v.basis_matrix)
    for passes, is_accurate in ((1, False), (2, True)):
        v.compute_x(driver.factorization, passes)
        v.compute_duals(driver.factorization, passes)
        assert (v.x == approx(exact.x, abs=1e-9)) == is_accurate
        assert (v.d == approx(exact.d, abs=1e-9)) == is_accurate
