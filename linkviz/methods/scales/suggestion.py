"""Which rung to suggest, and one sentence on why.

The rung at the tuned resolution is right for a network made of even groups. Real ones often are
not, in two opposite ways: their triangles sit in small dense groups, or only a few large blocs come
out the same each time. docs/scales.md says on which networks the thresholds were set.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import IntArray
from linkviz.methods.linked import Graph
from linkviz.methods.scales.candidates import Candidate, Candidates
from linkviz.methods.scales.fine import triangles
from linkviz.methods.scales.ladder import effective_count, likeness

_ALIKE = 0.9  # an agreement or a likeness from which two answers count as one
_FEWEST_TRIANGLES = 1 / 8  # per link; below it, they say too little to go by
_FEW_GROUPS, _MANY_GROUPS = 10, 25
_UNEVEN = 0.4  # groups typically differ 1.5-fold in their members' inner degree
_TRIANGLES_TO_MODULARITY = 0.7
_CUT_TRIANGLES = 0.25
_BLOC = 0.8  # the share of the weight that blocs keep inside
_GIANT = 0.75  # a group with more of the nodes makes agreement trivial
_NOISE = 0.05  # in an agreement


class Suggestion(NamedTuple):
    candidate: Candidate
    reason: str


def suggest(graph: Graph, found: Candidates) -> Suggestion:
    return _dense_groups(graph, found) or _blocs(graph, found) or _tuned(found.tuned)


def _dense_groups(graph: Graph, found: Candidates) -> Suggestion | None:
    tuned, dense, total = found.tuned, found.dense, triangles(graph)
    if not (dense and found.complexes) or total < _FEWEST_TRIANGLES * len(graph.links):
        return None
    held, held_by_tuned = (triangles(graph, each.groups) / total for each in (dense, tuned))
    if held == 1 and dense.n_covered == len(graph.nodes) and dense.size < tuned.size:
        return Suggestion(dense, "These dense groups hold every node and every triangle.")
    if (
        effective_count(tuned.groups) >= _MANY_GROUPS
        and _unevenness(graph, tuned.groups) >= _UNEVEN
        and all(likeness(tuned.membership, each.membership) < _ALIKE for each in found.fine)
        and held >= _TRIANGLES_TO_MODULARITY * _best_modularity(graph, found)
    ):
        reason = f"Small dense groups hold {held:.0%} of the triangles, and the rest is loose."
        return Suggestion(found.complexes, reason)
    # A core that is most of the network holds the triangles too, but is no answer.
    if held - held_by_tuned >= _CUT_TRIANGLES and _largest_share(dense) <= 1 / 2:
        reason = f"These dense groups hold {held:.0%} of the triangles; broad ones cut them."
        return Suggestion(dense, reason)
    return None


def _blocs(graph: Graph, found: Candidates) -> Suggestion | None:
    """The finest blocs on which seeds agree, if the tuned groups are less sure and no blocs."""
    tuned = found.tuned
    few = effective_count(tuned.groups) < _FEW_GROUPS
    if tuned.agreement >= _ALIKE or (few and _share_inside(graph, tuned.groups) >= _BLOC):
        return None
    blocs = [
        each
        for each in reversed(found.broad)
        if _share_inside(graph, each.groups) >= _BLOC
        and _largest_share(each) <= _GIANT
        and each.agreement > tuned.agreement
    ]
    if not blocs:
        return None
    bar = max(each.agreement for each in blocs) - _NOISE
    best = next(each for each in blocs if each.agreement >= bar)
    return Suggestion(
        best,
        f"Seeds agree {best.agreement:.0%} on these large blocs, against {tuned.agreement:.0%} on "
        "the smaller communities that fit the links best.",
    )


def _tuned(tuned: Candidate) -> Suggestion:
    if tuned.membership.shape[1] == 1:
        return Suggestion(tuned, "No split fits the links better than one community.")
    verdict = "and seeds agree" if tuned.agreement >= 2 / 3 else "but seeds agree only"
    reason = (
        f"Communities of this size fit the links best, {verdict} {tuned.agreement:.0%} on them."
    )
    return Suggestion(tuned, reason)


def _unevenness(graph: Graph, groups: IntArray) -> float:
    """The standard deviation, over nodes, of the logarithm of their group's inner degree."""
    first, second = groups[graph.links].T
    sizes = np.bincount(groups)
    inner = np.bincount(first[first == second], minlength=len(sizes))
    return float(np.log(np.maximum(inner, 1) / sizes)[groups].std())


def _largest_share(candidate: Candidate) -> float:
    return float(np.bincount(candidate.groups).max() / len(candidate.groups))


def _share_inside(graph: Graph, groups: IntArray) -> float:
    return float(np.average(np.equal(*groups[graph.links].T), weights=graph.weights))


def _best_modularity(graph: Graph, found: Candidates) -> float:
    strengths = graph.adjacency.sum(axis=1)
    shares = strengths / strengths.sum()
    return max(
        _share_inside(graph, each.groups) - np.square(np.bincount(each.groups, shares)).sum()
        for each in (found.tuned, *found.broad)
    )
