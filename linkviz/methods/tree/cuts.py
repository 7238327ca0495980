"""Cuts of a tree. A cut says of each merge whether it is applied; if one is, so are those below."""

from collections.abc import Iterable

import numpy as np

from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.errors import ParameterError
from linkviz.core.kernels import kernel
from linkviz.methods.tree.tree import Tree

_TIE = 1e-12  # relative


def best_multilevel(tree: Tree, terms: FloatArray, min_links: int) -> BoolArray:
    """The cut with the greatest sum of `terms`, each branch at a height of its own.

    A branch stays whole if that scores as much as the best cuts of its two children together.
    """
    merged = np.empty(len(tree.children), bool)
    _keep_best(tree.children, terms * (tree.sizes >= min_links), merged)
    return merged


def edited(tree: Tree, merged: BoolArray, branches: Iterable[int]) -> BoolArray:
    """Toggle branches in turn: split a whole one, with its ancestors, and merge any other whole."""
    m, merged = tree.n_links, merged.copy()
    stops = tree.starts + tree.sizes
    for branch in branches:
        if branch >= len(tree.sizes):
            raise ParameterError(
                f"edits names branch {branch}, but this tree's branches are 0 to {2 * m - 2}."
            )
        start, stop = tree.starts[branch], stops[branch]
        if branch < m or merged[branch - m]:
            merged[(tree.starts[m:] <= start) & (stops[m:] >= stop)] = False
        else:
            merged[tree.gaps[start : stop - 1]] = True
    return merged


def link_labels(tree: Tree, merged: BoolArray, min_links: int) -> IntArray:
    """Per link, the largest whole branch that holds it, or -1 if that has too few links."""
    m = tree.n_links
    firsts = np.flatnonzero(np.concatenate([[True], ~merged[tree.gaps]]))
    sizes = np.diff(firsts, append=m)
    # The top of a run of leaves is its latest merge; a lone leaf is its own.
    candidates = np.append(np.where(merged[tree.gaps], m + tree.gaps, 0), 0)
    branches = np.maximum(np.maximum.reduceat(candidates, firsts), tree.order[firsts])
    return np.repeat(np.where(sizes >= min_links, branches, -1), sizes)[tree.starts[:m]]


@kernel
def _keep_best(children: IntArray, best: FloatArray, merged: BoolArray) -> None:
    m = len(children) + 1
    for merge in range(m - 1):
        apart = best[children[merge, 0]] + best[children[merge, 1]]
        merged[merge] = best[m + merge] >= apart * (1 - _TIE)
        best[m + merge] = max(best[m + merge], apart)
    for merge in range(m - 2, -1, -1):
        for side in range(2):
            if merged[merge] and children[merge, side] >= m:
                merged[children[merge, side] - m] = True
