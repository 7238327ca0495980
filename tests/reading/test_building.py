"""What is done to the links of any format: repeats, thresholds, sides and projection."""

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz import LimitError, ParameterError
from linkviz.core.sides import find_sides
from linkviz.reading import draft, filters
from tests.reading.helpers import arrows, brief, read, said

CALLS = [("a", "b", 1), ("b", "a", 2), ("a", "b", 6), ("b", "c", 4), ("a", "c", 1), ("c", "c", 9)]


@pytest.mark.parametrize(
    ("repeats", "expected"),
    [
        (None, "a-b=6 a-c=1 b-c=4"),
        ("sum", "a-b=9 a-c=1 b-c=4"),
        ("mean", "a-b=3 a-c=1 b-c=4"),
        ("count", "a-b=3 a-c=1 b-c=1"),
    ],
)
def test_repeats_give_the_same_weights_with_or_without_direction(repeats, expected):
    plain = linkviz.read_network(CALLS, repeats=repeats)
    directed = linkviz.read_network(CALLS, repeats=repeats, directed=True)
    assert brief(plain) == brief(directed) == expected
    assert arrows(directed) == "a>b a>c b>a b>c"
    assert ("largest" in said(plain)) == (repeats is None)


def test_repeats_are_combined_before_the_threshold():
    assert brief(linkviz.read_network(CALLS, repeats="sum", min_weight=7)) == "a-b=9 c"
    assert brief(read("a b\nb a\nb c", repeats="sum")) == "a-b=2 b-c=1"


def test_a_threshold_on_absolute_weight_keeps_strong_negative_links():
    signed = [("a", "b", -0.9), ("b", "a", 0.1), ("b", "c", 0.8), ("a", "c", -0.2)]
    assert brief(linkviz.read_network(signed, min_abs_weight=0.5)) == "a-b=-0.9 b-c=0.8"
    assert brief(linkviz.read_network(signed, negative="absolute", min_weight=0.85)) == "a-b=0.9 c"
    assert brief(linkviz.read_network(signed, negative="drop")) == "a-b=0.1 b-c=0.8"


def test_a_missing_gexf_weight_is_1():
    edges = '<edge source="a" target="b"/><edge source="b" target="c" weight="0.5"/>'
    assert brief(read(f"<gexf><graph>{edges}</graph></gexf>", min_weight=1)) == "a-b=1 c"


@pytest.mark.parametrize(
    ("text", "options", "left"),
    [
        ("a b\nb c\nc d", {}, "ac"),
        ("a x\na y\nb y\nc z", {}, "abc"),
        ("*Vertices 4 1\n*Edges\n1 2", {}, "1"),
        ("graph{a[type=1] b[type=0] c[type=0] d[type=1] a--b c--d}", {}, "bc"),
        ("graph{a[is=x] b[is=y] c[is=y] d[is=x] a--b c--d}", {"bipartite": True}, "ad"),
        ("graph{a--b c--d}", {"bipartite": True}, "ac"),
        ("a b\nc d", {}, None),
        ("a b\nb c\nd e", {}, None),
        ("a b\nb c\nc a", {}, None),
        ("a b\nb c\nc d", {"bipartite": False}, None),
        ("*Vertices 4 2\n*Edges\n1 2\n1 3", {}, None),
    ],
)
def test_sides_are_known_only_where_there_is_no_doubt(text, options, left):
    network = read(text, **options)
    sides = network.sides
    assert left == (None if sides is None else "".join(np.array(network.nodes)[sides == 0]))


def test_sides_that_are_asked_for_but_absent_are_refused():
    with pytest.raises(ParameterError, match="'b' is both a source and a target"):
        read("graph{a--b--c a--c}", bipartite=True)


def test_the_colouring_agrees_with_networkx():
    found = 0
    for seed in range(150):
        graph = nx.gnm_random_graph(7, 6 + seed % 3, seed=seed)
        pairs = np.array([*graph.edges, *graph.edges])
        pairs[len(pairs) // 2 :] = pairs[len(pairs) // 2 :, ::-1]
        sides = find_sides(7, pairs)
        assert (sides is not None) == (nx.is_connected(graph) and nx.is_bipartite(graph))
        if sides is not None:
            found += 1
            assert set(np.flatnonzero(sides)) in nx.bipartite.sets(graph)
    assert found > 10


@pytest.mark.parametrize(("side", "nodes"), [("left", "top"), ("right", "bottom")])
def test_a_projection_agrees_with_networkx(side, nodes, monkeypatch):
    monkeypatch.setattr(filters, "_PROJECTED_PAIRS", 100)
    graph = nx.davis_southern_women_graph()
    expected = nx.bipartite.weighted_projected_graph(graph, graph.graph[nodes])
    projected = linkviz.load_sample("davis", project=side)
    assert brief(projected) == brief(linkviz.read_network(expected))
    assert projected.sides is None


def test_a_projection_needs_sides_and_room(monkeypatch):
    with pytest.raises(ParameterError, match="two sides"):
        linkviz.load_sample("karate", project="left")
    davis = linkviz.load_sample("davis")
    monkeypatch.setattr(draft, "MAX_LINKS", 138)
    with pytest.raises(LimitError, match="Project onto the other side"):
        linkviz.read_network(davis, project="left")
