import itertools

import networkx as nx
import numpy as np
import pytest
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

from linkviz import LimitError, Network, detect, fit, similarity
from linkviz.core import progress
from linkviz.methods.tree import chain
from linkviz.methods.tree.dendrogram import grow
from linkviz.similarity import Measure
from tests.methods.tree.plain import AWKWARD, branch_links, measures
from tests.support import sample

LINKAGES = ["single", "average", "complete", "ward"]


def merged_distances(linkage, distances, sizes, a, b):
    """The Lance-Williams update: every cluster's distance to the union of a and b."""
    to_a, to_b = distances[a], distances[b]
    if linkage == "ward":
        squares = (sizes + sizes[a]) * to_a**2 + (sizes + sizes[b]) * to_b**2
        return np.sqrt((squares - sizes * distances[a, b] ** 2) / (sizes + sizes[a] + sizes[b]))
    if linkage == "average":
        return (sizes[a] * to_a + sizes[b] * to_b) / (sizes[a] + sizes[b])
    return np.minimum(to_a, to_b) if linkage == "single" else np.maximum(to_a, to_b)


def assert_each_merge_is_a_closest_pair(net, measure, linkage):
    """Replay the tree on the dense matrix; this holds whichever way ties were broken."""
    tree, m = grow(net, measure, linkage).tree, net.n_links
    distances = np.full((2 * m - 1, 2 * m - 1), np.inf)
    distances[:m, :m] = 1 - similarity.block(net, measure, range(m), range(m))
    np.fill_diagonal(distances, np.inf)
    for merge, (a, b) in enumerate(tree.children):
        assert abs(tree.heights[merge] - distances.min()) < 1e-9
        # Single linkage may join a level's clusters in any order.
        assert linkage == "single" or abs(tree.heights[merge] - distances[a, b]) < 1e-9
        row = merged_distances(linkage, distances, tree.sizes, a, b)
        distances[m + merge] = distances[:, m + merge] = row
        distances[[a, b]] = distances[:, [a, b]] = np.inf


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("linkage", LINKAGES)
def test_sparse_linkage_is_the_dense_one(awkward, linkage):
    for measure in measures(awkward, ["jaccard", "els"]):
        assert_each_merge_is_a_closest_pair(awkward, measure, linkage)


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("linkage", LINKAGES[1:])
def test_rows_survive_being_packed_many_times(linkage):
    assert_each_merge_is_a_closest_pair(sample("dolphins"), Measure("els"), linkage)


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("measure", measures(sample("lesmis"), ["jaccard", "els"]))
def test_single_linkage_joins_every_pair_at_scipys_height(measure):
    net = sample("lesmis")
    tree, links = grow(net, measure, "single").tree, range(net.n_links)
    ours = np.column_stack([tree.children, tree.heights, tree.sizes[net.n_links :]])
    distances = squareform(1 - similarity.block(net, measure, links, links))
    theirs = hierarchy.linkage(distances, "single")
    np.testing.assert_allclose(hierarchy.cophenet(ours), hierarchy.cophenet(theirs), atol=1e-11)


def test_layout_of_the_tree(awkward):
    tree, m = fit(awkward, "elc").evidence.tree, awkward.n_links
    assert sorted(branch_links(tree, 2 * m - 2)) == list(range(m))
    assert (np.diff(tree.heights) >= 0).all()
    for merge, (left, right) in enumerate(tree.children):
        assert tree.sizes[left] >= tree.sizes[right]
        both = itertools.chain(branch_links(tree, left), branch_links(tree, right))
        assert list(both) == list(branch_links(tree, m + merge))
        assert tree.gaps[tree.starts[right] - 1] == merge


def test_the_tree_does_not_depend_on_the_number_of_cores(request):
    alone = grow(sample("football"), Measure("els"), "single").tree
    request.getfixturevalue("cramped")
    assert (
        grow(sample("football"), Measure("els"), "single").tree.children == alone.children
    ).all()


@pytest.mark.parametrize("name", ["football", "netscience"])
def test_probing_small_clusters_breaks_ties_as_their_rows_would(name, monkeypatch):
    monkeypatch.setattr(chain, "SMALL_LINKS", 0)
    probed = grow(sample(name), Measure("els"), "average").tree
    monkeypatch.setattr(chain, "_MOST_PROBED_LINKS", 0)
    assert (grow(sample(name), Measure("els"), "average").tree.children == probed.children).all()


@pytest.mark.parametrize("method", ["lc", "elc", "ldc"])
@pytest.mark.parametrize("name", ["star", "complete"])
def test_a_star_or_a_clique_is_one_community(method, name):
    assert detect(AWKWARD[name], method).communities == [frozenset(AWKWARD[name].nodes)]


@pytest.mark.parametrize("method", ["lc", "elc", "ldc"])
def test_a_large_hub_is_one_community(method):
    assert detect(Network.from_networkx(nx.star_graph(1200)), method).n_communities == 1


@pytest.mark.parametrize(
    ("method", "linkage", "advice"),
    [("lc", "average", "linkage='single'"), ("elc", "average", "'lc'"), ("ldc", None, "'lc'")],
)
def test_a_huge_hub_is_refused_with_a_setting_that_fits(method, linkage, advice):
    leaves = np.arange(1, 40_001)
    star = Network(range(40_001), np.column_stack([leaves * 0, leaves]))
    with pytest.raises(LimitError, match=advice):
        fit(star, method, **({"linkage": linkage} if linkage else {}))


def test_rows_that_outgrow_the_limit_stop_the_fit(monkeypatch):
    monkeypatch.setenv("LINKVIZ_MAX_GB", "0.001")
    with pytest.raises(LimitError, match="linkage='single'"):
        grow(sample("karate"), Measure("els"), "average")


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("method", ["lc", "elc", "ldc"])
def test_a_fit_reports_progress_and_can_be_abandoned(method):
    def stop_midway(fraction, _):
        if 0.2 < fraction < 0.9:
            raise InterruptedError

    with progress.listening(stop_midway), pytest.raises(InterruptedError):
        fit(sample("football"), method)
