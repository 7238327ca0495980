"""Weights, direction, two sides and the least overlap, in LC, ELC and LDC."""

import itertools

import networkx as nx
import numpy as np
import pytest

from linkviz import Network, ParameterError, detect, score
from linkviz.similarity import Measure, block
from tests.support import sample


@pytest.mark.parametrize("method", ["lc", "elc", "ldc"])
def test_equal_weights_change_nothing(method):
    net = sample("football")
    weighted = Network(net.nodes, net.links, weights=np.full(net.n_links, 0.3e-7))
    found = detect(weighted, method, weighted=True)
    assert np.array_equal(found.link_labels, detect(net, method).link_labels)


@pytest.mark.parametrize("method", ["elc", "ldc"])
def test_groups_that_only_the_weights_mark_are_found(method):
    links = np.array(list(itertools.combinations(range(18), 2)))
    inside = np.equal(*(links // 6).T)
    net = Network(range(18), links, weights=np.where(inside, 1, 0.05))
    choice = {"cut": 0.1} if method == "elc" else {}
    labels = detect(net, method, weighted=True, **choice).link_labels[inside]
    assert len(set(labels)) == len(set(zip(labels, links[inside, 0] // 6, strict=True))) == 3
    assert detect(net, method, **choice).n_communities == 1


def test_direction_parts_a_hubs_senders_from_its_receivers():
    star = nx.DiGraph([*((v, "hub") for v in "abc"), *(("hub", v) for v in "xyz")])
    parted = detect(star, "lc", directed=True, cut=0.7)
    assert parted.communities == [{"hub", *"abc"}, {"hub", *"xyz"}]
    assert detect(star, "lc", directed=True, opposite=1, cut=0.7).n_communities == 1
    assert detect(parted.network, "lc", cut=0.7).n_communities == 1
    with pytest.raises(ParameterError, match="opposite has no effect unless directed"):
        detect(star, "lc", opposite=0.2)
    with pytest.raises(ParameterError, match="ignores the direction"):
        detect(star, "elc", directed=True)


def test_two_complete_blocks_have_two_sided_density_1():
    blocks = [*itertools.product("abc", "123"), *itertools.product("cde", "456")]
    result = detect(blocks, "lc", two_mode=True)
    assert result.communities == [set("abc123"), set("cde456")]
    assert result.evidence.curves(result.network, 3).density.max() == pytest.approx(1)
    assert score(result)["partition_density"] == pytest.approx(0.4)


def test_the_least_overlap_lowers_els_by_less_than_twice_itself():
    net, links = sample("lesmis"), range(254)
    lost = block(net, Measure("els"), links, links)
    lost -= block(net, Measure("els", min_overlap=0.1), links, links)
    assert lost.min() == 0
    assert 0.05 < lost.max() < 0.2
