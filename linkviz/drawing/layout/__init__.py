"""Node positions, in units of a typical link's length. The same network gives the same picture."""

from itertools import pairwise

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.layout.spacing import gather, pack, separate
from linkviz.drawing.layout.stress import stress_layout

_NODE_RADIUS = 0.22
_MAX_WEDGES = 50_000_000

_plain: Memo[FloatArray] = Memo()
_grouped: Memo[FloatArray] = Memo()


def positions(network: Network) -> FloatArray:
    """(n, 2) positions that follow the network's distances, with its components packed."""
    return _plain.get(network, None, lambda: _lay_out(network))


def community_positions(result: Result) -> FloatArray:
    """Positions that draw each community together and apart from the others."""

    def compute() -> FloatArray:
        gathered = gather(positions(result.network), result.membership, _NODE_RADIUS)
        return separate(gathered, np.full(len(gathered), _NODE_RADIUS))

    return _grouped.get(result, None, compute)


def _lay_out(network: Network) -> FloatArray:
    points = np.zeros((network.n_nodes, 2))
    if network.n_nodes == 0:
        return points
    order = np.argsort(network.components, kind="stable")
    lengths = _link_lengths(network)[order][:, order]
    bounds = np.concatenate([[0], np.cumsum(np.bincount(network.components))])
    pieces = []
    # Most small components are copies of a few shapes.
    shapes: dict[bytes, FloatArray] = {}
    for low, high in pairwise(bounds):
        starts = lengths.indptr[low : high + 1]
        entries = slice(starts[0], starts[-1])
        columns, starts = lengths.indices[entries] - low, starts - starts[0]
        shape = starts.tobytes() + columns.tobytes()
        if shape not in shapes:
            piece = sparse.csr_array((lengths.data[entries], columns, starts), (high - low,) * 2)
            with progress.part(low / network.n_nodes, high / network.n_nodes):
                shapes[shape] = separate(stress_layout(piece), np.full(high - low, _NODE_RADIUS))
        pieces.append(shapes[shape])
    points[order] = np.concatenate(pack(pieces))
    return points


def _link_lengths(network: Network) -> sparse.csr_array:
    """Links whose ends share few neighbours are longer, which lets dense groups stand apart."""
    adjacency, degrees = network.adjacency, network.degrees
    sources, targets = network.links.T
    shared = np.zeros(network.n_links)
    if network.n_links and (degrees**2).sum() < _MAX_WEDGES:
        shared = (adjacency @ adjacency).multiply(adjacency).tocsr()[sources, targets]
    others = np.minimum(degrees[sources], degrees[targets]) - 1
    lengths = 0.8 + 0.4 * np.sqrt(others) * (1 - shared / np.maximum(others, 1)) ** 2
    starts, nodes, links = network.neighbours
    return sparse.csr_array((lengths[links], nodes, starts), shape=adjacency.shape)
