import warnings
from math import log2
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

from linkviz import InputError
from linkviz.core.cover import Cover, membership_matrix
from linkviz.core.result import build_result
from linkviz.scores import SCORES, blocks, quality, score
from linkviz.scores.igp import igp
from linkviz.scores.information import mutual_information
from linkviz.scores.omega import omega
from tests.scores import plain
from tests.support import network, nmi, random_network, sample

BOW_TIE = network("ab bc ac cd de ce")
WINGS = [set("abc"), set("cde")]


def result_of(net, groups):
    members = [[net.index[name] for name in group] for group in groups]
    found = Cover(membership=membership_matrix(net.n_nodes, members))
    return build_result(net, found, method="given", parameters={})


def random_cover(rng, n):
    sizes = [*rng.integers(1, 6, rng.integers(1, 12)), *rng.integers(n // 2, n, rng.integers(3))]
    return [set(rng.choice(n, size, replace=False).tolist()) for size in sizes]


def test_every_score_of_the_bow_tie():
    # Each wing holds half the visits, and is left with probability (2/12)(1/2).
    bits = log2(1 / 6) / 6 - 4 * log2(1 / 12) / 12 - log2(1 / 6) + 2 * 7 / 12 * log2(7 / 12)
    perfect = ["nmi", "nmi_mcdaid", "omega", "overlap_f1", "overlap_jaccard", "fvcc"]
    perfect += ["matching_ratio", "share_matched", "best_match_f1"]
    scores = score(result_of(BOW_TIE, WINGS), WINGS)
    assert set(SCORES) - set(scores) == {"weighted_eq", "two_mode_density"}
    assert scores == pytest.approx(
        {"n_communities": 2, "eq": 1 / 6, "partition_density": 1, "overlap_modularity": 1 / 6}
        | {"coverage": 1, "igp": 5 / 6, "mdl": bits, "scored_nodes": 5}
        | {"uncovered_nodes": 0, "overlapping_nodes": 1, "bridges": 0}
        | dict.fromkeys(perfect, 1)
        | {"geometric_accuracy": (3 / 4) ** 0.5}  # the shared node counts against each wing
    )


def test_bridges_and_uncovered_nodes_are_counted():
    scores = score(result_of(network("ab bc ac cd de ef df fg"), ["abc", "def"]))
    assert (scores["bridges"], scores["uncovered_nodes"]) == (1, 1)
    assert (scores["coverage"], scores["partition_density"]) == pytest.approx((6 / 7, 6 / 8))


def test_both_modularities_are_newmans_on_a_partition():
    karate = sample("karate")
    factions = karate.groups("faction").values()
    graph = nx.Graph((karate.nodes[i], karate.nodes[j]) for i, j in karate.links)
    scores = score(result_of(karate, factions))
    assert scores["eq"] == pytest.approx(nx.community.modularity(graph, factions))
    assert scores["overlap_modularity"] == pytest.approx(scores["eq"])


@pytest.mark.parametrize(("name", "bits"), [("karate", 4.7044), ("adjnoun", 6.3625)])
def test_mdl_of_one_community(name, bits):
    net = sample(name)
    assert quality.mdl(net, np.zeros(net.n_links, int)) == pytest.approx(bits, abs=5e-5)


def test_mdl_counts_each_unlabelled_link_as_a_community():
    assert quality.mdl(BOW_TIE, np.array([0, 0, 0, -1, -1, -1])) == pytest.approx(
        quality.mdl(BOW_TIE, np.array([0, 0, 0, 1, 2, 3]))
    )


def test_no_communities():
    scores = score(result_of(BOW_TIE, []), WINGS)
    zeros = ["eq", "partition_density", "coverage", "igp", "nmi", "omega", "fvcc", "overlap_f1"]
    assert [scores[key] for key in zeros] == [0] * len(zeros)


def test_one_community_matches_only_itself():
    whole = result_of(BOW_TIE, ["abcde"])
    assert (nmi(whole, [set("abcde")]), nmi(whole, WINGS)) == (1, 0)
    assert score(whole, [set("abcde")])["omega"] == 1


def test_a_partial_reference_scores_the_nodes_it_names():
    scores = score(result_of(BOW_TIE, WINGS), {"left": {"a", "b", "stranger"}, "right": {"e"}})
    assert (scores["scored_nodes"], scores["nmi"], scores["fvcc"]) == (3, 1, 1)


def test_nodes_are_right_only_with_every_membership():
    scores = score(result_of(BOW_TIE, ["abcd", "cde", "ab"]), WINGS)
    # c and e are right; a, b, c and d overlap, where only c should.
    assert (scores["fvcc"], scores["overlap_jaccard"]) == pytest.approx((2 / 5, 1 / 4))
    assert scores["overlap_f1"] == pytest.approx(2 / 5)


@pytest.mark.parametrize("reference", [["a", "b"], {"x": 0}, 3, [], [{"x"}]])
def test_a_reference_of_the_wrong_shape_is_refused(reference):
    with pytest.raises(InputError, match="reference"):
        score(result_of(BOW_TIE, WINGS), reference)


@pytest.mark.parametrize("seed", range(25))
def test_sparse_scores_equal_their_definitions(seed, monkeypatch):
    monkeypatch.setattr(blocks, "ENTRIES", 20 if seed % 2 else 10**6)
    rng, n = np.random.default_rng(seed), 30
    net = random_network(seed, n, 50)
    covers = random_cover(rng, n), random_cover(rng, n)
    first, second = (membership_matrix(n, cover) for cover in covers)
    assert quality.eq(net, first) == pytest.approx(plain.eq(net, covers[0]))
    assert quality.overlap_modularity(net, first) == pytest.approx(
        plain.overlap_modularity(net, covers[0])
    )
    assert igp(net, first) == pytest.approx(plain.igp(net, covers[0]))
    assert mutual_information(first, second) == pytest.approx(plain.nmi(n, *covers))
    assert omega(first, second) == pytest.approx(plain.omega(n, *covers))


def test_a_small_community_tells_of_a_large_one_that_it_does_not_touch():
    covers = [{0}], [set(range(1, 71))]
    ours = mutual_information(*(membership_matrix(100, cover) for cover in covers))
    assert ours.lfk > 0
    assert ours == pytest.approx(plain.nmi(100, *covers))


def test_nmi_and_omega_agree_with_cdlib():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # cdlib's own imports warn
        peer = pytest.importorskip("cdlib.evaluation")
    rng, n = np.random.default_rng(0), 30
    for _ in range(10):
        covers = [random_cover(rng, n) for _ in range(2)]
        # cdlib's omega wants every node covered.
        covers = [[*cover, *({v} for v in set(range(n)).difference(*cover))] for cover in covers]
        theirs = [SimpleNamespace(communities=[sorted(c) for c in cover]) for cover in covers]
        ours = [membership_matrix(n, cover) for cover in covers]
        assert mutual_information(*ours) == pytest.approx(
            (
                peer.overlapping_normalized_mutual_information_LFK(*theirs).score,
                peer.overlapping_normalized_mutual_information_MGH(*theirs).score,
            )
        )
        assert omega(*ours) == pytest.approx(peer.omega(*theirs).score)


def test_omega_is_left_out_past_its_limit(monkeypatch):
    monkeypatch.setattr("linkviz.scores.omega.MAX_VISITS", -1)
    scores = score(result_of(BOW_TIE, WINGS), WINGS)
    assert "omega" not in scores
    assert scores["nmi"] == 1
