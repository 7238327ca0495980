import io
from itertools import combinations, pairwise

import numpy as np
import pytest
from PIL import Image
from scipy.spatial import KDTree
from scipy.spatial.distance import pdist

import linkviz
from linkviz.drawing import layout
from linkviz.drawing.colours import PALETTE, colour_indices, community_colours, steady_colours
from linkviz.drawing.contrast import likeness
from linkviz.drawing.figures.matrix import Window, cells
from linkviz.drawing.scene import attribute_arrays
from linkviz.drawing.thumbnail import thumbnail
from linkviz.similarity import Measure
from tests.support import network, sample


def clashes(result):
    """Nodes that hold two communities of one colour."""
    colours, rows = colour_indices(result), result.membership
    own = np.split(colours[rows.indices], rows.indptr[1:-1])
    return sum(len(set(held)) < len(held) for held in own)


@pytest.mark.parametrize("name", ["karate", "dolphins", "football", "power"])
@pytest.mark.parametrize(
    ("method", "options"),
    [("elc", {}), ("lc", {}), ("lc", {"cut": "multilevel"}), ("ldc", {}), ("cpm", {})],
)
def test_communities_that_share_a_node_differ_in_colour(name, method, options):
    assert clashes(linkviz.detect(sample(name), method, **options)) == 0


def test_a_community_keeps_its_colour_as_the_cut_rises():
    fit = linkviz.fit(sample("dolphins"))
    before = fit.result(cut=0.0)
    for height in np.linspace(0.3, 1, 40):
        after = fit.result(cut=height)
        assert clashes(after) == 0
        for community, colour in enumerate(colour_indices(after)):
            parts = np.unique(before.link_labels[after.link_labels == community])
            assert colour in colour_indices(before)[parts]
        before = after
    assert len(PALETTE) > sample("dolphins").degrees.max()


def likeness_next_door(result, colours):
    """Per community, how like its colour is to that of the nearest one on the map."""
    members = result.membership.T
    centres = members @ layout.positions(result.network) / members.sum(axis=1)[:, None]
    nearest = KDTree(centres).query(centres, k=2)[1][:, 1]
    return likeness(PALETTE)[colours, colours[nearest]]


@pytest.mark.parametrize("method", ["elc", "louvain", "scales"])
def test_neighbours_on_the_map_differ_clearly_in_colour(method):
    result = linkviz.detect(sample("power"), method)
    colours = colour_indices(result)
    shuffled = np.random.default_rng(0).permuted(np.tile(colours, (20, 1)), axis=1)
    by_chance = np.mean([likeness_next_door(result, row) for row in shuffled])
    assert likeness_next_door(result, colours).mean() < 0.5 * by_chance


def test_a_community_keeps_its_colour_from_rung_to_rung():
    fit = linkviz.fit(sample("polbooks"), "scales")
    rungs = [fit.result(scale=i) for i in range(fit.result().details["n_scales"])]
    kept = []
    for before, after in pairwise(rungs):
        shared = (before.membership.T @ after.membership).toarray()
        old, new = np.unravel_index(shared.argmax(), shared.shape)
        kept.append(colour_indices(before)[old] == colour_indices(after)[new])
    assert len(kept) > 2
    assert all(kept)
    assert np.array_equal(steady_colours(rungs[0]), np.hstack([*map(colour_indices, rungs)]))


def test_attributes_are_offered_as_numbers_or_as_kinds_that_repeat():
    attributes = {
        "score": [0.5, None, -2],
        "place": ["x", "y", "y"],
        "flag": [True, False, None],
        "label": ["p", "q", "r"],
    }
    columns = attribute_arrays(linkviz.Network("abc", [(0, 1), (1, 2)], attributes=attributes))
    score, place = columns
    assert np.array_equal(score["values"], [0.5, np.nan, -2], equal_nan=True)
    assert (place["kinds"], place["values"].tolist()) == (["y", "x"], [1, 0, 0])


def test_a_thumbnail_shows_each_community_on_a_clear_ground():
    result = linkviz.detect(sample("karate"), "louvain")
    image = Image.open(io.BytesIO(thumbnail(result, 120, 80)))
    assert (image.size, image.getpixel((0, 0))[3]) == ((240, 160), 0)
    solid = {f"#{r:02X}{g:02X}{b:02X}" for _, (r, g, b, a) in image.getcolors(40_000) if a == 255}
    assert solid >= set(community_colours(result))


@pytest.mark.parametrize("name", ["karate", "football", "netscience", "power"])
def test_layout_keeps_neighbours_near_and_nodes_apart(name):
    net = sample(name)
    points = layout.positions(net)
    lengths = np.linalg.norm(points[net.links[:, 0]] - points[net.links[:, 1]], axis=1)
    assert lengths.mean() < 0.6 * pdist(points[::3]).mean()
    assert np.quantile(KDTree(points).query(points, k=2)[0][:, 1], 0.02) > 0.25


def test_components_are_packed_without_overlap():
    net = sample("netscience")
    points = layout.positions(net)
    pieces = [points[net.components == c] for c in range(0, net.components.max(), 3)]
    for a, b in combinations([(piece.min(axis=0), piece.max(axis=0)) for piece in pieces], 2):
        assert (a[1] < b[0]).any() or (b[1] < a[0]).any()
    width, height = np.ptp(points, axis=0)
    assert 0.7 < width / height < 2.2


def test_the_community_layout_draws_communities_together():
    result = linkviz.detect(sample("polbooks"), "louvain")

    def spread(points):
        inside = [pdist(points[column > 0]).mean() for column in result.membership.toarray().T]
        return np.mean(inside) / pdist(points).mean()

    assert spread(layout.community_positions(result)) < spread(layout.positions(result.network))


@pytest.mark.parametrize("links", ["ab", "ab ac ad ae", "ab cd", "ab ac bc"])
def test_tiny_networks_get_distinct_finite_positions(links):
    result = linkviz.detect(network(links), "lc")
    for points in (layout.positions(result.network), layout.community_positions(result)):
        assert pdist(points).min() > 0.2


def test_the_matrix_of_a_large_hub_opens_whole_and_by_range():
    star = linkviz.Network.from_pairs(("hub", leaf) for leaf in range(40_000))
    order = np.arange(star.n_links)
    whole = cells(star, Measure("jaccard"), order, Window(0, 0, star.n_links))
    assert np.median(whole["values"]) == pytest.approx(1 / 3)
    assert cells(star, Measure("jaccard"), order, Window(0, 5, 2))["values"] == pytest.approx(
        [1 / 3] * 4
    )
