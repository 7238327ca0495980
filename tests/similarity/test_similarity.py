import numpy as np
import pytest

from linkviz import Network, ParameterError, similarity
from linkviz.analysis.worked import work_out
from linkviz.similarity import Measure, pooling
from tests.methods.tree import plain
from tests.support import network, sample

ELS = Measure("els")


@pytest.mark.parametrize(("diagonals", "expected"), [("", 0.5), ("ac", 0.75), ("ac bd", 1)])
def test_opposite_links_of_a_square(diagonals, expected):
    square = network(f"ab bc cd da {diagonals}")
    opposite = [square.n_links - 1]
    assert similarity.block(square, ELS, [0], opposite) == expected
    assert similarity.block(square, Measure("jaccard"), [0], opposite) == 0


def test_a_square_with_weights():
    square = Network("abcd", [(0, 1), (1, 2), (2, 3), (0, 3)], weights=[2, 1, 2, 1])
    ab, ad, bc, cd = range(4)
    values = similarity.block(square, Measure("els", weighted=True), range(4), range(4))
    assert values[[ab, ad, ab], [cd, bc, bc]] == pytest.approx([1 / 4, 3 / 7, 13 / 27])


@pytest.mark.parametrize(
    ("arcs", "expected"),
    [([(0, 1), (2, 1)], 1 / 3), ([(0, 1), (1, 2)], 0.5 / 3.5), ([(0, 1), (1, 2), (2, 1)], 1 / 3)],
)
def test_a_neighbour_reached_in_opposite_directions_counts_for_less(arcs, expected):
    path = Network("abc", arcs, directed=True)
    value = similarity.block(path, Measure("jaccard", opposite=0.5), [0], [1])
    assert value.item() == pytest.approx(expected)


def test_worked_examples_agree_with_the_matrix(awkward):
    links = range(min(awkward.n_links, 7))
    for measure in plain.measures(awkward):
        matrix = similarity.block(awkward, measure, links, links)
        for first, second in zip(*np.triu_indices(len(links), 1), strict=True):
            worked = work_out(awkward, measure, first, second)
            assert getattr(worked, measure.kind) == pytest.approx(matrix[first, second])


def test_blocks_follow_the_definitions(awkward):
    rows, columns = np.arange(awkward.n_links)[::-1], np.arange(0, awkward.n_links, 2)
    for measure in plain.measures(awkward):
        expected = plain.similarities(awkward, measure)[np.ix_(rows, columns)]
        assert similarity.block(awkward, measure, rows, columns) == pytest.approx(
            expected, abs=1e-11
        )


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("steps", [0, 1e9])
def test_pooling_a_subset_gives_its_block_means(awkward, steps, monkeypatch):
    monkeypatch.setattr(pooling, "_MOST_STEPS", steps)
    order = np.random.default_rng(0).permutation(awkward.n_links)[: awkward.n_links * 3 // 4 + 1]
    bins = min(4, len(order))
    averaging = np.eye(bins)[np.arange(len(order)) * bins // len(order)]
    averaging /= averaging.sum(axis=0)
    for measure in plain.measures(awkward):
        matrix = similarity.block(awkward, measure, order, order)
        means, share, _ = similarity.pooled(awkward, measure, order, bins)
        assert means == pytest.approx(averaging.T @ matrix @ averaging)
        assert share * len(order) * (len(order) - 1) == pytest.approx(
            (matrix > 0).sum() - len(order)
        )


def test_pooling_past_its_budget_estimates_from_some_rows(monkeypatch):
    net = sample("celegans")
    order = np.arange(net.n_links)
    exact = similarity.pooled(net, ELS, order, 5)
    monkeypatch.setattr(pooling, "_MOST_STEPS", 0)
    monkeypatch.setattr(pooling, "_SAMPLED_LINKS", 600)
    estimated = similarity.pooled(net, ELS, order, 5)
    assert (exact.is_estimate, estimated.is_estimate) == (False, True)
    assert estimated.means == pytest.approx(exact.means, rel=0.1)
    assert estimated.filled == pytest.approx(exact.filled, rel=0.05)


@pytest.mark.parametrize(
    ("measure", "links", "weights", "message"),
    [
        (ELS, [2], None, "from 0 to 1"),
        (Measure("els", weighted=True), [0], None, "no weights"),
        (Measure("cosine", weighted=True), [0], [1, -1], "positive"),
        (Measure("jaccard", weighted=True), [0], [1e-200, 1e200], "too far apart"),
        (Measure("jaccard", opposite=0.5), [0], None, "no directions"),
        (Measure("jaccard", two_mode=True), [0], None, "no two sides"),
    ],
)
def test_bad_requests_are_refused(measure, links, weights, message):
    with pytest.raises(ParameterError, match=message):
        similarity.block(Network("abc", [(0, 1), (1, 2)], weights=weights), measure, links, [0])
