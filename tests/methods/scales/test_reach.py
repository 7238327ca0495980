"""The figures of docs/scales.md, less a margin for the seed."""

import numpy as np
import pytest

import linkviz
from tests.bench.truth import PLANTED, Case, ladder_scores, read_case
from tests.support import external


@pytest.mark.parametrize(
    ("name", "suggested", "best"),
    [
        ("collins", 0.58, 0.59),
        ("krogan_core", 0.53, 0.53),
        ("dip", 0.35, 0.35),
        ("fb_348", 0.35, 0.35),
        ("fb_414", 0.50, 0.57),
        ("fb_1684", 0.46, 0.51),
        ("eu_core", 0.38, 0.40),
        ("school1", 0.65, 0.80),
        ("cora_ml", 0.25, 0.30),
        ("news3", 0.40, 0.43),
    ],
)
def test_real_networks(name, suggested, best):
    found = ladder_scores(read_case(external(f"truth/{name}.txt")), seed=0)
    assert found[0] >= suggested
    assert found[1] >= best


@pytest.mark.parametrize(("name", "most"), [("collins", 292), ("krogan_core", 783)])
def test_complexes_are_not_matched_by_a_flood_of_communities(name, most):
    case = read_case(external(f"truth/{name}.txt"))
    result = linkviz.detect(case.network, "scales", weighted=True)
    assert result.n_communities <= most
    assert case.matching(result.membership)["geometric_accuracy"] >= 0.72


def test_a_dense_string_export_is_not_left_as_one_blob():
    network = linkviz.read_network(external("formats/string_interactions_short.tsv"))
    result = linkviz.detect(network, "scales", weighted=True)
    assert len(result.communities[0]) < network.n_nodes / 2


@pytest.mark.parametrize(("name", "least"), [("easy", 0.99), ("mixed", 0.96), ("hard", 0.88)])
def test_planted_groups(name, least):
    assert ladder_scores(read_case(PLANTED / f"{name}.txt"), seed=0)[0] >= least


def test_heavy_tailed_weights_do_not_drown_the_groups():
    name, network, groups, _ = read_case(PLANTED / "mixed.txt")
    weights = np.random.default_rng(0).pareto(0.8, network.n_links)
    noisy = linkviz.Network(network.nodes, network.links, weights=weights)
    assert ladder_scores(Case(name, noisy, groups), seed=0)[0] >= 0.8
