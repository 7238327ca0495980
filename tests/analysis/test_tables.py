from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.analysis import overlaps
from linkviz.analysis.overlaps import community_centrality, community_graph, nested_communities
from linkviz.analysis.tables import community_table, link_shares, node_table
from linkviz.core.cover import Cover, membership_matrix
from linkviz.core.result import build_result
from tests.support import network, random_network


def result_of(case, **found):
    return build_result(case, Cover(**found), method="cpm", parameters={})


def random_result(seed):
    """Communities of any size that overlap, nest and repeat."""
    random = np.random.default_rng(seed)
    groups = [random.choice(14, random.integers(1, 11), replace=False) for _ in range(9)]
    membership = membership_matrix(16, [*groups, groups[0]])
    return result_of(random_network(seed, 16, 40), membership=membership)


def jaccard(first, second):
    return len(first & second) / len(first | second)


@pytest.fixture
def kite():
    """A 4-clique and a triangle share d; g hangs off f by a link with no community."""
    case = network("ab ac ad bc bd cd de df ef fg")
    return result_of(case, link_labels=np.array([0] * 6 + [1] * 3 + [-1]))


def test_community_table_by_hand(kite):
    assert community_table(kite).to_dict("list") == {
        "Community": [1, 2],
        "Nodes": [4, 3],
        "Links": [6, 3],
        "Links inside": [6, 3],
        "Density": [1, 1],
        "Conductance": pytest.approx([2 / 6, 4 / 10]),
        "Share of EQ": pytest.approx([(9 - 11.5**2 / 20) / 20, (4 - 7.5**2 / 20) / 20]),
        "Shared nodes": [1, 1],
        "Most central": ["a, b, c", "e, f, d"],
    }


def test_node_table_by_hand(kite):
    table = node_table(kite)
    assert table["Node"].tolist() == list("dabcfeg")
    assert table["Community centrality"].tolist() == pytest.approx([2 * (1 - 1 / 6), *[1] * 5, 0])
    assert table["Memberships"].tolist()[::2] == ["1 (60%), 2 (40%)", "1 (100%)", "2 (67%)", ""]


@pytest.mark.parametrize("seed", range(4))
def test_measures_match_networkx_and_plain_sets(seed):
    result = random_result(seed)
    names, groups = result.network.nodes, dict(enumerate(result.communities, start=1))
    graph = nx.Graph((names[a], names[b]) for a, b in result.network.links)
    graph.add_nodes_from(names)

    for row in community_table(result).to_dict("records"):
        inside = graph.subgraph(groups[row["Community"]])
        assert row["Links inside"] == inside.number_of_edges() >= row["Links"]
        assert inside.degree[row["Most central"].split(", ")[0]] == max(
            dict(inside.degree).values()
        )
        if len(inside) > 1:
            assert row["Density"] == pytest.approx(nx.density(inside))
            assert row["Conductance"] == pytest.approx(nx.conductance(graph, set(inside)))

    for name, centrality in zip(names, community_centrality(result), strict=True):
        own = [number for number in groups if name in groups[number]]
        alike = [[jaccard(groups[c], groups[d]) for d in own if d != c] or [0] for c in own]
        assert centrality == pytest.approx(sum(1 - np.mean(values) for values in alike))

    assert {(c, d): rest for c, d, *rest in community_graph(result).to_numpy().tolist()} == {
        (c, d): [len(groups[c] & groups[d]), jaccard(groups[c], groups[d])]
        for c, d in combinations(groups, 2)
        if groups[c] & groups[d]
    }
    assert nested_communities(result).to_numpy().tolist() == [
        [c, len(groups[c]), d, len(groups[d])]
        for c, d in permutations(groups, 2)
        if groups[c] <= groups[d]
    ]


def test_a_membership_without_links_has_a_share_of_zero():
    result = result_of(network("ab bc ac"), membership=membership_matrix(3, [[0, 1, 2], [0, 1]]))
    assert link_shares(result).nnz == 5
    assert node_table(result).set_index("Node")["Memberships"]["a"] == "1 (100%), 2 (0%)"


def test_what_would_divide_by_zero_is_not_a_number():
    result = result_of(network("ab bc"), membership=membership_matrix(3, [[0, 1, 2], [0]]))
    table = community_table(result)
    assert table["Conductance"].isna().tolist() == [True, False]
    assert table["Density"].isna().tolist() == [False, True]


def test_no_communities_give_empty_tables():
    result = result_of(network("ab bc"), link_labels=np.array([-1, -1]))
    for table in community_table, community_graph, nested_communities:
        assert table(result).empty
    assert node_table(result)["Communities"].tolist() == [0, 0, 0]


def test_too_many_pairs_are_refused_and_the_largest_still_work(monkeypatch):
    monkeypatch.setattr(overlaps, "_MAX_PAIRS", 10)
    star = result_of(network("ha hb hc hd he hf"), link_labels=np.arange(6))
    with pytest.raises(linkviz.LimitError, match="largest="):
        community_graph(star)
    assert len(community_graph(star, largest=4)) == 6


@pytest.mark.parametrize("largest", [0, -1, 2.5, "3"])
def test_largest_must_be_a_positive_whole_number(kite, largest):
    with pytest.raises(linkviz.ParameterError, match="largest"):
        community_graph(kite, largest=largest)
