"""What Louvain, LPA and Infomap share: each puts every linked node in one community."""

from collections.abc import Mapping
from dataclasses import dataclass

from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.cover import Cover
from linkviz.core.network import Network
from linkviz.methods.linked import Graph, on_all_nodes
from linkviz.methods.node_sets import from_groups


@dataclass(frozen=True, eq=False)
class Partition:
    membership: sparse.csr_array
    steps: tuple[Mapping[str, str | float], ...]  # a small table of how the method got there


def choose(_: Network, evidence: Partition) -> Cover:
    return Cover(membership=evidence.membership)


def as_membership(network: Network, graph: Graph, groups: IntArray) -> sparse.csr_array:
    return on_all_nodes(from_groups(groups), graph.nodes, network.n_nodes)
