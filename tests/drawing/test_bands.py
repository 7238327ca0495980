import numpy as np
import pytest

import linkviz
from linkviz.core.cover import Cover
from linkviz.core.result import build_result
from linkviz.drawing import bands
from linkviz.drawing.widgets.ladder import known_scores
from tests.support import network, sample


def covers(net, *labellings):
    return [
        build_result(net, Cover(np.array(labels)), method="", parameters={})
        for labels in labellings
    ]


def test_children_and_dropped_nodes_lie_under_their_parent():
    pairs = network("ab cd ef gh ij")
    rows, (split,) = bands.lay_out(covers(pairs, [0, 1, 0, 1, 0], [0, 1, 2, -1, 0]))
    assert [row.edges.tolist() for row in rows] == [[0, 6, 10], [0, 4, 6, 8, 10]]
    assert sorted(rows[1].communities[2:]) == [-1, 1]
    assert split.sources.tolist() == [0, 0, 1, 1]
    assert split.tops.tolist() == split.bottoms.tolist() == [0, 4, 6, 8]


def test_a_shared_node_is_counted_where_most_of_its_links_are():
    (result,) = covers(network("ab ac ad bc de"), [0, 0, 1, 0, 1])
    assert result.communities == [set("abc"), set("ade")]
    assert bands.home_communities(result).tolist() == [0, 0, 0, 1, 1]


def test_bands_fill_the_blocks_at_both_of_their_ends():
    fit = linkviz.fit(sample("netscience"), "scales")
    rows, steps = bands.lay_out([fit.result(scale=i) for i in range(len(fit.evidence.rungs))])
    assert len(steps) == len(rows) - 1 > 2
    for upper, lower, step in zip(rows, rows[1:], steps, strict=False):
        for row, blocks, lefts in (
            (upper, step.sources, step.tops),
            (lower, step.targets, step.bottoms),
        ):
            order = lefts.argsort()
            assert np.array_equal(lefts[order] + step.widths[order], step.widths[order].cumsum())
            assert (row.edges[blocks] <= lefts).all()
            assert (lefts + step.widths <= row.edges[blocks + 1]).all()


@pytest.mark.parametrize(("size", "score"), [(4, "matching_ratio"), (17, "nmi_mcdaid")])
def test_small_known_groups_are_matched_and_large_ones_get_nmi(size, score):
    fit = linkviz.fit(sample("karate"), "scales")
    groups = [fit.network.nodes[start : start + size] for start in range(0, 32, size)]
    rungs = [fit.result(scale=i) for i in range(len(fit.evidence.rungs))]
    expected = [linkviz.score(rung, groups)[score] for rung in rungs]
    assert known_scores(rungs[0], groups)["values"] == pytest.approx(expected)
