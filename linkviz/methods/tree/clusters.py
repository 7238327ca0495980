"""The clusters of a linkage in progress, and finding the nearest to each.

A cluster's row holds its summed (for complete linkage, least) similarity to each cluster that it
touches. A missing pair counts 0, so the result is exact. Merging two clusters leaves the other rows
stale; each is brought up to date when next read.

Ward's distance is worked out from sums of k = 1 − (1 − similarity)², which are sparse too:
d²(A, B) = (|B|·k(A, A)/|A| + |A|·k(B, B)/|B| − 2·k(A, B)) / (|A| + |B|).
"""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.methods.tree.rows import Rows
from linkviz.similarity.definitions import IndexArray, signed, unsigned

AVERAGE, COMPLETE, WARD = range(3)
TIE = 1e-12  # relative; sums of the same terms in another order differ by less
# A row that holds over one link in this many is quicker to put in order by a pass over all links.
LONG_ROW = 8


class Clusters(NamedTuple):
    """A cluster goes by one of its links, which indexes these arrays."""

    owners: IndexArray  # per link, its cluster
    ring: IndexArray  # per link, the next link of its cluster
    sizes: FloatArray
    last: IntArray  # its highest link
    inner: FloatArray  # k(A, A) / |A|, for Ward
    nearest: IntArray  # -1 for none
    nearest_size: FloatArray  # when found; if that cluster has changed since, search again
    closeness: FloatArray  # to the nearest: the similarity, or minus Ward's d²
    formed: FloatArray  # the closeness of its own last merge
    depths: IntArray  # its place in the chain, from 1; 0 when not in it
    # Scratch for one search; the first two are 0 between uses.
    totals: FloatArray
    pairs: FloatArray
    touched: IndexArray


def single_links(m: int) -> Clusters:
    return Clusters(
        owners=np.arange(m, dtype=np.uint32),
        ring=np.arange(m, dtype=np.uint32),
        sizes=np.ones(m),
        last=np.arange(m),
        inner=np.ones(m),
        nearest=np.arange(m),
        nearest_size=np.zeros(m),
        closeness=np.ones(m),
        formed=np.ones(m),
        depths=np.zeros(m, np.int64),
        totals=np.zeros(m),
        pairs=np.zeros(m),
        touched=np.empty(m + 1, np.uint32),
    )


@kernel
def refresh(
    rule: int, rows: Rows, clusters: Clusters, cluster: int, absorbed: int, top: int
) -> int:
    """Bring a row up to date, adding that of `absorbed` (-1 for none), and find the nearest.

    Returns where the rows now end.
    """
    owners, sizes, inner, last = clusters.owners, clusters.sizes, clusters.inner, clusters.last
    totals, pairs, touched = clusters.totals, clusters.pairs, clusters.touched
    starts, lengths, others, values, stored_pairs = rows
    n_touched = _add_up(rule, rows, clusters, cluster, absorbed)
    # The chain works like a stack, so the old rows are often the last and their room can be reused.
    if absorbed >= 0 and starts[absorbed] + lengths[absorbed] == top:
        top = starts[absorbed]
    if starts[cluster] + lengths[cluster] == top:
        top = starts[cluster]
    if absorbed >= 0:
        if starts[absorbed] + lengths[absorbed] == top:
            top = starts[absorbed]
        gained = sizes[absorbed] * (inner[absorbed] - inner[cluster]) + totals[cluster]
        inner[cluster] += gained / sizes[cluster]
        starts[cluster], lengths[absorbed] = top, 0

    size, end = sizes[cluster], starts[cluster]
    best, closeness, bar = -1, 0.0, -np.inf
    # Under Ward's rule a cluster that this one does not touch can be the nearest.
    for position in range(unsigned(len(owners) if rule == WARD else n_touched)):
        other = position if rule == WARD else unsigned(touched[position])
        value = total = totals[other]
        totals[other] = 0.0
        if rule == COMPLETE:
            whole = stored_pairs[end] = size * sizes[other]
            total *= pairs[other] == whole
            pairs[other] = 0.0
        if signed(other) == cluster:
            continue
        if total > 0:
            others[unsigned(end)], values[unsigned(end)] = other, total
            end += 1
        if rule == AVERAGE:
            if total < bar * size:  # spares looking up the other's size
                continue
            value = total / (size * sizes[other])
        elif rule == WARD and owners[other] == other:
            spread = sizes[other] * inner[cluster] + size * inner[other]
            value = (2 * total - spread) / (size + sizes[other])
        elif total == 0:
            continue
        if value >= bar:
            margin = TIE * abs(value)
            if best < 0 or value > closeness + margin or last[other] < last[best]:
                best, closeness, bar = signed(other), value, value - margin
    lengths[cluster] = end - starts[cluster]
    clusters.nearest[cluster], clusters.closeness[cluster] = best, closeness
    clusters.nearest_size[cluster] = sizes[best]
    return max(top, end)


@kernel
def _add_up(rule: int, rows: Rows, clusters: Clusters, cluster: int, absorbed: int) -> int:
    """Gather the two rows by present cluster into `totals`, and count the clusters `touched`."""
    owners, totals, touched = clusters.owners, clusters.totals, clusters.touched
    (starts, lengths, others, values, stored_pairs), pairs = rows, clusters.pairs
    length = lengths[cluster] + (lengths[absorbed] if absorbed >= 0 else 0)
    is_long = rule != COMPLETE and length * LONG_ROW > len(owners)
    n_touched, part = 0, cluster
    while part >= 0:
        start, stop = unsigned(starts[part]), unsigned(starts[part] + lengths[part])
        part = absorbed if part == cluster else -1
        if is_long:
            for p in range(start, stop):
                totals[owners[others[p]]] += values[p]
            continue
        for p in range(start, stop):
            other = owners[others[p]]
            total, touched[unsigned(n_touched)] = totals[other], other
            n_touched += total == 0
            if rule == COMPLETE:
                totals[other] = values[p] if total == 0 else min(total, values[p])
                pairs[other] += stored_pairs[p]
            else:
                totals[other] = total + values[p]
    if is_long and rule == AVERAGE:
        for each in range(unsigned(len(owners))):
            touched[unsigned(n_touched)] = each
            n_touched += totals[each] > 0
    return n_touched
