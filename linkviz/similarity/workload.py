"""Forecasting how much work ELS or cosine is on a network, from a sample of its links."""

from typing import NamedTuple

import numpy as np

from linkviz.core.network import Network
from linkviz.similarity.definitions import closed_neighbourhoods

_SAMPLED_LINKS = 128
_SAMPLED_AT_ONCE = 2**22  # entries; a hub puts every node within two steps of every link


class Workload(NamedTuple):
    products: float  # multiplications that give the overlaps of all pairs of nodes
    overlaps: float  # at most this many pairs of nodes overlap
    reach: float  # the mean number of nodes within two steps of a link
    walk: float  # the mean sum of those nodes' degrees: the cost of one link's similarities


def workload(network: Network) -> Workload:
    closed = closed_neighbourhoods(network)
    count = min(_SAMPLED_LINKS, network.n_links, max(_SAMPLED_AT_ONCE // network.n_nodes, 32))
    picked = np.random.default_rng(0).choice(network.n_links, count, replace=False)
    i, j = network.links[picked].T
    reached = ((closed[i] + closed[j]) @ closed).indices
    products = float(((network.degrees + 1.0) ** 2).sum())
    return Workload(
        products,
        min(products, float((np.bincount(network.components) ** 2.0).sum())),
        len(reached) / count,
        float(network.degrees[reached].sum()) / count,
    )
