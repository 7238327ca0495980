import gc
import weakref

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz import Network
from tests.support import network, random_network


def test_links_are_simplified_and_the_notes_say_how():
    net = Network("abc", [(2, 0), (1, 1), (0, 2), (1, 0)], weights=[1, 9, 4, 2])
    assert net.links.tolist() == [[0, 1], [0, 2]]
    assert net.weights.tolist() == [2, 4]
    assert "1 loop" in net.notes[0]
    assert "1 repeated" in net.notes[1]
    assert "largest weight" in net.notes[1]


def test_names_sort_naturally_and_stay_distinct():
    net = Network.from_pairs([("n10", "n2"), ("7", "007"), ("N2", "10")])
    assert net.nodes == ("007", "7", "10", "N2", "n2", "n10")


def test_networkx_keeps_order_attributes_and_isolated_nodes():
    graph = nx.DiGraph()
    graph.add_nodes_from([("z", {"side": "x"}), ("lone", {}), ("a", {"side": "x"})])
    graph.add_edges_from([("z", "a"), ("a", "z")])
    net = Network.from_networkx(graph)
    assert (net.nodes, net.links.tolist()) == (("z", "lone", "a"), [[0, 2]])
    assert net.groups("side") == {"x": {"z", "a"}}
    assert "direction" in net.notes[0]


def test_neighbours_are_ascending_and_name_their_links():
    net = random_network(1)
    starts, nodes, links = net.neighbours
    for node in range(net.n_nodes):
        row = slice(starts[node], starts[node + 1])
        assert net.links[links[row]].tolist() == [sorted((node, v)) for v in sorted(nodes[row])]


def test_largest_component():
    kept = network("ab xy yz").largest_component()
    assert (kept.nodes, kept.links.tolist()) == (("x", "y", "z"), [[0, 1], [1, 2]])
    assert "2 nodes and 1 link" in kept.notes[-1]


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Network(["a", "a"], []), "both named 'a'"),
        (lambda: Network("ab", [(0, 2)]), "indices from 0 to 1"),
        (lambda: Network("ab", [(0.5, 1)]), "indices"),
        (lambda: Network("ab", [("a", "b")]), "indices"),
        (lambda: Network("ab", [(0, 1)], weights=[float("nan")]), "finite"),
        (lambda: linkviz.detect(Network("ab", [])), "no links"),
        (lambda: linkviz.detect(network("ab"), "elk"), "no method 'elk'"),
        (lambda: linkviz.detect(network("ab"), linkge="ward"), "no parameter 'linkge'"),
        (lambda: linkviz.detect(network("ab"), cut=float("nan")), "cut must be"),
        (lambda: linkviz.detect(network("ab"), min_links=10**400), "min_links must be"),
        (lambda: linkviz.detect(network("ab"), prune=2), "from 0 to 1"),
        (lambda: linkviz.fit(network("ab")).result(linkage="ward"), "needs a new fit"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(linkviz.LinkvizError, match=cause):
        build()


def test_a_new_cut_reuses_the_fit_and_a_new_linkage_does_not():
    net = random_network(2)
    evidence = linkviz.detect(net).evidence
    assert linkviz.detect(net, cut=0.4, min_links=2, prune=0.5).evidence is evidence
    assert linkviz.detect(net, linkage="single").evidence is not evidence


@pytest.mark.parametrize("method", ["elc", "ldc", "seeded-em", "nmf", "elpa", "ces", "cpm"])
def test_remembered_fits_are_freed_with_their_network(method):
    net = random_network(3)
    linkviz.detect(net, method)
    alive = weakref.ref(net)
    del net
    gc.collect()
    assert alive() is None


def test_a_fit_past_the_limit_is_refused_with_advice(monkeypatch):
    monkeypatch.setenv("LINKVIZ_MAX_GB", "1e-9")
    with pytest.raises(linkviz.LimitError, match=r"LINKVIZ_MAX_GB.*Use "):
        linkviz.detect(random_network(4))


def test_the_arrays_cannot_be_changed_under_a_remembered_fit():
    given = np.array([1.0, 2.0])
    net = Network("abc", [(0, 1), (2, 1)], weights=given, directed=True, sides=[0, 1, 0])
    arrays = net.links, net.weights, net.degrees, net.directions, net.sides, net.adjacency.data
    for array in arrays:
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    given[0] = 5
    assert net.weights.tolist() == [1, 2]


def test_a_part_keeps_directions_and_sides():
    pairs = [(0, 1), (1, 0), (2, 1), (3, 4)]
    net = Network("abcde", pairs, directed=True, sides=[0, 1, 0, 0, 1])
    assert net.directions.tolist() == [3, 2, 1]
    assert net.notes == []
    part = net.largest_component()
    assert (part.directions.tolist(), part.sides.tolist()) == ([3, 2], [0, 1, 0])


def test_a_link_within_one_side_is_refused():
    with pytest.raises(linkviz.InputError, match="'b' and 'c' are linked"):
        Network("abc", [(0, 1), (1, 2)], sides=[0, 1, 1])
