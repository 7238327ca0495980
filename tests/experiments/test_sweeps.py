import time

import pytest

import linkviz
from linkviz import LimitError, ParameterError
from linkviz.core import progress
from linkviz.drawing.figures.comparison import sweep_figure
from linkviz.experiments.generators import generate
from linkviz.experiments.parallel import run_all
from linkviz.experiments.sweeps import needs_count, sweep
from linkviz.scores import score


@pytest.fixture(scope="module")
def runs():
    return sweep("elc-128", "inside", [0.9, 0.6], ["cpm", "lpa"], seeds=2, settings={"degree": 6})


def test_each_row_is_what_a_run_on_its_own_gives(runs):
    assert len(runs) == 8
    for row in runs.itertuples():
        made = generate("elc-128", degree=6, inside=row.inside, seed=row.seed)
        alone = score(linkviz.detect(made.network, row.method, seed=row.seed), made.groups)
        assert (row.nmi, row.eq, row.mixing_obtained) == (alone["nmi"], alone["eq"], made.mixing)


def test_the_figure_draws_the_mean_in_a_band_of_one_deviation(runs):
    band, line, *_ = sweep_figure(runs, "inside", "eq", ("x", "y")).data
    values = runs.query("method == 'cpm' and inside == 0.6")["eq"]
    assert (line.x[0], line.y[0]) == pytest.approx((0.6, values.mean()))
    assert band.y[0] - band.y[-1] == pytest.approx(2 * values.std())


def test_only_models_of_a_given_size_are_told_the_count():
    assert [m.name for m in linkviz.list_methods() if needs_count(m)] == ["nmf", "ball"]


def test_a_refusal_is_a_row(monkeypatch):
    monkeypatch.setenv("LINKVIZ_MAX_GB", "0")
    (row,) = sweep("elc-128", "inside", [0.9], ["lc"], seeds=1).itertuples()
    assert "GB of memory" in row.error


def test_bad_sweeps_are_refused():
    with pytest.raises(ParameterError, match="at least one"):
        sweep("lfr", "mixing", [], ["lc"])
    with pytest.raises(ParameterError, match="connected"):
        sweep("elc-128", "degree", [1], ["lc"])
    with pytest.raises(LimitError, match="runs"):
        sweep("lfr", "nodes", range(100, 200), ["lc"], seeds=100)


def test_a_listener_sees_progress_and_can_abandon_the_tasks():
    started = []

    def endless():
        started.append(True)
        while True:
            progress.report(0.5, "Working")
            time.sleep(0.001)

    def stop(fraction, _stage):
        if fraction > 0:
            raise KeyboardInterrupt

    with progress.listening(stop), pytest.raises(KeyboardInterrupt):
        run_all([endless] * 20, "tasks")
    assert 0 < len(started) < 20
