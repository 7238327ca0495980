from functools import partial

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.methods.model import bipartition, nmf
from linkviz.methods.model.factors import compacted
from linkviz.scores.quality import mdl, partition_density
from tests.support import network, random_network, sample

METHODS = ["nmfib", "ball-ib"]
# MDL from a plain dense implementation, and how far the random starts move ours from it.
CHECKED = {
    "karate": {"nmfib": (5.363, 0.01), "ball-ib": (5.378, 0.1)},
    "dolphins": {"nmfib": (5.552, 0.1), "ball-ib": (6.022, 0.35)},
    "lesmis": {"nmfib": (5.557, 0.15), "ball-ib": (5.363, 0.2)},
    "polbooks": {"nmfib": (5.974, 0.05), "ball-ib": (7.120, 0.35)},
    "adjnoun": {"nmfib": (6.3625, 0.0001), "ball-ib": (7.832, 0.2)},
    "football": {"nmfib": (7.175, 0.05), "ball-ib": (7.354, 0.2)},
    "netscience": {"nmfib": (4.335, 0.05), "ball-ib": (4.297, 0.05)},
    "power": {"nmfib": (5.966, 0.15), "ball-ib": (7.079, 0.5)},
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", CHECKED)
def test_checked_description_lengths(name, method):
    net, (value, spread) = sample(name), CHECKED[name][method]
    seeds = range(5 if net.n_links < 500 else 1)
    found = [mdl(net, linkviz.detect(net, method, seed=seed).link_labels) for seed in seeds]
    assert np.median(found) == pytest.approx(value, abs=spread)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("seed", range(4))
def test_the_tree_accounts_for_the_result(method, seed):
    net = random_network(seed, nodes=40, links=35 + 15 * seed)
    result = linkviz.detect(net, method)
    splits = result.evidence
    total = splits.densities[0] + splits.gains.sum()
    assert total == pytest.approx(partition_density(net, result.link_labels))
    assert (splits.gains[~splits.is_leaf & ~splits.disconnected] > 0).all()
    assert not (splits.refused > 1e-12).any()
    for piece in range(len(splits.sizes)):
        graph = nx.Graph(net.links[splits.links(piece)].tolist())
        assert splits.disconnected[piece] != nx.is_connected(graph)
    for community, piece in enumerate(result.own_labels):
        assert np.array_equal(splits.links(piece), np.flatnonzero(result.link_labels == community))


@pytest.mark.parametrize("method", METHODS)
def test_components_fall_apart_and_trees_and_cliques_stay_whole(method):
    result = linkviz.detect(network("ab ac ad bc bd cd pq qr qs st xy"), method)
    assert set(result.communities) == {frozenset("abcd"), frozenset("pqrst"), frozenset("xy")}


def test_a_piece_fitted_alone_splits_as_it_did_in_the_tree():
    net = sample("dolphins")
    splits = linkviz.detect(net, "nmfib", seed=3).evidence
    fitter = partial(nmf.factorise, solver="damped")
    for piece in np.flatnonzero(~splits.is_leaf & ~splits.disconnected):
        links = splits.links(piece)
        _, ends = compacted(net.links[links])
        halves = bipartition.fit_piece(net, links, fitter, False, 3).labels(ends)
        first = np.flatnonzero(splits.parents == piece)[0]
        assert np.array_equal(links[halves == 0], splits.links(first))


def test_a_refused_first_split_is_said():
    whole = linkviz.detect(sample("adjnoun"), "nmfib")
    assert whole.n_communities == 1
    assert "first split was refused" in whole.details["note"]
    assert "note" not in linkviz.detect(sample("karate"), "nmfib").details
