from collections import Counter

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz import LimitError, ParameterError
from linkviz.experiments.generators import GENERATORS, generate


def graph_of(made):
    graph = nx.empty_graph(made.network.nodes)
    graph.add_edges_from(
        (made.network.nodes[i], made.network.nodes[j]) for i, j in made.network.links
    )
    return graph


def memberships(made):
    return Counter(node for group in made.groups.values() for node in group)


@pytest.mark.parametrize("name", GENERATORS)
def test_the_seed_decides_and_the_figures_are_true(name):
    made = generate(name, seed=1)
    assert made.network.fingerprint == generate(name, seed=1).network.fingerprint
    assert made.network.fingerprint != generate(name, seed=2).network.fingerprint
    assert set(memberships(made)) == set(made.network.nodes)
    edges = graph_of(made).edges
    outside = [not any(a in g and b in g for g in made.groups.values()) for a, b in edges]
    assert made.mixing == pytest.approx(np.mean(outside))
    assert made.degree == pytest.approx(made.network.degrees.mean())
    assert f"mixing {made.mixing:.3f}" in made.network.notes[0]


def test_the_sparsest_elc_network_has_exact_counts_and_connected_groups():
    made = generate("elc-128", degree=4, inside=0.5)
    groups = [graph_of(made).subgraph(group) for group in made.groups.values()]
    assert made.network.n_links == 256
    assert [(len(g), g.size(), nx.is_connected(g)) for g in groups] == [(32, 32, True)] * 4


def test_girvan_newman_meets_its_expectations():
    made = [generate("girvan-newman", mixing=0.25, seed=seed) for seed in range(10)]
    assert np.mean([one.degree for one in made]) == pytest.approx(16, abs=0.4)
    assert np.mean([one.mixing for one in made]) == pytest.approx(0.25, abs=0.015)


@pytest.mark.parametrize(("mixing", "each"), [(0.1, 2), (0.3, 3), (0.6, 5)])
def test_lfr_gives_what_was_asked(mixing, each):
    made = generate("lfr", mixing=mixing, memberships=each)
    assert Counter(memberships(made).values()) == {1: 900, each: 100}
    assert all(20 <= len(group) <= 60 for group in made.groups.values())
    assert 9.5 < made.degree <= 10.1  # links that cannot be placed are dropped
    assert made.mixing == pytest.approx(mixing, abs=0.015)
    assert 3 * np.median(made.network.degrees) < made.network.degrees.max() <= 50


def test_shared_nodes_of_balls_benchmark_have_the_same_degree():
    made = generate("ball", nodes=10000, overlapping=2000, balance=0.75)
    first, second = made.groups.values()
    assert (len(first - second), len(first & second), len(second - first)) == (6000, 2000, 2000)
    for part in (first - second, first & second, second - first):
        degrees = made.network.degrees[[made.network.index[node] for node in part]]
        assert degrees.mean() == pytest.approx(10, abs=0.3)
    assert made.mixing == 0


@pytest.mark.parametrize(
    ("name", "parameters", "cause"),
    [
        ("erdos", {}, "no generator"),
        ("lfr", {"mu": 0.1}, "no parameter 'mu'"),
        ("lfr", {"mixing": 2}, "mixing must be"),
        ("lfr", {"degree": 60}, "max_degree"),
        ("lfr", {"degree": 1}, "degree must be over"),
        ("lfr", {"min_size": 60}, "add up to 1100"),
        ("lfr", {"min_size": 500, "max_size": 900, "memberships": 4}, "too few groups"),
        ("elc-128", {"degree": 2}, "connected"),
        ("ball", {"overlapping": 1000}, "node of its own"),
    ],
)
def test_impossible_settings_name_the_cause(name, parameters, cause):
    with pytest.raises(ParameterError, match=cause):
        generate(name, **parameters)


def test_too_many_links_are_refused():
    with pytest.raises(LimitError, match="Lower nodes or degree"):
        generate("ball", nodes=10**6, degree=100)


def test_a_generated_network_says_how_to_make_it_again():
    network = generate("girvan-newman", mixing=1 / 3, seed=5).network
    assert eval(network.origin, {"linkviz": linkviz}).fingerprint == network.fingerprint
