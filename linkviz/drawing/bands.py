"""Laying out a sequence of covers as rows of blocks, joined by bands of the nodes that they share.

A node is one unit wide in every row, and lies in the community that holds most of its links.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.result import Result


class Row(NamedTuple):
    """Blocks from left to right."""

    communities: IntArray  # per block; -1 for nodes in no community
    edges: IntArray  # where each block starts, and then where the last one ends


class Bands(NamedTuple):
    """What passes from one row to the next, a band for each pair of blocks with nodes in common."""

    sources: IntArray  # blocks of the upper row
    targets: IntArray
    widths: IntArray
    tops: IntArray  # left edges
    bottoms: IntArray


def lay_out(results: Sequence[Result]) -> tuple[list[Row], list[Bands]]:
    """A row for each result, and the bands between neighbours. Nodes without links are left out."""
    linked = results[0].network.degrees > 0
    homes = [home_communities(result)[linked] for result in results]
    groups = _with_loose_groups(homes)
    # The first pass brings relatives together; those up and down again untangle the first rows.
    places = _sweep(groups, np.arange(linked.sum(), dtype=float))
    places = _sweep(groups[::-1], places[-1], by_parent=False)
    places = _sweep(groups, places[-1])
    blocks = [np.unique(middles, return_inverse=True)[1] for middles in places]
    return (
        [_row(block, home) for block, home in zip(blocks, homes, strict=True)],
        [_bands(upper, lower) for upper, lower in pairwise(blocks)],
    )


def home_communities(result: Result) -> IntArray:
    """Per node, its community with most of its links, the larger on a tie; -1 if it has none."""
    votes = (result.link_counts.multiply(result.membership) + result.membership).tocsr()
    return _winners(rows_of_entries(votes.indptr), votes.indices, votes.data, votes.shape[0])


def _winners(voters: IntArray, choices: IntArray, votes: IntArray, n_voters: int) -> IntArray:
    order = np.lexsort((choices, -votes, voters))
    firsts = order[np.diff(voters[order], prepend=-1) > 0]
    winners = np.full(n_voters, -1)
    winners[voters[firsts]] = choices[firsts]
    return winners


def _with_loose_groups(homes: list[IntArray]) -> list[IntArray]:
    """Nodes that lose their community stay together, so that they leave a gap below it."""
    groups = []
    before = np.zeros_like(homes[0])
    for home in homes:
        before = np.unique(np.where(home < 0, -1 - before, home), return_inverse=True)[1]
        groups.append(before)
    return groups


def _sweep(rows: list[IntArray], places: FloatArray, by_parent: bool = True) -> list[FloatArray]:
    """Order each row by where its nodes lay in the last; gives every node its block's middle."""
    found = []
    for groups in rows:
        sizes = np.bincount(groups)
        keys: list[np.ndarray] = [np.bincount(groups, places) / sizes]
        if by_parent:
            parents = np.unique(places, return_inverse=True)[1]
            keys.append(_winners(*_pairs(groups, parents), len(sizes)))
        order = np.lexsort(keys)
        middles = np.empty(len(sizes))
        middles[order] = np.cumsum(sizes[order]) - sizes[order] / 2
        places = middles[groups]
        found.append(places)
    return found


def _pairs(firsts: IntArray, seconds: IntArray) -> tuple[IntArray, IntArray, IntArray]:
    """The distinct pairs in ascending order, and how often each occurs."""
    base = seconds.max() + 1
    codes, counts = np.unique(firsts * base + seconds, return_counts=True)
    return codes // base, codes % base, counts


def _row(blocks: IntArray, homes: IntArray) -> Row:
    communities = np.empty(blocks.max() + 1, np.int64)
    communities[blocks] = homes
    return Row(communities, np.concatenate([[0], np.cumsum(np.bincount(blocks))]))


def _bands(upper: IntArray, lower: IntArray) -> Bands:
    sources, targets, widths = _pairs(upper, lower)
    arriving = np.lexsort((sources, targets))
    bottoms = np.empty_like(widths)
    bottoms[arriving] = np.cumsum(widths[arriving]) - widths[arriving]
    return Bands(sources, targets, widths, np.cumsum(widths) - widths, bottoms)
