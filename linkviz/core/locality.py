"""Renumbering a network so that neighbours lie close together in memory.

Once a network outgrows the processor's cache, waiting for memory is most of what a pass costs.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.network import Network

_HUB = 1_000


class Renumbered(NamedTuple):
    network: Network
    nodes: IntArray  # each original node's new index
    links: IntArray  # each original link's new index


def renumbered(network: Network) -> Renumbered:
    """The same network, in breadth-first (reverse Cuthill-McKee) order."""
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    # scipy sorts each node's neighbours by insertion, which is quadratic, so hubs are cut off.
    modest = sparse.diags_array((network.degrees <= _HUB).astype(np.float64), format="csr")
    order = reverse_cuthill_mckee(modest @ network.adjacency @ modest, symmetric_mode=True)
    nodes = np.argsort(order)
    first, second = nodes[network.links].T
    by_key = np.argsort(np.minimum(first, second) * network.n_nodes + np.maximum(first, second))
    links = np.empty_like(by_key)
    links[by_key] = np.arange(len(by_key))
    names = [network.nodes[node] for node in order.tolist()]
    return Renumbered(Network(names, np.column_stack([first, second])[by_key]), nodes, links)
