"""Limits, the callback and the checks on options."""

import numpy as np
import pytest

from lpsolve import solve
from tests import oracle
from tests.oracle import ENGINE_ONLY, fingerprint

MODEL = oracle.disguised(oracle.random_model(3, "optimal", 20, 15), 3, decades=1)


def run(**options):
    return solve(MODEL, **ENGINE_ONLY, **options)


@pytest.mark.parametrize("limit", [0, 1, 7])
def test_a_solve_stops_at_the_iteration_limit_and_can_go_on(limit):
    stopped = run(iteration_limit=limit)
    assert (stopped.status, stopped.iterations, stopped.ray) == ("iteration_limit", limit, None)
    assert stopped.objective == pytest.approx(MODEL.c @ stopped.x + MODEL.offset)
    oracle.solve_and_check(MODEL, basis=stopped.basis)


def test_limits_that_suffice_change_nothing():
    free = run()
    assert fingerprint(run(iteration_limit=free.iterations, time_limit=1e6)) == fingerprint(free)


def test_no_time_means_no_iteration():
    result = run(time_limit=0)
    assert (result.status, result.iterations) == ("time_limit", 0)


def test_the_callback_sees_every_iteration_in_the_users_units():
    events = []
    result = run(callback=events.append)
    assert fingerprint(result) == fingerprint(run())
    assert [event.iteration for event in events] == list(range(1, result.iterations + 1))
    assert sum(event.phase == 1 for event in events) == result.stats.phase1_iterations > 0
    assert sum(event.leaving is None for event in events) == result.stats.bound_flips
    assert events[-1].objective == pytest.approx(result.objective)
    assert events[0].infeasibility > 0 == events[-1].infeasibility

    names = MODEL.col_names + MODEL.row_names
    points = [np.r_[event.x, MODEL.A @ event.x] for event in events]
    for event, move in zip(events[1:], np.diff(points, axis=0), strict=True):
        assert event.entering_name == names[event.entering]
        assert event.leaving_name == (None if event.leaving is None else names[event.leaving])
        assert event.step == pytest.approx(move[event.entering], abs=1e-6)
        assert event.objective == pytest.approx(MODEL.c @ event.x + MODEL.offset)


def test_callback_interval():
    events = []
    result = run(callback=events.append, callback_interval=3)
    assert [event.iteration for event in events] == list(range(3, result.iterations + 1, 3))


def test_returning_true_interrupts():
    result = run(callback=lambda event: event.iteration == 4)
    assert (result.status, result.iterations) == ("interrupted", 4)


def test_ctrl_c_keeps_the_work_so_far():
    def press(event):
        raise KeyboardInterrupt

    result = run(callback=press)
    assert (result.status, result.iterations) == ("interrupted", 1)
    assert result.basis == run(iteration_limit=1).basis


def test_an_error_in_the_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        run(callback=lambda event: 1 / 0)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("factor", "qr"),
        ("update", None),
        ("pricing", "best"),
        ("scale", "no"),
        ("nn_max", 0),
        ("nn_max", 2.5),
        ("nn_max", 10**9),
        ("time_limit", -1),
        ("time_limit", np.nan),
        ("iteration_limit", -1),
        ("callback_interval", 0),
    ],
)
def test_a_bad_option_is_named(name, value):
    with pytest.raises(ValueError, match=name):
        run(**{name: value})
