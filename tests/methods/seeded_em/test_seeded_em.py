import zlib
from functools import cache
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import linkviz
from linkviz.experiments.generators import generate
from linkviz.methods import local_moves, modularity
from linkviz.methods.seeded_em import joining, sampling, sparse_em
from tests.methods.model import plain
from tests.support import ROOT, random_network, sample


@cache
def planted(name):
    folder = ROOT / "tests" / "data" / "planted"
    pairs, groups = (
        [line.split() for line in (folder / file).read_text().splitlines()]
        for file in (f"{name}.txt", f"{name}.groups.txt")
    )
    return linkviz.Network.from_pairs(pairs), [set(group) for group in groups]


def cliques_around_a_hub(count, size):
    cliques = [["hub", *(f"{c}.{n}" for n in range(size - 1))] for c in range(count)]
    pairs = [pair for clique in cliques for pair in combinations(clique, 2)]
    return linkviz.Network.from_pairs(pairs), set(map(frozenset, cliques))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("name", "nmi", "f1"), [("easy", 0.99, 0.97), ("mixed", 0.95, 0.92), ("hard", 0.85, 0.82)]
)
def test_planted_groups(name, nmi, f1, seed):
    net, groups = planted(name)
    scores = linkviz.score(linkviz.detect(net, "seeded-em", seed=seed), groups)
    assert scores["nmi"] >= nmi
    assert scores["overlap_f1"] >= f1


@pytest.mark.parametrize(
    ("mixing", "memberships", "nmi", "f1"),
    [(0.1, 2, 0.98, 0.95), (0.3, 2, 0.91, 0.85), (0.3, 3, 0.80, 0.75)],
)
def test_fresh_graphs_of_the_same_kind(mixing, memberships, nmi, f1):
    made = generate("lfr", mixing=mixing, memberships=memberships)
    scores = linkviz.score(linkviz.detect(made.network, "seeded-em"), made.groups)
    assert scores["nmi"] >= nmi
    assert scores["overlap_f1"] >= f1


@pytest.mark.parametrize(
    ("name", "eq"), [("karate", 0.412), ("dolphins", 0.476), ("polbooks", 0.5), ("football", 0.599)]
)
def test_eq_keeps_up_with_em_straight_from_louvain(name, eq):
    assert linkviz.score(linkviz.detect(sample(name), "seeded-em"))["eq"] > eq - 0.01


def test_football_has_twelve_communities():
    assert linkviz.detect(sample("football"), "seeded-em").n_communities == 12


@pytest.mark.parametrize(("count", "size"), [(2, 4), (2, 5), (3, 4), (12, 5)])
def test_a_hub_belongs_to_every_clique_around_it(count, size):
    net, cliques = cliques_around_a_hub(count, size)
    for seed in range(3):
        assert set(linkviz.detect(net, "seeded-em", seed=seed).communities) == cliques


def test_a_link_between_two_cliques_is_a_bridge():
    pairs = [*combinations("abcde", 2), *combinations("fghij", 2), "ef"]
    result = linkviz.detect(linkviz.Network.from_pairs(pairs), "seeded-em")
    assert not result.overlapping_nodes
    assert result.network.links[result.bridges].tolist() == [[4, 5]]


@pytest.mark.parametrize("seed", range(6))
def test_exactly_the_nodes_with_links_have_communities(seed):
    net = random_network(seed, nodes=150, links=100 + 60 * seed)
    result = linkviz.detect(net, "seeded-em")
    assert np.array_equal(result.memberships_per_node > 0, net.degrees > 0)


@pytest.mark.parametrize("unit", [1, 1e-300, 1e300])
def test_weights_reveal_groups_in_a_complete_graph_whatever_their_unit(unit):
    links = list(combinations(range(12), 2))
    weights = [unit * (9 if i // 6 == j // 6 else 1) for i, j in links]
    net = linkviz.Network("abcdefghijkl", links, weights=weights)
    assert linkviz.detect(net, "seeded-em").n_communities == 1
    found = linkviz.detect(net, "seeded-em", weighted=True).communities
    assert set(found) == {frozenset("abcdef"), frozenset("ghijkl")}


def test_the_implied_resolution_of_two_triangles_and_a_link():
    adjacency = nx.to_scipy_sparse_array(nx.barbell_graph(3, 0), dtype=float)
    implied = modularity.implied_resolution(adjacency, np.repeat([0, 1], 3))
    assert implied == pytest.approx((12 / 7 - 2 / 7) / np.log(6))
    assert modularity.implied_resolution(adjacency, np.zeros(6, int)) is None


def test_pieces_of_a_random_group_are_joined_and_true_groups_are_not():
    graph = nx.planted_partition_graph(6, 150, 0.04, 0.001, seed=0)
    adjacency = nx.to_scipy_sparse_array(graph, nodelist=range(900), dtype=float)
    truth = np.arange(900) // 150
    assert np.array_equal(joining.rejoined(adjacency, np.arange(900) // 75), truth)


def test_large_sparse_groups_come_out_whole():
    graph = nx.planted_partition_graph(6, 150, 0.03, 0.001, seed=0)
    evidence = linkviz.fit(linkviz.Network.from_networkx(graph), "seeded-em").evidence
    assert evidence.rounds[-1].n_groups > 6, "Louvain left nothing to join"
    assert evidence.groups.max() + 1 == 6


def test_joining_does_not_melt_a_tree_like_network():
    evidence = linkviz.fit(sample("power"), "seeded-em").evidence
    assert evidence.groups.max() + 1 > 0.9 * evidence.rounds[-1].n_groups


def test_groups_with_no_more_links_between_them_than_chance_stay_apart():
    graph = nx.planted_partition_graph(2, 200, 0.03, 0.02, seed=0)
    adjacency = nx.to_scipy_sparse_array(graph, nodelist=range(400), dtype=float)
    truth = np.arange(400) // 200
    assert np.array_equal(joining.rejoined(adjacency, truth), truth)


def test_dense_groups_stay_apart_however_many_links_they_share():
    rates = np.kron(np.eye(4), [[0.9, 0.25], [0.25, 0.9]]) + 0.01
    graph = nx.stochastic_block_model([25] * 8, rates, seed=0)
    adjacency = nx.to_scipy_sparse_array(graph, nodelist=range(200), dtype=float)
    truth = np.arange(200) // 25
    assert np.array_equal(joining.rejoined(adjacency, truth), truth)


@pytest.mark.parametrize(
    ("name", "digest"), [("lesmis", 3939451837), ("celegans", 1024664821), ("power", 2956434425)]
)
def test_a_seed_gives_the_link_labels_that_were_released(name, digest):
    net = sample(name)
    result = linkviz.detect(net, "seeded-em", weighted=net.weights is not None)
    assert zlib.crc32(result.link_labels.astype("<i8").tobytes()) == digest


@pytest.mark.parametrize("strongest", [3, 300])
def test_the_samplers_odds_are_those_of_its_model(strongest):
    """The last node of a sweep is drawn given all the others, so its odds can be enumerated."""
    net, rng = sample("karate"), np.random.default_rng(0)
    last, n_groups = net.n_nodes - 1, 4
    starts, neighbours, _ = net.neighbours
    weights = rng.uniform(0.5, 1.5, len(neighbours))
    level = local_moves.first_level(net.adjacency)._replace(weights=weights)
    chain = sampling.new_chain(level, rng.integers(n_groups, size=net.n_nodes))
    boosts, log_prior = rng.uniform(1, strongest, n_groups), np.array([0.0, 0.5, 0.2, -1, -2])
    log_boosts = np.log1p(boosts[:, None] / np.arange(1, 26))
    draws = rng.random(net.n_nodes), np.zeros(n_groups)
    model = sampling.Model(boosts, log_boosts, log_prior, *draws)
    sampling._sweep(level, model, chain, sampling.new_scratch(n_groups))

    held = [set(groups[:size]) for size, *groups in chain.held]
    odds, total = np.zeros(n_groups), 0
    for chosen in (s for size in range(1, 5) for s in combinations(range(n_groups), size)):
        score = log_prior[len(chosen) - 1]
        score += (chain.first[last] in chosen) * sampling._ANCHOR / net.n_links
        for other, weight in zip(neighbours[starts[last] :], weights[starts[last] :], strict=True):
            boost = sum(boosts[group] for group in held[other] & set(chosen))
            score += weight * np.log1p(boost / len(chosen) / len(held[other]))
        odds[list(chosen)] += np.exp(score)
        total += np.exp(score)
    found = np.bincount(chain.candidates[last], chain.odds[last], n_groups)
    assert found == pytest.approx(odds / total, abs=1e-4)


def test_sparse_em_matches_the_dense_formula():
    net, rng = sample("lesmis"), np.random.default_rng(0)
    counts = rng.random((net.n_nodes, 5)) * (rng.random((net.n_nodes, 5)) < 0.6)
    start = sparse.csr_array(counts)
    shared = sparse_em.shared_groups(net.links, start)
    found, losses = sparse_em.expected_counts(start, shared, net.weights, np.full(net.n_links, 0.1))

    adjacency = np.zeros((net.n_nodes, net.n_nodes))
    adjacency[tuple(net.links.T)] = adjacency[tuple(net.links.T[::-1])] = net.weights
    for found_loss in losses:
        last = counts
        loss, counts = plain.poisson_step(adjacency, plain.propensities(counts), stray=0.1)
        assert found_loss == pytest.approx(loss, rel=1e-6)
    np.testing.assert_allclose(found.toarray(), last, atol=1e-4)
