"""Each example shows what its first line promises."""

from fractions import Fraction

import numpy as np
import pytest

from lpsolve import Model
from lpsolve.teaching import example, examples, explain
from tests.cli.helpers import run
from tests.teaching.rational import Form, prose


def story(name, **options):
    opening, *steps, end = explain(example(name), **options)
    return opening, steps, end


def test_the_command_lists_them():
    listing = " ".join(run("explain").stdout.split())
    assert all(f"{name} {lesson}" in listing for name, lesson in examples().items())
    with pytest.raises(ValueError, match="there are workshop"):
        example("shop")


def test_workshop_can_be_drawn():
    assert example("workshop").num_cols == 2 and story("workshop")[2].objective == Fraction(65, 2)


def test_production_duals_are_the_worth_of_a_resource():
    model, end = example("production"), story("production")[2]
    model.row_upper[model.row_names.index("bench")] += 1
    assert explain(model)[-1].objective - end.objective == end.duals["bench"] > 0


def test_diet_has_surpluses_and_a_bound_flip():
    opening, steps, end = story("diet")
    assert "minimize" in prose(opening) and "- s_energy = 20" in prose(opening)
    assert any(step.leaving is None for step in steps) and end.duals["energy"] > 0


def test_transport_is_triangular_and_whole_and_has_other_optima():
    _, steps, end = story("transport")
    for step in steps:
        assert all(value.denominator == 1 for value in step.values.values())
        left = Form(example("transport")).matrix(step.basis) != 0
        while len(left):
            (i, *_) = np.flatnonzero(left.sum(axis=1) == 1)
            left = np.delete(left, i, 0)[:, ~left[i]]
    assert end.alternatives == ("south_b",) and "There are alternative optima" in prose(end)


def test_phase_1_comes_before_phase_2():
    opening, steps, _ = story("phase-1")
    assert opening.infeasibility > 0 and [step.phase for step in steps] == [1, 2, 2]


def test_degenerate_has_a_tie_and_then_a_step_of_zero():
    first, second, _ = story("degenerate")[1]
    assert "tie with s_second" in prose(first) and second.values == first.values


def test_beales_example_cycles_until_blands_rule_takes_over():
    _, steps, end = story("cycling")
    assert set(steps[6].basis) == set(steps[0].basis)
    assert [step.iteration for step in steps if "is cycling" in prose(step)] == [6]
    assert [step.rule for step in steps] == ["dantzig"] * 6 + ["bland"] * (len(steps) - 6)
    assert end.objective == Fraction(-1, 20)


def test_klee_minty_visits_every_corner():
    opening, steps, _ = story("klee-minty")
    assert len({tuple(record.values.values()) for record in [opening, *steps]}) == 8


@pytest.mark.parametrize("n", range(1, 9))
def test_klee_minty_takes_two_to_the_n_less_one_pivots(n):
    i, j = np.indices((n, n))
    cube = np.tril(2.0 ** (i - j + 1), -1) + np.eye(n)
    sides = 5.0 ** np.arange(1, n + 1)
    model = Model(2.0 ** np.arange(n)[::-1], cube, row_upper=sides, maximize=True)
    end = explain(model, iterations=range(0))[-1]
    assert (end.iterations, end.objective) == (2**n - 1, 5**n)


@pytest.mark.parametrize(("name", "code"), [("workshop", 0), ("infeasible", 3), ("unbounded", 4)])
def test_the_command_prints_the_records_and_exits_with_their_verdict(name, code):
    outcome = run("explain", name, "--tableau")
    assert outcome.exit_code == code
    assert outcome.stdout == f"{explain(example(name), tableau=True)}\n"


def test_block_triangular_ends_with_two_blocks():
    end = story("block-triangular", factorization=True, factor="btf")[2]
    assert "blocks of size 2 and 2." in prose(end)
