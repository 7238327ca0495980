import itertools

import numpy as np
import pytest

from linkviz import ParameterError, detect, fit
from linkviz.scores import quality
from tests.methods.tree import plain
from tests.support import network, random_network, sample


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("method", ["lc", "elc"])
def test_curves_hold_the_scores_of_cutting_at_every_level(awkward, method):
    uses = {"weighted": awkward.weights is not None}
    if method == "lc":
        uses["two_mode"] = awkward.sides is not None
    fitted = fit(awkward, method, **uses)
    for min_links in 1, 2, 3, 7:
        curves = fitted.evidence.curves(awkward, min_links)
        assert list(curves.heights) == sorted({0, *fitted.evidence.tree.heights})
        for level, height in enumerate(curves.heights):
            result = fitted.result(cut=height, min_links=min_links)
            eq, density = plain.scores(awkward, plain.clusters_of(result.link_labels), **uses)
            assert abs(curves.eq[level] - eq) < 1e-12
            assert abs(curves.density[level] - density) < 1e-12
            if level % 4 == 0:
                two_mode = uses.get("two_mode", False)
                assert abs(quality.eq(awkward, result.membership, uses["weighted"]) - eq) < 1e-12
                scored = quality.partition_density(awkward, result.link_labels, two_mode)
                assert abs(scored - density) < 1e-12
            assert curves.n_communities[level] == result.n_communities


def test_a_community_is_labelled_by_its_branch():
    result = detect(sample("karate"), "elc", cut=0.5)
    tree = result.evidence.tree
    assert result.details["height"] == tree.heights[tree.heights <= 0.5].max()
    assert (result.details["merged"] == (tree.heights <= 0.5)).all()
    for community, branch in enumerate(result.own_labels):
        links = np.flatnonzero(result.link_labels == community)
        assert sorted(plain.branch_links(tree, branch)) == list(links)


def test_the_highest_of_equally_good_levels_wins():
    # Every subtree of a tree has density 0.
    result = detect(network("ab bc cd de df"), "lc", min_links=1)
    assert result.n_communities == 1


def test_a_number_of_communities_may_be_out_of_reach():
    bow_tie = network("ab bc ac cd de ce")
    assert detect(bow_tie, "lc", n_communities=1).n_communities == 1
    assert detect(bow_tie, "lc", n_communities=50).n_communities == 2


def every_cut(tree, branch):
    yield [branch]
    if branch >= tree.n_links:
        left, right = (every_cut(tree, child) for child in tree.children[branch - tree.n_links])
        yield from (a + b for a, b in itertools.product(left, right))


@pytest.mark.parametrize("seed", range(8))
def test_multilevel_is_the_best_of_all_cuts(seed):
    net = random_network(seed, nodes=9, links=16)
    fitted = fit(net, "elc" if seed % 2 else "lc")
    tree = fitted.evidence.tree
    terms = [plain.scores(net, [plain.branch_links(tree, b)])[1] for b in range(len(tree.sizes))]
    cuts = list(every_cut(tree, len(terms) - 1))
    for min_links in 1, 3, 5, 8:
        best = max(sum(terms[b] for b in cut if tree.sizes[b] >= min_links) for cut in cuts)
        result = fitted.result(cut="multilevel", min_links=min_links)
        clusters = plain.clusters_of(result.link_labels)
        assert plain.scores(net, clusters)[1] == pytest.approx(best)
        assert all(len(links) >= min_links for links in clusters)
        assert result.details["height"] is None


def test_edits_split_and_merge_branches():
    fitted = fit(sample("karate"), "elc", n_communities=2)
    tree, m = fitted.evidence.tree, fitted.network.n_links
    root = 2 * m - 2
    left, right = tree.children[-1]
    first, second = tree.children[left - m]

    def branches(*edits):
        return set(fitted.result(edits=edits).own_labels)

    assert branches() == {left, right}
    assert branches(left) == {first, second, right}
    assert branches(left, left) == {left, right}
    assert branches(first) == {*tree.children[first - m], second, right}
    assert branches(first, root) == {root}
    assert 0 in branches(0)
    with pytest.raises(ParameterError, match=f"0 to {root}"):
        branches(root + 1)
