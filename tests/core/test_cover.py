from collections import Counter

import numpy as np
import pytest

import linkviz
from linkviz.analysis.pruning import pruning_curve
from linkviz.core.cover import Cover, membership_matrix
from linkviz.core.result import build_result
from tests.support import network, random_network, sample


def result_of(net, cover, prune=0):
    return build_result(net, cover, method="lc", parameters={"prune": prune})


def test_communities_are_numbered_largest_first():
    result = result_of(network("ab cd de ef"), Cover(np.array([3, 8, 8, -1])))
    assert result.communities == [set("cde"), set("ab")]
    assert result.link_labels.tolist() == [1, 0, 0, -1]
    assert not result.bridges.any()


def test_a_link_takes_the_largest_node_set_that_holds_both_ends():
    sets = membership_matrix(5, [[0, 1], [0, 1, 2], [3, 4]])
    result = result_of(network("ab bc cd de"), Cover(membership=sets))
    assert result.link_labels.tolist() == [0, 0, -1, 1]
    assert result.bridges.tolist() == [False, False, True, False]


def test_pruning_turns_a_stray_link_into_a_bridge():
    triangles = network("ab ac bc cd de df ef")
    result = result_of(triangles, Cover(np.array([0, 0, 0, 0, 1, 1, 1])), prune=0.6)
    assert result.communities == [set("abc"), set("def")]
    assert result.bridges.tolist() == [False, False, False, True, False, False, False]


def test_pruning_leaves_no_community_without_a_link():
    result = linkviz.detect(sample("dolphins"), "lc", prune=0.5)
    assert result.n_communities == 8
    assert set(result.link_labels) == set(range(-1, 8))
    assert min(map(len, result.communities)) >= 2


@pytest.mark.parametrize("seed", range(8))
def test_pruning_matches_its_definition(seed):
    net, threshold = random_network(seed), (seed + 1) / 8
    labels = np.random.default_rng(seed).integers(-1, 4, net.n_links)
    counts = Counter(
        (v, c) for ends, c in zip(net.links, labels, strict=True) for v in ends if c >= 0
    )
    expected = {}
    for (node, label), count in counts.items():
        if count >= threshold * max(counts[node, other] for other in range(4)):
            expected.setdefault(label, set()).add(net.nodes[node])
    result = result_of(net, Cover(labels), threshold)
    pairs = [{net.nodes[v] for v in ends} for ends in net.links[labels >= 0]]
    emptied = set(expected) - set(result.own_labels)
    for nodes in map(expected.pop, emptied):
        assert all(any(p <= held for held in expected.values()) for p in pairs if p <= nodes)
    assert set(result.link_labels) >= set(range(result.n_communities))
    assert dict(zip(result.own_labels, result.communities, strict=True)) == expected
    for link, ends in enumerate(net.links):
        holders = [
            c for c, held in enumerate(result.communities) if {net.nodes[v] for v in ends} <= held
        ]
        assert result.link_labels[link] in (holders if holders and labels[link] >= 0 else [-1])


def test_the_pruning_curve_scores_what_pruning_gives():
    net = sample("dolphins")
    for step in pruning_curve(linkviz.detect(net, "ldc", prune=0.9))[::5]:
        scores = linkviz.score(linkviz.detect(net, "ldc", prune=step.threshold))
        assert step.eq == pytest.approx(scores["eq"])
        assert step.overlapping_nodes == scores["overlapping_nodes"]
