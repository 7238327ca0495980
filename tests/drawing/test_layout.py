"""The map's layout shows neighbours and groups that are there, and invents none."""

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import KDTree

import linkviz
from linkviz import Network, positions
from linkviz.drawing.layout import NODE_RADIUS, _relative_weights, distance_positions
from linkviz.drawing.layout.embedding import link_pulls
from tests.bench.layouts import recall, together
from tests.support import ROOT, external, network, random_network, sample

PLANTED = ROOT / "tests" / "data" / "planted"


def closest(points):
    return KDTree(points).query(points, k=2)[0][:, 1].min()


def test_planted_groups_show_without_being_told():
    net = linkviz.read_network(PLANTED / "mixed.txt")
    points = positions(net)
    assert recall(net, points) >= 0.33
    assert together(net, points, linkviz.read_groups(PLANTED / "mixed.groups.txt")) >= 0.93
    assert closest(points) >= 2 * NODE_RADIUS


@pytest.mark.parametrize(
    ("file", "least"),
    [("yeast/Y2H_union.txt", 0.46), ("truth/krogan_core.txt", 0.47), ("truth/eu_core.txt", 0.37)],
)
def test_neighbours_are_the_nearest_points_on_real_networks(file, least):
    net = linkviz.read_network(external(file), largest_component=True)
    assert recall(net, positions(net)) >= least


def test_a_random_graph_stays_featureless():
    def clumping(net):
        points = positions(net)
        crowds = KDTree(points).query_ball_point(points, np.ptp(points) / 20, return_length=True)
        return crowds.mean() / (len(points) * np.pi / 400)

    # 1 is an even spread over a square; groups give twice that.
    assert clumping(random_network(0, 1000, 5000)) < 1.7
    assert clumping(linkviz.read_network(PLANTED / "easy.txt")) > 2.2


def test_groups_that_only_weights_mark_are_drawn_together():
    plain = random_network(0, 120, 2500)
    inside = np.equal(*(plain.links // 40).T)
    weighted = Network(plain.nodes, plain.links, weights=np.where(inside, 900, 80))
    groups = {first: set(plain.nodes[first : first + 40]) for first in (0, 40, 80)}
    assert together(weighted, positions(weighted), groups) > 0.95
    assert together(plain, positions(plain), groups) < 0.5


def test_a_pull_is_weight_times_triangles_as_a_share_at_each_end():
    net = network("ab bc ac cd")
    pulls = link_pulls(_relative_weights(net))
    found = {(min(a, b), max(a, b)): pull for a, b, pull in zip(*pulls, strict=True)}
    assert found == pytest.approx({(0, 1): 0.5, (0, 2): 0.45, (1, 2): 0.45, (2, 3): 0.6})


@pytest.mark.parametrize(
    "graph",
    [nx.star_graph(1500), nx.complete_graph(40), nx.path_graph(300), nx.empty_graph(150)],
    ids=["star", "complete", "path", "no links"],
)
def test_no_node_hides_another(graph):
    assert closest(positions(Network.from_networkx(graph))) >= 2 * NODE_RADIUS


@pytest.mark.parametrize("weights", [[0.0], [-1, 1], [1e-300, 1, 1e300]])
def test_odd_weights_give_finite_positions(weights):
    net = sample("football")
    odd = Network(net.nodes, net.links, weights=np.resize(weights, net.n_links))
    assert recall(odd, positions(odd)) > 0.3


def test_small_components_get_only_a_margin():
    graph = nx.disjoint_union_all([nx.grid_2d_graph(25, 25), *[nx.path_graph(3)] * 70])
    points = positions(Network.from_networkx(graph))
    assert np.ptp(points[:625], axis=0).prod() > 0.7 * np.ptp(points, axis=0).prod()


def test_the_seed_decides_and_small_networks_follow_distances():
    again = linkviz.load_sample("football")
    assert np.array_equal(positions(again), positions(sample("football")))
    assert not np.array_equal(positions(again), positions(again, seed=1))
    assert np.array_equal(positions(sample("dolphins")), distance_positions(sample("dolphins")))
