import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz import Network, against_chance, community_table, detect
from linkviz.analysis.rewiring import rewired
from tests.support import ROOT, random_network, sample


def test_rewiring_moves_the_links_and_keeps_the_rest():
    graph = nx.bipartite.gnmk_random_graph(40, 60, 301, seed=0)
    pairs = [*graph.edges, *[(b, a) for a, b in list(graph.edges)[:50]]]
    sides = np.arange(100) >= 40
    net = Network(graph, pairs, weights=np.arange(351), directed=True, sides=sides)
    other = rewired(net, np.random.default_rng(0))
    assert np.array_equal(other.degrees, net.degrees)
    assert np.array_equal(other.sides, net.sides)
    assert sorted(other.weights) == sorted(net.weights)
    assert (other.directions == 3).sum() == 50
    assert other.adjacency.multiply(net.adjacency).sum() < 0.25 * net.adjacency.sum()


@pytest.mark.parametrize("method", ["seeded-em", "scales"])
def test_noise_is_no_better_than_chance(method):
    scale_free = Network.from_networkx(nx.barabasi_albert_graph(400, 3, seed=1))
    for net in (random_network(1, 400, 1300), scale_free):
        verdict = against_chance(detect(net, method))
        assert not verdict["better"]
        assert verdict["chance_eq"] == pytest.approx(verdict["eq"], abs=0.03)


def test_a_random_tree_stays_a_tree_and_is_no_better_than_chance():
    grown = nx.barabasi_albert_graph(400, 1, seed=0)
    for tree in (Network.from_networkx(grown), Network(grown, list(grown.edges))):
        other = rewired(tree, np.random.default_rng(0))
        assert np.array_equal(other.degrees, tree.degrees)
        assert other.components.max() == 0
        assert not against_chance(detect(tree, "louvain"))["better"]


def test_planted_groups_are_better_than_chance():
    result = detect(linkviz.read_network(ROOT / "tests/data/planted/hard.txt"), "seeded-em")
    verdict = against_chance(result)
    assert verdict["better"] is True
    assert verdict["eq"] == linkviz.score(result)["eq"]
    assert verdict["z"] > 10


def test_a_ladder_is_judged_by_its_best_rung():
    ladder = linkviz.fit(sample("lesmis"), "scales", weighted=True)
    rungs = [ladder.result(scale=rung) for rung in range(len(ladder.evidence.rungs))]
    verdict = against_chance(rungs[-1])
    assert verdict["better"]
    assert verdict["eq"] == max(linkviz.score(rung)["weighted_eq"] for rung in rungs)


@pytest.mark.parametrize(
    ("method", "choice"),
    [("elc", {"n_communities": 2}), ("ldc", {"centres": [3, 77]})],
)
def test_a_hand_picked_choice_carries_over_and_the_seed_decides(method, choice):
    result = detect(sample("karate"), method, **choice)
    assert (
        against_chance(result, seed=1) == against_chance(result, seed=1) != against_chance(result)
    )


def test_a_clique_comes_back_and_a_piece_of_noise_does_not():
    graph = nx.disjoint_union(nx.gnm_random_graph(120, 600, seed=0), nx.complete_graph(8))
    graph.add_edge(0, 120)
    result = detect(Network.from_networkx(graph), "louvain")
    stability = community_table(result, stability=True)["Stability"]
    clique = result.communities.index(frozenset(map(str, range(120, 128))))
    assert stability[clique] == 1
    assert stability.drop(clique).mean() < 0.3


def test_the_tables_count_the_sides_apart_and_show_names():
    net = Network("abxyz", [(a, b) for a in (0, 1) for b in (2, 3, 4)], sides=[0, 0, 1, 1, 1])
    result = detect(net, "elc", n_communities=1).named({0: "=all"})
    row = community_table(result).loc[0]
    assert row[["Name", "Side 1", "Side 2", "Density"]].tolist() == ["=all", 2, 3, 0.6]
    assert linkviz.node_table(result)["Side"].tolist() == [1, 1, 2, 2, 2]
