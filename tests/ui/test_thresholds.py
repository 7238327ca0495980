import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.ui.load.thresholds import histogram


def unpacked(shown):
    return {name: np.asarray(values).tolist() for name, values in shown.items()}


@pytest.mark.parametrize(
    ("draw", "is_log"),
    [
        (lambda random: random.integers(-3, 4, 90), False),
        (lambda random: random.random(90), False),
        (lambda random: 1e-9 * random.random(90), False),
        (lambda random: random.lognormal(0, 3, 90), True),
    ],
    ids=["signed counts", "scores", "tiny", "heavy tail"],
)
def test_the_counts_at_each_stop_are_those_of_the_filtered_network(draw, is_log):
    links = list(nx.gnm_random_graph(60, 90, seed=1).edges)
    weights = draw(np.random.default_rng(0))
    shown = unpacked(histogram(linkviz.Network(map(str, range(60)), links, weights=weights)))
    assert (shown["isLog"], sum(shown["bars"]), shown["links"][0]) == (is_log, 90, 90)
    assert len(shown["stops"]) >= 7
    assert all(len(f"{stop:.15g}".split("e")[0]) <= 7 for stop in shown["stops"][1:])
    for place, stop in list(enumerate(shown["stops"]))[:: 1 + len(shown["stops"]) // 30]:
        left = nx.Graph([link for link, w in zip(links, weights, strict=True) if w >= stop])
        wanted = [len(left.edges), nx.number_connected_components(left), 60 - len(left)]
        assert [shown[name][place] for name in ("links", "components", "alone")] == wanted


def test_below_the_threshold_of_correlations_only_the_links_are_known():
    strong = linkviz.Network("abcd", [(0, 1), (2, 3)], weights=[0.6, 0.9])
    shown = unpacked(histogram(strong, ([0, 0.25, 0.5, 0.75, 1], [3, 1, 1, 1])))
    assert (shown["links"], shown["components"]) == ([6, 3, 2, 1], [-1, -1, 2, 1])


def test_correlations_of_either_sign_count_by_their_size():
    strong = linkviz.Network("abcd", [(0, 1), (2, 3)], weights=[0.6, -0.9])
    shown = unpacked(histogram(strong, ([-1, -0.5, 0, 0.5, 1], [1, 3, 1, 1])))
    assert (shown["stops"], shown["bars"], shown["links"]) == ([0, 0.5], [4, 2], [6, 2])


def test_round_weights_fill_the_bars_evenly():
    star = [(0, leaf) for leaf in range(1, 74)]
    network = linkviz.Network(map(str, range(74)), star, weights=np.arange(27, 100) / 100)
    assert unpacked(histogram(network))["bars"] == [1] * 73
