"""What the lessons say must be what the app shows."""

import pytest

import linkviz
from linkviz.analysis.worked import work_out
from linkviz.reading.samples import SAMPLES
from linkviz.similarity.definitions import Measure
from linkviz.ui.lessons.catalogue import LESSONS, small_network
from linkviz.ui.shell.navigation import PAGES
from tests.support import sample


def set_up(lesson, number):
    step = LESSONS[lesson].steps[number]
    assert step.page in PAGES
    net = sample(step.network) if step.network in SAMPLES else small_network(step.network)
    return step, linkviz.detect(net, step.method, **step.parameters)


@pytest.mark.parametrize(
    ("lesson", "number", "score", "phrase"),
    [
        (0, 2, "overlapping_nodes", "the {} members"),
        (2, 0, "n_communities", "gives {} small"),
        (2, 1, "n_communities", "prefers {} communities"),
        (2, 2, "partition_density", "to {:.3f}"),
        (3, 0, "n_communities", "The {} points"),
        (3, 1, "n_communities", ": {} communities"),
        (3, 2, "n_communities", "choose {} centres"),
    ],
)
def test_quoted_figures(lesson, number, score, phrase):
    step, result = set_up(lesson, number)
    assert phrase.format(linkviz.score(result)[score]) in step.text


def test_only_the_link_method_shares_the_common_member():
    assert [set_up(0, number)[1].overlapping_nodes for number in (0, 1)] == [set(), {"both"}]


def test_the_squares_have_the_quoted_similarities():
    worked = [
        work_out(result.network, Measure("els"), *step.links)
        for step, result in (set_up(1, n) for n in range(3))
    ]
    assert [pair.jaccard for pair in worked] == [0.5, 0, 0]
    assert [pair.els for pair in worked[1:]] == [0.5, 0.75]


def test_each_step_comes_closer_to_the_conferences():
    conferences = sample("football").groups("conference")
    plain, pruned, seeded = (linkviz.score(set_up(4, n)[1], conferences)["nmi"] for n in (1, 2, 3))
    assert plain < 0.4 < 0.6 < pruned < seeded


def test_the_scales_run_from_blocs_to_the_conferences():
    blocs, suggested = (set_up(5, number)[1] for number in (0, 1))
    assert 2 <= blocs.n_communities <= 5
    assert linkviz.score(suggested, sample("football").groups("conference"))["nmi"] > 0.7
