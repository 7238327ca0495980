import io
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import linkviz
from linkviz import InputError, LinkvizError
from linkviz.reading.objects import as_groups, as_network
from tests.reading.helpers import arrows, brief
from tests.support import network

TRIPLES = [("a", "b", 2), ("c", "b", 3)]
MATRIX = np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])
FRAME = pd.DataFrame(TRIPLES, columns=["source", "target", "weight"])
GRAPH = nx.DiGraph([(a, b, {"weight": weight}) for a, b, weight in TRIPLES])


@pytest.mark.parametrize(
    "thing",
    [
        GRAPH,
        nx.MultiGraph(GRAPH),
        GRAPH.edges(data=True),
        nx.MultiGraph(GRAPH).edges,
        TRIPLES,
        FRAME,
        FRAME.to_numpy(),
        FRAME[["weight", "target", "source"]],
        FRAME.set_index(["source", "target"]),
        pd.DataFrame(TRIPLES),
        pd.DataFrame(MATRIX, list("abc"), list("abc"))[list("cab")],
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_every_kind_of_object_gives_the_same_network(thing):
    assert brief(as_network(thing)) == "a-b=2 b-c=3"


def test_matrices_are_numbered_from_zero():
    for matrix in (
        MATRIX,
        sparse.csr_matrix(MATRIX),
        sparse.lil_array(MATRIX),
        pd.DataFrame(MATRIX),
    ):
        assert brief(as_network(matrix)) == "0-1=2 1-2=3"
    assert brief(as_network(np.array([[1, 2, 5], [2, 3, 6], [3, 1, 7.0]]))) == "1-2=5 1-3=7 2-3=6"
    visits = as_network(pd.DataFrame([[1, 0], [0, 1]], ["ann", "bo"], ["inn", "zoo"]))
    assert (brief(visits), visits.sides.tolist()) == ("ann-inn bo-zoo", [0, 0, 1, 1])


def test_igraph_keeps_names_weights_direction_and_groups():
    igraph = pytest.importorskip("igraph")
    graph = igraph.Graph.TupleList(TRIPLES, directed=True, weights=True)
    found = as_network(graph, directed=True)
    assert (brief(found), arrows(found)) == ("a-b=2 b-c=3", "a>b c>b")
    groups = as_groups(igraph.VertexClustering(graph, [0, 0, 1]), found)
    assert groups == {"1": {"a", "b"}, "2": {"c"}}


def test_a_network_a_path_and_an_open_file(tmp_path):
    path = tmp_path / "links.txt"
    path.write_text("a b\n")
    found = as_network(path)
    assert as_network(found) is found
    assert brief(as_network(str(path))) == brief(as_network(io.StringIO("a b"))) == "a-b"
    with path.open("rb") as file:
        assert as_network(file).origin == found.origin == f"linkviz.read_network({str(path)!r})"


@pytest.mark.parametrize("thing", [GRAPH, FRAME, TRIPLES], ids=["graph", "frame", "triples"])
def test_direction_is_kept_when_asked_for(thing):
    assert not as_network(thing).directed
    assert arrows(as_network(thing, directed=True)) == "a>b c>b"


def test_a_graphs_nodes_keep_their_own_names():
    graph = nx.Graph([(1, 2)])
    graph.nodes[1]["label"] = "one"
    assert as_network(graph).nodes == ("1", "2")
    assert linkviz.read_network(graph, label="label").nodes == ("one", "2")


@pytest.mark.parametrize(
    "thing",
    [
        *(None, 7, b"a b", {"a": "b"}, [], ["ab"], [(1,)], [(1, None)], [(1, 2, "x")]),
        *(
            [(1, 2, float("inf"))],
            nx.Graph(),
            nx.Graph([(1, "1")]),
            nx.Graph([(1, 2, {"weight": []})]),
        ),
        *(
            pd.DataFrame(),
            pd.DataFrame({"a": [1]}),
            pd.Series([1]),
            np.zeros((2, 2, 2)),
            np.array(3),
        ),
        *(sparse.csr_array(MATRIX * 1j), sparse.coo_array((10**9, 10**9)), np.full((4, 4), np.inf)),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_a_bad_object_is_refused(thing):
    with pytest.raises(LinkvizError):
        as_network(thing)


@pytest.mark.parametrize(
    "thing",
    [
        [["a", "b"], ("b", "c")],
        {1: ["a", "b"], 2: {"b", "c"}},
        {"a": [1], "b": [1, 2], "c": [2]},
        pd.Series([1, 1, 2, 2.0, None], list("abbcc")),
        SimpleNamespace(communities=[["a", "b"], ["b", "c"]]),  # as cdlib's results are
        io.StringIO("node,group\na,1\nb,1\nb,2\nc,2"),
        pd.DataFrame({"node": list("abbc"), "group": [1, 1, 2, 2]}),
    ],
    ids=lambda thing: type(thing).__name__,
)
def test_every_kind_of_known_groups(thing):
    assert as_groups(thing, network("ab bc")) == {"1": {"a", "b"}, "2": {"b", "c"}}


def test_a_dict_that_may_run_either_way_is_refused():
    with pytest.raises(InputError, match="each node's groups"):
        as_groups({1: [1], 2: [1, 2], 3: [2]}, network("12 23"))
    assert as_groups({1: [1, 2], 2: [2, 3]}, network("12 23"))["2"] == {"2", "3"}
