"""|N⁺(x) ∩ N⁺(y)| for every two nodes within two steps, from which ELS and cosine follow."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.similarity.definitions import (
    IndexArray,
    Measure,
    node_vectors,
    unsigned,
    unsigned_graph,
    vector_matrix,
)

_PRODUCTS_PER_CHUNK = 2**24


class Table(NamedTuple):
    """CSR arrays. Whole numbers are held in 32 bits, which is exact and saves a third."""

    starts: NDArray[np.uint64]
    nodes: IndexArray
    counts: NDArray[np.floating]


class Overlaps(NamedTuple):
    """What kernels need for ELS or cosine: the `Table` of overlaps, and the network.

    With r the sum of the rows of a link's two ends, its overlap with link (a, b) is r[a] + r[b].
    """

    starts: NDArray[np.uint64]
    nodes: IndexArray
    counts: NDArray[np.floating]
    ends: IndexArray
    neighbour_starts: IndexArray
    neighbours: IndexArray
    neighbour_links: IndexArray
    node_spans: FloatArray  # |N⁺|, or its square root for cosine
    link_spans: FloatArray  # the sum over both ends
    cosine: bool


class _Sets(NamedTuple):
    """Neighbourhoods as CSR arrays, with the size of each."""

    starts: IntArray
    members: IndexArray
    entries: FloatArray
    sizes: FloatArray


def overlaps(network: Network, measure: Measure) -> Overlaps:
    vectors = node_vectors(network, measure)
    matrix = vector_matrix(network, vectors)
    spans = np.sqrt(vectors.sizes) if measure.kind == "cosine" else vectors.sizes
    return Overlaps(
        *overlap_table(matrix, matrix, measure),
        network.links.astype(np.uint32),
        *unsigned_graph(network),
        spans,
        spans[network.links[:, 0]] + spans[network.links[:, 1]],
        measure.kind == "cosine",
    )


def overlap_table(rows: sparse.csr_array, columns: sparse.csr_array, measure: Measure) -> Table:
    """Σ min(a, b) for each vector a in `rows` and b in `columns`."""
    left, right = _sets(rows, rows), _sets(columns.T.tocsr(), columns)
    products = np.cumsum(np.append(0, np.diff(right.starts)[left.members]))[left.starts]
    stops = [*np.flatnonzero(np.diff(products // _PRODUCTS_PER_CHUNK)) + 1, rows.shape[0]]
    starts, kind = np.zeros(len(left.starts), np.uint64), np.float64 if measure.weighted else "f4"

    def scan(size: int) -> Table:
        table = Table(starts, np.empty(size, np.uint32), np.empty(size, kind))
        for first, stop in zip([0, *stops], stops, strict=False):
            progress.report(0, "Comparing neighbourhoods")
            _fill(left, right, measure.min_overlap, int(first), int(stop), table)
        return table

    # A small table gets all the room that it could need; a large one is counted first.
    table = scan(products[-1] if products[-1] <= 8 * _PRODUCTS_PER_CHUNK else 0)
    size = int(starts[-1])
    if size > len(table.nodes):
        return scan(size)
    return Table(starts, table.nodes[:size], table.counts[:size])


def _sets(matrix: sparse.csr_array, vectors: sparse.csr_array) -> _Sets:
    members = matrix.indices.astype(np.uint32)
    return _Sets(matrix.indptr.astype(np.int64), members, matrix.data, vectors.sum(axis=1))


@kernel
def _fill(left: _Sets, right: _Sets, least: float, first: int, stop: int, table: Table) -> None:
    """`right` is transposed. Entries that the table has no room for are only counted."""
    starts, nodes, counts = table
    holder_starts, holders, entries, sizes = right
    sums, reached = np.zeros(len(sizes)), np.empty(len(sizes) + 1, np.uint32)
    end = np.int64(starts[first])
    for x in range(first, stop):
        n_reached = 0
        for p in range(left.starts[x], left.starts[x + 1]):
            v, entry = left.members[p], left.entries[p]
            for q in range(unsigned(holder_starts[v]), unsigned(holder_starts[v + 1])):
                y = holders[q]
                # Write, then keep or not: a branch here would be mispredicted half the time.
                here, reached[unsigned(n_reached)] = sums[y], y
                n_reached += here == 0
                sums[y] = here + min(entry, entries[q])
        for position in range(n_reached):
            y = reached[position]
            if least == 0 or sums[y] >= least * (left.sizes[x] + sizes[y] - sums[y]) * (1 - 1e-12):
                if end < len(nodes):
                    nodes[unsigned(end)], counts[unsigned(end)] = y, sums[y]
                end += 1
            sums[y] = 0.0
        starts[x + 1] = end
