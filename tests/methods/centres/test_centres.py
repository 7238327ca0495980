"""CES and CNS."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.methods.centres import ces, ces_links, cns
from linkviz.methods.centres.influence import influence
from tests.methods import plain_labels as plain
from tests.support import network, sample


def test_influence_by_hand():
    # In a triangle J = 1/3, so a-b gives 2·2/(2/3)² = 9. With the tail, a-c has J = 1/4.
    total = influence(network("ab bc ac cd")).total
    assert total == pytest.approx([9 + 32 / 3, 9 + 32 / 3, 64 / 3 + 3, 3])


def test_cns_matches_the_plain_version():
    for case in plain.assorted():
        assert plain.groups_of(linkviz.detect(case, "cns").membership) == plain.cns(case)


def test_cns_refuses_communities_that_outgrow_the_memory_limit(monkeypatch):
    monkeypatch.setattr(cns, "_BYTES_PER_MEMBER", 1e9)
    with pytest.raises(linkviz.LimitError, match="ELPA"):
        linkviz.fit(sample("power"), "cns")


def test_ces_matches_the_plain_version(monkeypatch):
    monkeypatch.setattr(ces_links, "_STEPS_PER_CHUNK", 200)
    for index, case in enumerate(plain.assorted()):
        gf, prop = [2, 0.5, 4, 1, 0][index % 5], [0.25, 0, 0.5, 1][index % 4]
        centres, revised, labels, groups = plain.ces(case, Fraction(gf), prop)
        result = linkviz.detect(case, "ces", gf=gf, prop=prop)
        assert result.evidence.centres.tolist() == centres
        assert result.evidence.revised[list(revised)] == pytest.approx(
            [*map(float, revised.values())]
        )
        assert result.evidence.link_labels.tolist() == labels
        assert plain.groups_of(result.membership) == groups


def test_links_far_from_every_centre_take_the_label_that_reaches_them_first():
    chain = linkviz.Network.from_networkx(nx.path_graph(19))
    assert ces_links.label_links(chain, np.array([1, 17])).tolist() == [0] * 9 + [1] * 9


def test_defaults_count_only_linked_nodes():
    lonely = linkviz.Network("abcdef", [(0, 1), (1, 2), (0, 2), (2, 3)])
    details = linkviz.detect(lonely, "ces").details
    assert (details["gf"], details["prop"]) == (4.2, 1)


def test_a_run_of_factors_gives_what_separate_fits_give():
    football, factors = sample("football"), [0.1, 0.11, 0.79, 0.8, 3]
    for gf, selection in zip(factors, ces.fit_each(football, factors), strict=True):
        alone = ces.fit(football, gf=gf)
        assert selection.gf == gf
        assert np.array_equal(selection.revised, alone.revised)
        assert np.array_equal(selection.link_labels, alone.link_labels)


@pytest.mark.parametrize("method", ["ces", "cns"])
def test_the_order_of_the_nodes_does_not_matter_on_football(method):
    football = sample("football")
    order = np.random.default_rng(0).permutation(football.n_nodes)
    shuffled = linkviz.Network(np.array(football.nodes)[order], np.argsort(order)[football.links])
    first, second = (linkviz.detect(case, method).communities for case in (football, shuffled))
    assert set(first) == set(second)


def test_cns_neighbourhoods_before_and_after_the_weak_members_leave():
    # h's neighbour a has most of its influence in the clique axyz.
    case = network("ha hb hc hd he bc cd de bd ax ay az xy xz yz")
    whole, kept = cns.neighbourhoods(case, np.array([case.index["h"]]))
    assert [case.nodes[node] for node in whole.nonzero()[0]] == list("abcdeh")
    assert [case.nodes[node] for node in kept.nonzero()[0]] == list("bcdeh")
