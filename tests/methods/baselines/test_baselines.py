import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.core.cover import membership_matrix
from linkviz.methods import node_sets
from linkviz.methods.baselines import copra, cpm_maximal, cpm_small, infomap
from linkviz.scores.quality import eq
from tests.methods import plain_labels as plain
from tests.support import network, random_network, sample

NEEDS_INFOMAP = pytest.mark.skipif(bool(infomap.missing()), reason="infomap is not installed")
PARTITIONS = ["lpa", "louvain", pytest.param("infomap", marks=NEEDS_INFOMAP)]


@pytest.mark.parametrize("k", [3, 4, 5, 6])
def test_cpm_matches_networkx(k):
    dense = [random_network(seed, 24, 70 + 15 * seed) for seed in range(7)]
    for case in [*dense, *plain.assorted()[:16], sample("lesmis"), sample("football")]:
        expected = nx.community.k_clique_communities(nx.Graph(case.links.tolist()), k)
        found = linkviz.detect(case, "cpm", k=k).membership
        assert plain.groups_of(found) == sorted(map(sorted, expected))


def test_cpm_counts_its_cliques():
    complete = linkviz.Network.from_networkx(nx.complete_graph(7))
    assert [linkviz.fit(complete, "cpm", k=k).evidence.n_cliques for k in (3, 4, 5)] == [35, 35, 1]


def test_the_forecast_of_triangles_is_close():
    football = sample("football")
    counted = linkviz.fit(football, "cpm").evidence.n_cliques
    assert cpm_small.forecast(football)[1] == pytest.approx(counted, rel=0.1)


def test_cpm_refuses_too_many_maximal_cliques_and_names_what_works(monkeypatch):
    monkeypatch.setattr(cpm_maximal, "MAX_CLIQUES", 100)
    case = linkviz.Network.from_networkx(nx.complete_multipartite_graph(*[3] * 7))
    with pytest.raises(linkviz.LimitError, match="k=4"):
        linkviz.fit(case, "cpm", k=5)
    assert linkviz.detect(case, "cpm", k=4).n_communities == 1


def test_a_copra_run_matches_the_plain_version():
    for seed, case in enumerate(plain.assorted()):
        v = 1 + seed % 3
        held, rounds = copra.propagate(case, v, np.random.default_rng(seed))
        assert (plain.groups_of(held), rounds) == plain.copra(case, v, np.random.default_rng(seed))


def test_copra_keeps_its_best_run_with_connected_and_unnested_communities():
    dolphins = sample("dolphins")
    result = linkviz.detect(dolphins, "copra", v=3, runs=8)
    qualities = [run.eq for run in result.evidence.runs]
    assert min(qualities) < max(qualities) == pytest.approx(eq(dolphins, result.membership))
    graph, groups = nx.Graph(dolphins.links.tolist()), plain.groups_of(result.membership)
    assert all(nx.is_connected(graph.subgraph(group)) for group in groups)
    assert not any(a is not b and set(a) <= set(b) for a in groups for b in groups)


def test_ilcd_matches_the_plain_version():
    for case in [*plain.assorted(), sample("karate"), sample("dolphins")]:
        result = linkviz.detect(case, "ilcd")
        assert plain.groups_of(result.membership) == plain.ilcd(case)
        arrived, started, absorbed = result.evidence.history[-1]
        assert (arrived, started - absorbed) == (case.n_links, result.n_communities)


@pytest.mark.parametrize("method", PARTITIONS)
def test_partitions_find_a_ring_of_cliques(method):
    ring = linkviz.Network.from_networkx(nx.ring_of_cliques(4, 8))
    found = plain.groups_of(linkviz.detect(ring, method).membership)
    assert found == np.arange(32).reshape(4, 8).tolist()


@pytest.mark.parametrize("method", PARTITIONS)
@pytest.mark.parametrize("scale", [1, 1e300])
def test_partitions_follow_weights_when_asked(method, scale):
    links = list(nx.complete_graph(8).edges)
    weights = [scale * (1 if a % 2 == b % 2 else 0.01) for a, b in links]
    case = linkviz.Network("abcdefgh", links, weights=weights)
    assert linkviz.detect(case, method).n_communities == 1
    found = linkviz.detect(case, method, weighted=True).communities
    assert set(found) == {frozenset("aceg"), frozenset("bdfh")}


def test_lpa_counts_its_sweeps():
    # One sweep makes the two ends agree, and a second finds nothing to change.
    assert linkviz.fit(network("ab"), "lpa").evidence.steps[-1] == {"Sweeps": 2, "Labels": 1}


@pytest.mark.parametrize("name", ["dolphins", "lesmis", "netscience"])
def test_lpa_ends_with_every_node_on_a_commonest_label(name):
    case = sample(name)
    weights = np.ones(case.n_links) if case.weights is None else case.weights
    held = linkviz.detect(case, "lpa", weighted=case.weights is not None).membership.toarray()
    pull = np.zeros(held.shape)
    for one, other in case.links.T, case.links.T[::-1]:
        np.add.at(pull, one, weights[:, None] * held[other])
    assert (pull * held).sum(axis=1) == pytest.approx(pull.max(axis=1))


@pytest.mark.parametrize(
    ("name", "resolution"), [("football", 1), ("football", 2), ("celegans", 1)]
)
def test_louvain_is_as_good_as_that_of_networkx(name, resolution):
    case = sample(name)
    graph = nx.Graph(case.links.tolist())
    result = linkviz.detect(case, "louvain", resolution=resolution)
    theirs = nx.community.louvain_communities(graph, resolution=resolution, seed=0)
    ours, theirs = (
        nx.community.modularity(graph, groups, resolution=resolution)
        for groups in (plain.groups_of(result.membership), theirs)
    )
    assert ours > theirs - 0.02
    assert result.evidence.steps[-1]["EQ"] == pytest.approx(linkviz.score(result)["eq"])


def test_a_higher_resolution_gives_louvain_more_communities():
    low, high = (linkviz.detect(sample("karate"), "louvain", resolution=r) for r in (0.5, 2))
    assert low.n_communities < high.n_communities


def test_without_its_package_infomap_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(infomap, "find_spec", lambda _: None)
    with pytest.raises(linkviz.LinkvizError, match="pip install infomap"):
        linkviz.detect(network("ab"), "infomap")


def test_equal_nested_and_disconnected_node_sets():
    membership = membership_matrix(5, [[0, 1], [0, 1, 3, 4], [], [2, 3], [2, 3]])
    assert plain.groups_of(node_sets.outermost(membership)) == [[0, 1, 3, 4], [2, 3]]
    labels, merged = node_sets.merge_equal(np.array([0, -1, 4, 1]), membership)
    assert labels.tolist() == [0, -1, 3, 1]
    assert plain.groups_of(merged) == [[0, 1], [0, 1, 3, 4], [2, 3]]
    pieces = node_sets.connected_pieces(network("ab bc cd de"), membership)
    assert plain.groups_of(pieces) == [[0, 1], [0, 1], [2, 3], [2, 3], [3, 4]]
