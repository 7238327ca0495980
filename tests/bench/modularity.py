"""Time the methods built on Louvain beside igraph and NetworKit, with the speed harness."""

import random
import sys
from importlib.util import find_spec

import networkx as nx
import numpy as np

from linkviz.core.network import Network
from linkviz.methods.node_sets import from_groups
from linkviz.scores.quality import eq
from tests.bench.speed.__main__ import main
from tests.bench.speed.bench import Bench, Run
from tests.bench.speed.jobs import Job

_TIMES_LEIDEN = {"louvain": 1.5, "seeded-em": 5, "scales": 25}


def leiden(network: Network) -> Job:
    import igraph

    random.seed(0)
    graph = igraph.Graph(network.n_nodes, network.links.tolist())
    return Job(
        lambda: graph.community_leiden("modularity"),
        lambda found: _describe(network, found.membership),
    )


def plm(network: Network) -> Job:
    import networkit

    graph = networkit.nxadapter.nx2nk(nx.from_scipy_sparse_array(network.adjacency))
    return Job(
        lambda: networkit.community.PLM(graph).run().getPartition(),
        lambda found: _describe(network, found.getVector()),
    )


def _describe(network: Network, labels: list[int]) -> dict[str, float]:
    membership = from_groups(np.unique(labels, return_inverse=True)[1])
    return {"communities": membership.shape[1], "eq": eq(network, membership)}


def _peer(bench: Bench, label: str, package: str, job: str, network: str) -> Run:
    if not find_spec(package):
        return Run(label, network, failure="not installed")
    return bench.time(label, network, f"tests.bench.modularity:{job}")


def peers(bench: Bench) -> None:
    """Louvain, LPA, seeded EM and the whole ladder beside the fastest peers"""
    for network in "lfr-120000", "astro-ph":
        peer = _peer(bench, "igraph's Leiden", "igraph", "leiden", network)
        other = _peer(bench, "NetworKit's PLM", "networkit", "plm", network)
        bench.agree(bench.detect("louvain", network), other, "eq", below=0.01, above=1)
        bench.detect("lpa", network)
        for method, times in _TIMES_LEIDEN.items():
            ours = bench.detect(method, network)
            ratio = ours.seconds / peer.seconds
            text = f"{method} on {network}: at most {times:g}× the time of {peer.label}"
            figure = f"{ratio:.2f}× ({ours.cpu / peer.cpu:.2f}× in CPU time)"
            bench.target(text, figure, ratio <= times, ours, peer)


def growth(bench: Bench) -> None:
    """Louvain and Leiden on ten times the links"""
    networks = "lfr-100000", "lfr-1000000"
    bench.grows(*(bench.detect("louvain", network) for network in networks), 15)
    for network in networks:
        _peer(bench, "igraph's Leiden", "igraph", "leiden", network)


def memory(bench: Bench) -> None:
    """Ten million links through the command line, from start to exit"""
    label = "linkviz detect --method seeded-em"
    bench.within(bench.time(label, "lfr-10000000", "command", method="seeded-em"), 4)


if __name__ == "__main__":
    suites = {suite.__name__: suite for suite in (peers, growth, memory)}
    sys.exit(main(suites=suites, prog="python -m tests.bench.modularity"))
