"""Values from plain dense implementations of the papers' definitions."""

import pytest

from linkviz import Network, detect
from linkviz.core.paths import SAMPLE_DATA
from linkviz.reading.read import read_network
from linkviz.scores import score
from tests.support import external, sample


def load(name):
    if name == "yeast":
        rows = external("yeast/Y2H_union.txt").read_text().splitlines()
        return Network.from_pairs(row.split() for row in rows).largest_component()
    return sample(name)


def assert_scores(result, **expected):
    """Each score must round to the digits given."""
    scores = score(result)
    for name, text in expected.items():
        assert f"{scores[name]:.{len(text.partition('.')[2])}f}" == text, name


@pytest.mark.parametrize(
    ("name", "count", "density", "coverage", "eq"),
    [
        ("karate", "8", "0.2848", "0.971", "0.260"),
        ("dolphins", "13", "0.3155", "0.677", "0.259"),
        ("polbooks", "32", "0.2867", "0.886", "0.176"),
        ("football", "26", "0.5500", "0.965", "0.346"),
        ("yeast", "127", "0.0652", "0.418", "0.221"),
    ],
)
def test_lc(name, count, density, coverage, eq):
    result = detect(load(name), "lc")
    assert_scores(result, n_communities=count, partition_density=density, coverage=coverage, eq=eq)


@pytest.mark.parametrize(
    ("name", "density"),
    [
        ("power.gml", 0.1370),
        ("large/hep-th.txt.gz", 0.3850),
        ("large/cond-mat.txt.gz", 0.3738),
        ("large/astro-ph.txt.gz", 0.3422),
    ],
)
def test_lc_on_large_networks(name, density):
    net = read_network(SAMPLE_DATA / name)
    assert round(detect(net, "lc").evidence.curves(net, 3).density.max(), 4) == density


@pytest.mark.parametrize(
    ("name", "linkage", "count", "eq"),
    [
        ("karate", "average", "4", "0.2803"),
        ("dolphins", "average", "3", "0.3822"),
        ("polbooks", "average", "4", "0.4394"),
        ("football", "average", "9", "0.27"),
        ("yeast", "average", "55", "0.573"),
        ("karate", "single", "6", "0.2432"),
        ("dolphins", "single", "28", "0.2586"),
        ("polbooks", "single", "13", "0.4079"),
        ("football", "single", "113", "0.1017"),
        ("yeast", "single", "228", "0.397"),
    ],
)
def test_elc(name, linkage, count, eq):
    assert_scores(detect(load(name), "elc", linkage=linkage), n_communities=count, eq=eq)


def test_karate_in_two_has_the_papers_overlap():
    result = detect(sample("karate"), "elc", n_communities=2)
    assert_scores(result, n_communities="2", eq="0.2756")
    assert sorted(map(int, result.overlapping_nodes)) == [3, 9, 10, 14, 20, 28, 29, 31, 32]


@pytest.mark.parametrize(
    ("name", "count", "eq", "coverage"),
    [
        ("karate", "2", "0.276", "1.0000"),
        ("dolphins", "3", "0.380", "1.0000"),
        ("polbooks", "2", "0.430", "1.0000"),
        ("power", "63", "0.847", "0.9711"),
    ],
)
def test_ldc(name, count, eq, coverage):
    assert_scores(detect(sample(name), "ldc"), n_communities=count, eq=eq, coverage=coverage)


def test_ldc_against_karates_factions():
    karate = sample("karate")
    scores = score(detect(karate, "ldc"), reference=karate.groups("faction").values())
    assert round(scores["nmi"], 3) == 0.556


@pytest.mark.parametrize(
    ("name", "before", "after"),
    [("karate", "0.276", "0.352"), ("dolphins", "0.380", "0.474"), ("football", "0.265", "0.526")],
)
def test_pruning_ldc(name, before, after):
    assert_scores(detect(sample(name), "ldc"), eq=before)
    assert_scores(detect(sample(name), "ldc", prune=0.5), eq=after)


@pytest.mark.parametrize(
    ("name", "on_adaptive_cuts_tree"),
    [
        ("karate", 0.4030),
        ("dolphins", 0.3449),
        ("polbooks", 0.3109),
        ("football", 0.5649),
        ("power", 0.1761),
    ],
)
def test_multilevel_cut(name, on_adaptive_cuts_tree):
    density = score(detect(sample(name), "lc", cut="multilevel"))["partition_density"]
    # The trees differ in the order of tied merges, which moves the best cut a little.
    assert -0.0025 < density - on_adaptive_cuts_tree < 0.015
