"""The definitions, written with sets and loops, and networks that strain the fast paths."""

import itertools
import math

import networkx as nx
import numpy as np

from linkviz import Network
from tests.support import network, random_network


def _weighted(seed):
    plain = random_network(seed, nodes=16, links=34)
    weights = np.random.default_rng(seed).uniform(0.1, 5, plain.n_links)
    return Network(plain.nodes, plain.links, weights=weights)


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
}


def similarities(net, kind):
    vectors = [{v: 1.0} for v in range(net.n_nodes)]
    weights = net.weights if kind == "tanimoto" else np.ones(net.n_links)
    links = net.links.tolist()
    for (i, j), weight in zip(links, weights, strict=True):
        vectors[i][j] = vectors[j][i] = weight
    for v, vector in enumerate(vectors):
        vector[v] = (sum(vector.values()) - 1) / max(len(vector) - 1, 1)

    def dot(x, y):
        return sum(value * vectors[y].get(v, 0) for v, value in vectors[x].items())

    def between(e, f):
        if kind in ("jaccard", "tanimoto"):
            if not set(e) & set(f):
                return 0
            x, y = set(e) ^ set(f)
            return dot(x, y) / (dot(x, x) + dot(y, y) - dot(x, y))
        ends = [(set(vectors[x]), set(vectors[y])) for x in e for y in f]
        whole = sum(len(x | y) if kind == "els" else math.sqrt(len(x) * len(y)) for x, y in ends)
        return sum(len(x & y) for x, y in ends) / whole

    matrix = np.eye(net.n_links)
    for e, f in itertools.combinations(range(net.n_links), 2):
        matrix[e, f] = matrix[f, e] = between(links[e], links[f])
    return matrix


def scores(net, clusters):
    """EQ and partition density of clusters of links."""
    members = np.zeros((net.n_nodes, len(clusters)))
    density = 0
    for column, links in enumerate(clusters):
        members[net.links[links].ravel(), column] = 1
        m, n = len(links), members[:, column].sum()
        density += m * (m - n + 1) / ((n - 1) * (n - 2)) if n > 2 else 0
    shares = members / np.maximum(members.sum(axis=1, keepdims=True), 1)
    total = 2 * net.n_links
    excess = net.adjacency.toarray() - np.outer(net.degrees, net.degrees) / total
    return np.trace(shares.T @ excess @ shares) / total, 2 * density / net.n_links


def clusters_of(labels):
    return [np.flatnonzero(labels == label) for label in np.unique(labels[labels >= 0])]


def branch_links(tree, branch):
    return tree.order[tree.starts[branch] : tree.starts[branch] + tree.sizes[branch]]
