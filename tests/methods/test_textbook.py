"""Every method on the graphs that a teacher tries first."""

import networkx as nx
import pytest

from linkviz import Network, detect, list_methods
from linkviz.experiments.sweeps import needs_count


def blocks(count, size):
    return [set(range(start, start + size)) for start in range(0, count * size, size)]


GRAPHS = {
    "ring of cliques": (nx.ring_of_cliques(12, 5), blocks(12, 5)),
    "barbell": (nx.barbell_graph(6, 0), blocks(2, 6)),
    "two cliques apart": (nx.caveman_graph(2, 5), blocks(2, 5)),
    "caves": (nx.connected_caveman_graph(4, 7), blocks(4, 7)),
    "cliques that share a node": (
        nx.compose(nx.complete_graph(6), nx.complete_graph(range(5, 11))),
        [set(range(6)), set(range(5, 11))],
    ),
    "one clique": (nx.complete_graph(7), blocks(1, 7)),
}


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("method", list_methods(), ids=lambda method: method.name)
def test_each_clique_is_a_community(method, name):
    if advice := method.missing():
        pytest.skip(advice)
    graph, cliques = GRAPHS[name]
    told = {"n_communities": len(cliques)} if needs_count(method) else {}
    if (method.name, name) == ("elc", "ring of cliques"):
        told = {"cut": "density", "min_links": 2}  # EQ, like modularity, prefers them in pairs
    if method.name in ("elpa", "ces", "cns") and name == "cliques that share a node":
        cliques = [set(graph)]  # these grow from hubs, and the only hub is the shared node
    result = detect(Network.from_networkx(graph), method.name, **told)
    found = [set(map(int, community)) for community in result.communities]
    if method.name in ("nmfib", "ball-ib"):  # these set each link between cliques apart
        found = [nodes for nodes in found if len(nodes) > 2]
    assert len(found) == len(cliques)
    # A community of links also holds the far end of a link between two cliques.
    for clique in cliques:
        assert any(len(clique - nodes) <= 1 and len(nodes - clique) <= 2 for nodes in found)
