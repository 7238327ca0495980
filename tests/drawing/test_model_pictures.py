from itertools import combinations

import numpy as np
import pytest

import linkviz
from linkviz.drawing.evidence import factors, fitted_model, seeding, splits
from linkviz.scores.quality import partition_density
from tests.support import sample


def test_a_small_network_is_drawn_node_by_node():
    result = linkviz.detect(sample("karate"), "ball")
    model = fitted_model.whole_model(result)
    observed, expected = factors.block_means(model)
    order, x = model.node_order, result.evidence.x
    assert np.array_equal(observed, result.network.adjacency.toarray()[order][:, order])
    np.testing.assert_allclose(expected, (x @ x.T)[order][:, order])
    bars, heatmap = factors.factors_figure(model).data
    np.testing.assert_allclose(bars.x, result.evidence.omega[result.own_labels])
    np.testing.assert_allclose(heatmap.z, result.evidence.phi[order][:, result.own_labels].T)


def test_blocks_of_a_large_network_keep_the_total():
    result = linkviz.detect(sample("power"), "nmf")
    area = (result.network.n_nodes / factors.MOST_BLOCKS) ** 2
    for means in factors.block_means(fitted_model.whole_model(result)):
        assert means.shape == (factors.MOST_BLOCKS, factors.MOST_BLOCKS)
        assert means.sum() * area == pytest.approx(2 * result.network.n_links, rel=0.05)


def test_soft_memberships_agree_with_the_labels_and_the_degrees():
    result = linkviz.detect(sample("dolphins"), "nmf", n_communities=4)
    model = fitted_model.whole_model(result)
    assert np.array_equal(model.shares.argmax(axis=1), result.link_labels)
    overlay = fitted_model.soft_overlay(model)
    np.testing.assert_allclose(overlay.pies.sum(axis=1), result.network.degrees, rtol=0.06)
    for note, label in zip(overlay.link_notes, result.link_labels, strict=True):
        assert note.startswith(f"Community {label + 1}:")


def test_a_stray_link_is_grey_and_says_so():
    pairs = [*combinations("abcdef", 2), *combinations("ghijkl", 2), "fg"]
    result = linkviz.detect(linkviz.Network.from_pairs(pairs), "seeded-em")
    overlay = fitted_model.soft_overlay(fitted_model.whole_model(result))
    (bridge,) = np.flatnonzero(result.bridges)
    assert [colour is None for colour in overlay.link_colours] == result.bridges.tolist()
    assert "stray" in overlay.link_notes[bridge]


def test_the_kept_points_are_the_second_memberships():
    result = linkviz.detect(sample("polbooks"), "seeded-em")
    _, kept = seeding.memberships_figure(result).data
    assert len(kept.x) == (result.memberships_per_node - 1).sum()
    assert {note.rsplit(" in community", 1)[0] for note in kept.text} == result.overlapping_nodes


def test_the_trees_numbers_add_up_to_the_density():
    result = linkviz.detect(sample("karate"), "nmfib")
    (icicle,) = splits.splits_figure(result).data
    gains = [float(label) for label in icicle.labels if label[0] in "+-"]
    total = result.evidence.densities[0] + sum(gains)
    assert total == pytest.approx(partition_density(result.network, result.link_labels), abs=0.005)
    assert len(icicle.labels) == len(gains) + result.n_communities


def test_names_stay_text():
    names = ["<b>x</b>", "b", "c", "d"]
    result = linkviz.detect(linkviz.Network.from_pairs(combinations(names, 2)), "nmf")
    model = fitted_model.whole_model(result)
    for figure in (factors.factors_figure(model), factors.adjacency_figure(model)):
        shown = str(figure.to_dict())
        assert "&lt;b&gt;x" in shown
        assert "<b>x" not in shown
