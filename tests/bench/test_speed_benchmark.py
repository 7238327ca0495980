"""The benchmark's bookkeeping. No test here depends on how long anything takes."""

from tests.bench.speed import jobs
from tests.bench.speed.bench import Bench, Run
from tests.support import sample


def test_a_case_runs_in_its_own_process_and_reports_its_answer(tmp_path):
    run = Bench(tmp_path).time("peer", "karate", "networkx_cpm", k=3)
    ours = jobs.detect(sample("karate"), "cpm", k=3)
    assert run.answer["communities"] == 3
    assert run.answer["digest"] == ours.answer(ours.run())["digest"]
    assert 1e7 < run.bytes < 1e11


def test_verdicts(tmp_path):
    bench = Bench(tmp_path)
    ours = Run("ours", "net", seconds=1, bytes=2e9, answer={"density": 0.5})
    peer = Run("peer", "net", seconds=8, answer={"density": 0.5})
    bench.faster(ours, peer, 5)
    bench.faster(ours, peer, 10)
    bench.faster(ours, Run("absent", "net", failure="not installed"), 5)
    bench.within(ours, 1)
    bench.agree(ours, peer, "density")
    assert bench.sound
    bench.agree(ours, Run("other", "net", answer={"density": 0.4}), "density")
    assert not bench.sound
    verdicts = [verdict.strip("*") for *_, verdict in bench.verdicts]
    assert verdicts == ["met", "missed", "not measured", "missed", "agree", "differ"]


def test_growth_is_not_judged_on_runs_that_found_one_community(tmp_path):
    bench, small = Bench(tmp_path), Run("ours", "small", cpu=1, answer={"communities": 5})
    for cpu, count in (12, 50), (20, 50), (12, 1):
        bench.grows(small, Run("ours", "large", cpu=cpu, answer={"communities": count}), 15)
    assert [verdict for *_, verdict in bench.verdicts] == ["met", "**missed**", "not measured"]
