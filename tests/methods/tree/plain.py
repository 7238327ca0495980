"""The definitions, written with sets and loops, and networks that strain the fast paths."""

import functools
import itertools
import math

import networkx as nx
import numpy as np

from linkviz import Network
from linkviz.core.network import arcs
from linkviz.similarity import Measure
from tests.support import network, random_network


def _weighted(seed):
    plain = random_network(seed, nodes=16, links=34)
    weights = np.random.default_rng(seed).uniform(0.1, 5, plain.n_links)
    return Network(plain.nodes, plain.links, weights=weights)


def _directed(seed):
    graph = nx.gnm_random_graph(12, 40, seed=seed, directed=True)
    weights = np.random.default_rng(seed).integers(1, 4, 40)
    return Network(graph, list(graph.edges), weights=weights, directed=True)


def _two_sided(seed):
    graph = nx.bipartite.gnmk_random_graph(9, 6, 26, seed=seed)
    weights = np.random.default_rng(seed).uniform(0.1, 5, 26)
    return Network(range(15), list(graph.edges), weights=weights, sides=np.arange(15) >= 9)


def _from(graph):
    return Network.from_networkx(graph)


AWKWARD = {
    "one link": network("ab"),
    "two apart": network("ab cd"),
    "path": network("ab bc cd de ef fg"),
    "star": _from(nx.star_graph(7)),
    "complete": _from(nx.complete_graph(6)),
    "wheel": _from(nx.wheel_graph(9)),
    "pieces and isolated nodes": Network(
        "abcdefghijk", [(1, 2), (2, 3), (1, 3), (3, 4), (6, 7), (7, 8), (9, 10)]
    ),
    "sparse": random_network(1, nodes=40, links=36),
    "hubs": _from(nx.barabasi_albert_graph(22, 2, seed=2)),
    "cliques": _from(nx.relaxed_caveman_graph(4, 5, 0.2, seed=3)),
    "weighted": _weighted(4),
    "directed": _directed(5),
    "two-sided": _two_sided(6),
}


def measures(net, kinds=("jaccard", "els", "cosine")):
    """Every similarity that applies to the network."""
    found = []
    for kind, weighted in itertools.product(kinds, {False, net.weights is not None}):
        found.append(measure := Measure(kind, weighted))
        if kind != "jaccard":
            found.append(measure._replace(min_overlap=0.25))
        elif net.directed:
            found += [measure._replace(opposite=share) for share in (0.0, 0.5)]
        elif net.sides is not None:
            found.append(measure._replace(two_mode=True))
    return found


def similarities(net, measure):
    vectors = [{} for _ in net.nodes]
    weights = net.weights if measure.weighted else np.ones(net.n_links)
    links, pointing = net.links.tolist(), set(map(tuple, arcs(net)[0].tolist()))
    for (i, j), weight in zip(links, weights, strict=True):
        vectors[i][j] = vectors[j][i] = weight
    for v, vector in enumerate(vectors):
        if vector and not measure.two_mode:
            vector[v] = (np.mean if measure.kind == "jaccard" else max)(list(vector.values()))

    def share(x, y, v):
        alike = {(x, v), (y, v)} <= pointing or {(v, x), (v, y)} <= pointing
        return 1 if measure.opposite is None or alike or v in (x, y) else measure.opposite

    def dot(x, y):
        return sum(a * vectors[y].get(v, 0) * share(x, y, v) for v, a in vectors[x].items())

    def summed(pick, x, y):
        return sum(pick(vectors[x].get(v, 0), vectors[y].get(v, 0)) for v in range(net.n_nodes))

    @functools.cache
    def overlap(x, y):
        both, either = summed(min, x, y), summed(max, x, y)
        if measure.kind == "cosine":
            whole = math.sqrt(summed(min, x, x) * summed(min, y, y))
            return (both if both / either >= measure.min_overlap - 1e-12 else 0), whole
        return (
            (both, either) if both / either >= measure.min_overlap - 1e-12 else (0, both + either)
        )

    def between(e, f):
        if measure.kind == "jaccard":
            if not set(e) & set(f):
                return 0
            x, y = set(e) ^ set(f)
            return dot(x, y) / (dot(x, x) + dot(y, y) - dot(x, y))
        parts, wholes = zip(*(overlap(x, y) for x in e for y in f), strict=True)
        return sum(parts) / sum(wholes)

    matrix = np.eye(net.n_links)
    for e, f in itertools.combinations(range(net.n_links), 2):
        matrix[e, f] = matrix[f, e] = between(links[e], links[f])
    return matrix


def scores(net, clusters, weighted=False, two_mode=False):
    """EQ and partition density of clusters of links."""
    members = np.zeros((net.n_nodes, len(clusters)))
    density = 0
    for column, links in enumerate(clusters):
        members[net.links[links].ravel(), column] = 1
        m, n = len(links), members[:, column].sum()
        second = members[:, column] @ net.sides if two_mode else 0
        most = second * (n - second) if two_mode else n * (n - 1) / 2
        density += m * (m - n + 1) / (most - n + 1) if most > n - 1 else 0
    shares = members / np.maximum(members.sum(axis=1, keepdims=True), 1)
    matrix = np.zeros((net.n_nodes, net.n_nodes))
    matrix[tuple(net.links.T)] = net.weights if weighted else 1
    matrix += matrix.T
    excess = matrix - np.outer(matrix.sum(0), matrix.sum(0)) / matrix.sum()
    return np.trace(shares.T @ excess @ shares) / matrix.sum(), density / net.n_links


def clusters_of(labels):
    return [np.flatnonzero(labels == label) for label in np.unique(labels[labels >= 0])]


def branch_links(tree, branch):
    return tree.order[tree.starts[branch] : tree.starts[branch] + tree.sizes[branch]]
