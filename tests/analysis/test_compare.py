import json

import networkx as nx
import pytest

import linkviz
from linkviz import InputError, ParameterError
from linkviz.analysis import comparison
from linkviz.analysis.comparison import compare
from linkviz.cli import main
from linkviz.scores import SCORES, score
from tests.support import network, nmi, sample


@pytest.fixture(scope="module")
def on_karate():
    karate = sample("karate")
    groups = iter(karate.groups("faction").values())  # can be read only once
    return compare(karate, ["lc", "ldc", "cpm"], reference=groups)


def test_the_table_holds_each_methods_own_scores(on_karate):
    karate, table = sample("karate"), on_karate.table()
    assert list(table.columns) == [*(key for key in SCORES if key in table), "seconds"]
    assert (table["seconds"] > 0).all()
    for name, row in table.drop(columns="seconds").iterrows():
        assert dict(row) == score(linkviz.detect(karate, name), karate.groups("faction"))
    assert table["nmi"].round(3).tolist() == [0.309, 0.556, 0.174]


def test_the_best_is_the_lowest_where_lower_is_better(on_karate):
    best = on_karate.best()
    assert (best["partition_density"], best["eq"], best["mdl"]) == (["lc"], ["ldc"], ["ldc"])
    assert best["overlap_f1"] == ["lc", "ldc", "cpm"]
    assert "n_communities" not in best


def test_only_known_groups_rank_methods(on_karate):
    assert on_karate.closest()["nmi"] == ["ldc"]
    assert not on_karate.closest().keys() & {"eq", "mdl", "partition_density", "seconds"}
    blind = compare(sample("karate"), ["lc", "ldc"])
    assert blind.closest() == {}
    assert "small" in blind.favours()["partition_density"]


def test_the_composite_scales_each_part_by_its_best(on_karate):
    parts = on_karate.composite()
    assert parts.max().to_dict() == {"nmi": 1, "overlap_modularity": 1, "partition_density": 1}
    assert parts.loc["lc", "nmi"] == pytest.approx(0.309 / 0.556, abs=0.002)
    nothing_found = compare(network("ab bc"), "cpm").composite()
    assert nothing_found.to_numpy().tolist() == [[0, 0]]


def test_agreement_is_one_result_scored_against_another(on_karate):
    lc, ldc, _ = on_karate.results.values()
    assert on_karate.agreement().loc["ldc", "lc"] == pytest.approx(nmi(lc, ldc.communities))
    assert on_karate.agreement("omega").loc["lc", "ldc"] == score(lc, ldc.communities)["omega"]


def test_a_graph_and_its_groups_score_as_they_do_in_score():
    graph, groups = nx.barbell_graph(4, 0), [range(4), range(4, 13)]  # the second is mostly absent
    (run,) = compare(graph, "cpm", reference=groups).runs
    assert run.scores == score(run.result, groups)
    assert run.scores["matching_ratio"] == 1


def test_weights_and_sides_add_their_own_scores():
    # Two links apart, of weights 3 and 1: Q = 1 − (6/8)² − (2/8)².
    pairs = linkviz.Network("abcd", [(0, 1), (2, 3)], weights=[3, 1])
    assert compare(pairs, "louvain").table().loc["louvain", ["eq", "weighted_eq"]].tolist() == [
        0.5,
        0.375,
    ]
    table = compare(network("ax ay bx by"), ["lc", ("lc", {"two_mode": True})]).table()
    assert table["two_mode_density"].fillna(-1).tolist() == [-1, 1]


def test_a_hand_picked_result_is_a_row():
    picked = linkviz.detect(sample("karate"), "elc", n_communities=2)
    table = compare(sample("karate"), [picked, picked, "elc"]).table()
    assert list(table.index) == ["elc (n_communities=2)", "elc (n_communities=2) #2", "elc"]
    assert table["eq"].round(4).tolist() == [0.2756, 0.2756, 0.2803]
    assert table["seconds"].isna().tolist() == [True, True, False]


def test_a_hand_picked_rung_stands_beside_the_suggested_one():
    coarsest = linkviz.detect(sample("football"), "scales", scale=0)
    counts = compare(sample("football"), [coarsest, "scales"]).table()["n_communities"]
    assert counts["scales (scale=0)"] == coarsest.n_communities < counts["scales"]


def test_a_refusal_or_a_fault_loses_no_other_method(monkeypatch):
    def fit(net, method, **values):
        return 1 / 0 if method == "ldc" else linkviz.fit(net, method, **values)

    monkeypatch.setattr(comparison, "fit", fit)
    found = compare(sample("karate"), [("lc", {"weighted": True}), "ldc", "cpm"])
    assert list(found.results) == ["cpm"]
    assert "no weights" in found.errors["lc (weighted=true)"]
    assert "ZeroDivisionError" in found.errors["ldc"]


@pytest.mark.parametrize("methods", [["lc", "nope"], [("lc", {"k": 3})], [3], []])
def test_a_mistaken_call_is_raised(methods):
    with pytest.raises(ParameterError):
        compare(sample("karate"), methods)


def test_a_result_from_another_network_is_refused():
    with pytest.raises(InputError, match="another network"):
        compare(sample("karate"), [linkviz.detect(sample("dolphins"), "cpm")])


def test_the_command_crowns_no_method_by_eq_and_reports_refusals(capsys):
    assert main(["compare", "karate", "--method", "lc,ldc", "--method", "lc weighted=true"]) == 0
    printed = capsys.readouterr()
    lines = [line.split() for line in printed.out.splitlines()]
    assert ["EQ", "0.260", "0.276"] in lines
    assert ["NMI", "0.309", "0.556*"] in lines
    assert "MDL favours few communities" in printed.out
    assert "lc (weighted=true) gave no result" in printed.err


def test_the_command_prints_json(capsys):
    assert main(["compare", "karate", "--method", "lc", "--method", "cpm k=4", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert [run["label"] for run in document["runs"]] == ["lc", "cpm (k=4)"]
    assert document["runs"][0]["scores"]["n_communities"] == 8
    assert document["agreement"]["lc"]["lc"] == 1


def test_the_command_fails_when_nothing_ran(capsys):
    assert main(["compare", "karate", "--method", "lc weighted=true"]) == 1
    assert capsys.readouterr().err.count("\n") == 1
