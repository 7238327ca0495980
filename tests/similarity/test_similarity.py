import numpy as np
import pytest

from linkviz import Network, ParameterError, similarity
from linkviz.similarity import pooling
from tests.methods.tree import plain
from tests.support import network, sample


def kinds(net):
    return ["jaccard", "els", "cosine"] + ["tanimoto"] * (net.weights is not None)


@pytest.mark.parametrize(("diagonals", "expected"), [("", 0.5), ("ac", 0.75), ("ac bd", 1)])
def test_opposite_links_of_a_square(diagonals, expected):
    square = network(f"ab bc cd da {diagonals}")
    opposite = [square.n_links - 1]
    assert similarity.block(square, "els", [0], opposite) == expected
    assert similarity.block(square, "jaccard", [0], opposite) == 0


def test_blocks_follow_the_definitions(awkward):
    rows, columns = np.arange(awkward.n_links)[::-1], np.arange(0, awkward.n_links, 2)
    for kind in kinds(awkward):
        expected = plain.similarities(awkward, kind)[np.ix_(rows, columns)]
        assert similarity.block(awkward, kind, rows, columns) == pytest.approx(expected, abs=1e-11)


@pytest.mark.usefixtures("cramped")
def test_pooling_a_subset_gives_its_block_means(awkward):
    order = np.random.default_rng(0).permutation(awkward.n_links)[: awkward.n_links * 3 // 4 + 1]
    bins = min(4, len(order))
    averaging = np.eye(bins)[np.arange(len(order)) * bins // len(order)]
    averaging /= averaging.sum(axis=0)
    for kind in kinds(awkward):
        matrix = similarity.block(awkward, kind, order, order)
        means, share = similarity.pooled(awkward, kind, order, bins)
        assert means == pytest.approx(averaging.T @ matrix @ averaging)
        assert share * len(order) * (len(order) - 1) == pytest.approx(
            (matrix > 0).sum() - len(order)
        )


def test_pooling_past_its_budget_estimates_from_some_rows(monkeypatch):
    net = sample("celegans")
    order = np.arange(net.n_links)
    exact, share = similarity.pooled(net, "els", order, 5)
    monkeypatch.setattr(pooling, "_STEPS", 2e6)
    assert similarity.pooling_stride(net, "els", net.n_links) > 2
    estimated, estimated_share = similarity.pooled(net, "els", order, 5)
    assert estimated == pytest.approx(exact, rel=0.1)
    assert estimated_share == pytest.approx(share, rel=0.05)


@pytest.mark.parametrize(
    ("kind", "links", "weights", "message"),
    [
        ("dice", [0], None, "one of"),
        ("els", [2], None, "from 0 to 1"),
        ("tanimoto", [0], None, "no weights"),
        ("tanimoto", [0], [1, -1], "positive"),
        ("tanimoto", [0], [1e-200, 1e200], "too far apart"),
    ],
)
def test_bad_requests_are_refused(kind, links, weights, message):
    with pytest.raises(ParameterError, match=message):
        similarity.block(Network("abc", [(0, 1), (1, 2)], weights=weights), kind, links, [0])
