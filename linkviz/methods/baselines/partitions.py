"""What the baselines from other libraries share: each puts every linked node in one community."""

from collections.abc import Mapping
from dataclasses import dataclass

import networkx as nx
import numpy as np
from scipy import sparse

from linkviz.core.cover import Cover
from linkviz.core.network import Network, positive_weights


@dataclass(frozen=True, eq=False)
class Partition:
    membership: sparse.csr_array
    steps: tuple[Mapping[str, str | float], ...]  # a small table of how the method got there


def choose(_: Network, evidence: Partition) -> Cover:
    return Cover(membership=evidence.membership)


def weighted_links(network: Network, weighted: bool) -> list[tuple[int, int, float]]:
    """Weights are scaled to at most 1, which changes no result and keeps their products finite."""
    weights = positive_weights(network) if weighted else np.ones(network.n_links)
    return list(zip(*network.links.T.tolist(), (weights / weights.max()).tolist(), strict=True))


def as_graph(network: Network, weighted: bool) -> nx.Graph:
    """The linked nodes, by index."""
    graph = nx.Graph()
    graph.add_nodes_from(np.flatnonzero(network.degrees).tolist())
    graph.add_weighted_edges_from(weighted_links(network, weighted))
    return graph
