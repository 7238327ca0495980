import json

import networkx as nx
import pytest

import linkviz
from linkviz.cli import main, scales
from linkviz.methods.spec import Cost
from tests.support import sample


@pytest.fixture
def run(capsys):
    return lambda line: (main(line.split()), *capsys.readouterr())


def test_the_ladder_is_printed_and_a_rung_can_be_picked(run):
    result = linkviz.detect(sample("football"), "scales", scale=1)
    document = json.loads(run("detect football --method scales --scale 1 --json")[1])
    assert list(map(set, document["communities"])) == result.communities
    assert len(document["scales"]["rungs"]) == result.details["n_scales"]
    out = run("detect football --method scales --scale 1")[1]
    [shown] = [line.split() for line in out.splitlines() if line.endswith("shown")]
    assert shown[:2] == ["1", str(result.n_communities)]
    assert f"Scale {result.evidence.suggested} is suggested" in out


def test_a_blob_from_elc_points_to_scales_unless_it_was_asked_for(run):
    assert "linked nodes in one community. Try --method scales," in run("detect adjnoun")[2]
    assert "scales" not in run("detect karate")[2]
    assert "scales" not in run("detect karate --n-communities 1")[2]


def test_a_slow_elc_points_to_scales_before_it_starts(run, monkeypatch):
    def forecast(_, method, **parameters):
        return Cost({"elc": 300, "scales": 4}[method], 1, "")

    monkeypatch.setattr(scales, "estimate", forecast)
    first = run("detect lesmis")[2].splitlines()[0]
    assert first.endswith("5 minutes here; --method scales --weighted would take about 4 s.")


def test_a_refusal_points_to_scales_only_if_that_would_run(run, monkeypatch, tmp_path):
    file = tmp_path / "dense.txt"
    nx.write_edgelist(nx.complete_graph(100), file, data=False)
    network = linkviz.read_network(file)
    needed = linkviz.estimate(network, "scales").bytes / 1e9
    for limit, points in (1.1 * needed, True), (0.9 * needed, False):
        monkeypatch.setenv("LINKVIZ_MAX_GB", str(limit))
        status, _, err = run(f"detect {file}")
        assert status
        assert "LINKVIZ_MAX_GB" in err
        assert ("--method scales would take" in err) == points
