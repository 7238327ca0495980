"""The map's painter, run without a browser on networks whose positions are given."""

import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import linkviz
from linkviz.drawing import scene
from linkviz.drawing.colours import community_colours
from linkviz.export.svg import map_svg
from tests.support import network, sample

TRIANGLE = np.array([(0, 0), (1, 0), (0.5, 0.9)])


def drawn(result, positions=None):
    return ElementTree.fromstring(map_svg(result, positions))


def grouped(net, *groups):
    return scene.groups_as_result(net, {group: frozenset(group) for group in groups})


def numbers(text):
    return np.array(re.findall(r"-?[\d.]+", text), float).reshape(-1, 2)


def islands(svg, colour):
    (region,) = (p for p in svg.findall("{*}path[@fill-rule]") if p.get("fill") == colour)
    return [numbers(loop) for loop in region.get("d").split("Z")[:-1]]


def encloses(loop, point):
    angles = np.unwrap(np.arctan2(*(loop - point).T))
    return abs(angles[-1] - angles[0]) > np.pi


def discs(svg, colour):
    circles = svg.findall(f"{{*}}g[@fill='{colour}']/{{*}}circle")
    spots = [(float(circle.get("cx")), float(circle.get("cy"))) for circle in circles]
    return [spot for spot in spots if spot[1] < 600]  # the legend lies below


def strokes(svg):
    """The length, opacity and width of each link, the shortest first."""
    found = [
        (np.linalg.norm(ends[0] - ends[1]), group.get("stroke-opacity"), group.get("stroke-width"))
        for group in svg.findall("{*}g[@stroke-opacity]")
        for ends in (numbers(line.get("d")) for line in group)
    ]
    return np.array(sorted(found), float)


def test_a_scattered_community_gets_islands_and_not_a_hull():
    result = grouped(network("ab bc ac de ef df gh hi gi ag"), "abcghi", "def")
    svg = drawn(result, np.vstack([TRIANGLE + np.array([x, 0]) for x in (0, 6, 12)]))
    outer, middle = community_colours(result)
    loops = islands(svg, outer)
    assert [sum(encloses(loop, spot) for spot in discs(svg, outer)) for loop in loops] == [3, 3]
    assert len(discs(svg, middle)) == 3
    assert not any(encloses(loop, spot) for loop in loops for spot in discs(svg, middle))


def test_a_shared_node_is_ringed_and_lies_in_both_regions():
    result = grouped(network("ab bc ac cd de ce"), "abc", "cde")
    svg = drawn(result, np.array([(0, 0), (0, 1), (1, 0.5), (2, 0), (2, 1)]))
    (ring,) = discs(svg, "#262730")
    assert ring[0] == pytest.approx(450, abs=1)
    assert all(encloses(islands(svg, colour)[0], ring) for colour in community_colours(result))


def test_links_fade_with_length_and_with_crowding():
    path = scene.without_communities(network("ab bc"))
    (_, short, _), (_, long, _) = strokes(drawn(path, np.array([(0, 0), (1, 0), (12, 0)])))
    assert long < short / 2

    clique = linkviz.Network.from_pairs(combinations(range(40), 2))
    points = np.random.default_rng(0).random((40, 2)) * 2
    assert strokes(drawn(scene.without_communities(clique), points))[:, 1].mean() < short / 2


def test_a_layout_of_ones_own_may_have_any_scale():
    result = grouped(network("ab bc ac"), "abc")
    assert map_svg(result, TRIANGLE / 1024) == map_svg(result, TRIANGLE * 1024)


def test_weights_directions_and_sides_show():
    pairs, points = [(0, 1), (2, 1)], np.array([(0, 0), (1, 0), (3, 0)])
    net = linkviz.Network("abc", pairs, weights=[1, 9], directed=True, sides=[0, 1, 0])
    svg = drawn(scene.without_communities(net), points)
    light, heavy = strokes(svg)[:, 2]
    assert heavy > 2 * light
    square = svg.find("{*}g/{*}rect")
    middle = float(square.get("x")) + float(square.get("width")) / 2
    tips = [numbers(head.get("points"))[0, 0] - middle for head in svg.findall("{*}polyline")]
    assert sorted(tips) == pytest.approx([-12, 12], abs=4)
    assert {"Weight", "side of a", "side of b"} <= set(svg.itertext())


def test_labels_give_names_or_central_members_as_text():
    result = linkviz.detect(sample("karate")).named({1: "<b>&\x01 \N{HONEYBEE}"})
    texts = set(drawn(result).itertext())
    assert {"1 · 2", "<b>&\ufffd \N{HONEYBEE}", "shared node", *result.network.nodes} <= texts


def test_the_file_is_written_and_too_large_a_network_is_refused(tmp_path, monkeypatch):
    result = linkviz.detect(sample("karate"))
    linkviz.write_result(result, tmp_path / "map.svg")
    assert (tmp_path / "map.svg").read_text(encoding="utf-8") == map_svg(result)
    monkeypatch.setattr(scene, "MAX_DRAWN_LINKS", 77)
    with pytest.raises(linkviz.LimitError, match="up to 77 links"):
        map_svg(result)
