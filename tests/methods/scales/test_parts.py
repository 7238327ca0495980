"""Each compiled or sparse step against its definition."""

import networkx as nx
import numpy as np
import pytest
from scipy.special import xlogy

from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.core.result import build_result
from linkviz.methods import local_moves
from linkviz.methods.linked import linked_part
from linkviz.methods.scales import broad, fine
from linkviz.methods.scales.consensus import agreement
from linkviz.methods.scales.flow import map_equation
from tests.support import sample

GRAPH = linked_part(sample("lesmis"), weighted=True)
DENSE = GRAPH.adjacency.toarray()


def modularity(groups):
    strengths = DENSE.sum(axis=1)
    excess = DENSE - 1.5 * np.outer(strengths, strengths) / strengths.sum()
    return excess[groups[:, None] == groups].sum()


def potts(groups):
    return (DENSE - 0.2)[groups[:, None] == groups].sum()


def minus_code_length(groups):
    shares = DENSE / DENSE.sum()
    exits = np.bincount(groups, (shares * (groups[:, None] != groups)).sum(axis=1))
    visits = exits + np.bincount(groups, shares.sum(axis=1))
    leaving = exits.sum()
    return 2 * xlogy(exits, exits).sum() - xlogy(leaving, leaving) - xlogy(visits, visits).sum()


@pytest.mark.parametrize(
    ("objective", "value"),
    [
        (local_moves.modularity(1.5), modularity),
        (local_moves.constant_price(0.2), potts),
        (map_equation, minus_code_length),
    ],
)
@pytest.mark.parametrize("n_blocks", [77, 30])
def test_a_sweep_gives_each_node_or_block_its_best_move(objective, value, n_blocks):
    rng = np.random.default_rng(0)
    blocks = np.arange(77) * n_blocks // 77
    level = local_moves.merged(local_moves.first_level(GRAPH.adjacency), blocks)
    groups, order = rng.integers(12, size=n_blocks), rng.permutation(n_blocks)
    search = local_moves.new_search(groups, order)
    sweep, between = objective(level, search), level.matrix().toarray()
    sweep()
    for block in order:
        values = {}
        for group in {groups[block], *groups[between[block] > 0]}:
            groups[block] = group
            values[group] = value(groups[blocks])
        groups[block] = search.groups[block]
        assert values[groups[block]] == pytest.approx(max(values.values()), abs=1e-9)


def test_merging_adds_up_the_weights_between_groups():
    groups = np.random.default_rng(0).integers(9, size=77)
    level = local_moves.merged(local_moves.first_level(GRAPH.adjacency), groups)
    members = np.eye(9)[groups]
    assert level.matrix().toarray() == pytest.approx(members.T @ DENSE @ members)
    assert level.sizes.tolist() == members.sum(axis=0).tolist()


def test_sharpening_follows_the_cosine_of_closed_neighbourhoods():
    rows = DENSE + np.diag(DENSE.max(axis=1))
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    expected = (DENSE * np.sqrt(rows @ rows.T))[tuple(GRAPH.links.T)]
    assert fine.sharpened(GRAPH).weights == pytest.approx(expected / expected.mean())


def test_triangles_in_all_and_inside_groups():
    graph, groups = nx.Graph(GRAPH.links.tolist()), np.arange(77) // 20
    parts = [graph, *(graph.subgraph(np.flatnonzero(groups == group)) for group in range(4))]
    whole, *inside = (sum(nx.triangles(part).values()) // 3 for part in parts)
    assert (fine.triangles(GRAPH), fine.triangles(GRAPH, groups)) == (whole, sum(inside))


def test_only_a_node_that_stands_out_from_its_class_joins_a_neighbouring_one():
    rates = np.full((8, 8), 0.05) + 0.85 * np.eye(8)
    rates[2, 3] = rates[3, 2] = 0.6
    school = nx.stochastic_block_model([20] * 8, rates, seed=0)
    school.add_edges_from((0, other) for other in range(140, 160))
    network, classes = Network.from_networkx(school), np.arange(160) // 20
    graph, rng = linked_part(network, weighted=False), np.random.default_rng(0)
    for cover in (
        broad.cover(network, graph, classes),
        broad.sampled_cover(network, graph, classes, rng),
    ):
        result = build_result(network, cover, method="scales", parameters={})
        assert (result.n_communities, result.overlapping_nodes) == (8, {"0"})


def test_pairs_and_near_copies_of_a_larger_set_are_dropped():
    sets = membership_matrix(9, [[0, 1, 2], range(4), range(5), [7, 8], [4, 5, 6]])
    kept = fine.distinct(sets).toarray().T
    assert [np.flatnonzero(each).tolist() for each in kept] == [[0, 1, 2, 3, 4], [4, 5, 6]]


def test_agreement_is_the_adjusted_rand_index():
    # Of 15 pairs, 6 are together in the one, 3 in the other and 2 in both; chance gives 1.2.
    searches = [np.array([0, 0, 0, 1, 1, 1]), np.array([0, 0, 1, 1, 2, 2])]
    assert agreement(searches) == pytest.approx((2 - 1.2) / (4.5 - 1.2))
