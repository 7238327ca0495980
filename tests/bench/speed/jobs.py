"""What the benchmark times. Each job gets its input ready untimed, in the form that it expects."""

import hashlib
import json
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

import linkviz
from linkviz.core.arrays import IntArray
from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.scores.quality import eq, partition_density
from tests.bench.speed import dense

Answer = dict[str, Any]


class Job(NamedTuple):
    run: Callable[[], Any]  # timed
    answer: Callable[[Any], Answer]  # untimed: what `run` found, in a form that can be compared


def detect(network: Network, method: str, **parameters: Any) -> Job:
    """The whole of `detect`; for LC and ELC that includes both curves at every level."""
    return Job(lambda: linkviz.detect(network, method, **parameters), _describe)


def multilevel(network: Network) -> Job:
    fitted = linkviz.fit(network, "lc")
    return Job(lambda: fitted.result(cut="multilevel"), _describe)


def dense_version(network: Network, method: str) -> Job:
    def answer(labels: IntArray) -> Answer:
        groups = [
            network.links[labels == label].ravel() for label in np.unique(labels[labels >= 0])
        ]
        return _describe_groups(network, groups)

    return Job(lambda: {"elc": dense.elc, "ldc": dense.ldc}[method](network), answer)


def adaptive_level(network: Network) -> Job:
    from adaptive_cut import link_communities

    return Job(
        lambda: link_communities(network.links, adaptive=False, engine="numba"),
        lambda found: {"density": found.level_cut.value},
    )


def adaptive_sampler(network: Network) -> Job:
    """The sampler alone, with the temperature and the start that `link_communities` gives it."""
    from adaptive_cut import adaptive_cut, link_communities

    fit = link_communities(network.links, n_steps=1, engine="numba")
    return Job(
        lambda: adaptive_cut(
            fit.Z, fit.scores, fit.T, init=fit.level_cut.nodes, rng=0, engine="numba"
        ),
        lambda found: {"density": found.value},
    )


def cdlib_lc(network: Network) -> Job:
    from cdlib.algorithms import hierarchical_link_community

    def answer(found: Any) -> Answer:
        label = {link: number for number, links in enumerate(found.communities) for link in links}
        labels = np.array([label[i, j] for i, j in network.links.tolist()])
        return {"density": partition_density(network, labels)}

    graph = nx.Graph(network.links.tolist())
    return Job(lambda: hierarchical_link_community(graph), answer)


def networkx_cpm(network: Network, k: int) -> Job:
    graph = nx.Graph(network.links.tolist())
    return Job(
        lambda: list(nx.community.k_clique_communities(graph, k)),
        lambda groups: _describe_groups(network, groups),
    )


JOBS: dict[str, Callable[..., Job]] = {
    job.__name__: job
    for job in (
        detect,
        multilevel,
        dense_version,
        adaptive_level,
        adaptive_sampler,
        cdlib_lc,
        networkx_cpm,
    )
}


def _describe(result: Result) -> Answer:
    columns = result.membership.tocsc()
    groups = np.split(columns.indices, columns.indptr[1:-1]) if result.n_communities else []
    density = partition_density(result.network, result.link_labels)
    return {**_describe_groups(result.network, groups), "density": density}


def _describe_groups(network: Network, groups: Iterable[Iterable[int]]) -> Answer:
    members = sorted(sorted(set(map(int, group))) for group in groups)
    return {
        "communities": len(members),
        "eq": eq(network, membership_matrix(network.n_nodes, members)),
        "digest": hashlib.sha256(json.dumps(members).encode()).hexdigest(),
    }
