"""Each score written straight from its definition, on sets of node indices."""

from collections import Counter
from itertools import combinations, product
from math import log2
from statistics import mean

import numpy as np


def modularity(network, cover, belonging):
    adjacency, k, ends = network.adjacency.toarray(), network.degrees, 2 * network.n_links
    return sum(
        (adjacency[v, w] - k[v] * k[w] / ends) * belonging(v, c) * belonging(w, c) / ends
        for c in cover
        for v, w in product(c, c)
    )


def eq(network, cover):
    return modularity(network, cover, lambda v, _: 1 / sum(v in c for c in cover))


def closed_neighbourhoods(network):
    return [{v, *np.flatnonzero(row)} for v, row in enumerate(network.adjacency.toarray())]


def overlap_modularity(network, cover):
    around = closed_neighbourhoods(network)

    def share(v, community):
        inward = [len(around[v] & c) - 1 for c in cover if v in c]
        return (len(around[v] & community) - 1) / sum(inward) if any(inward) else 1 / len(inward)

    return modularity(network, cover, share)


def igp(network, cover):
    around = closed_neighbourhoods(network)
    nearest = [
        max(sorted(a - {v}), key=lambda w: len(a & around[w]) / len(a | around[w]), default=None)
        for v, a in enumerate(around)
    ]
    return mean(mean(nearest[v] in c for v in c) for c in cover)


def nmi(n, first, second):
    def h(*counts):
        return sum(-count / n * log2(count / n) for count in counts if count)

    def entropy(x):
        return h(len(x), n - len(x))

    def left(x, cover):
        options = [entropy(x)]
        for y in cover:
            agree, differ = h(len(x & y), n - len(x | y)), h(len(x - y), len(y - x))
            if agree > differ:
                options.append(agree + differ - entropy(y))
        return min(options)

    ways = [(first, second), (second, first)]
    lfk = 1 - mean(mean(left(x, b) / entropy(x) if entropy(x) else 1 for x in a) for a, b in ways)
    told = mean(sum(entropy(x) - left(x, b) for x in a) for a, b in ways)
    return lfk, told / max(sum(map(entropy, first)), sum(map(entropy, second)))


def omega(n, first, second):
    pairs = [set(pair) for pair in combinations(range(n), 2)]
    ours, theirs = ([sum(pair <= c for c in cover) for pair in pairs] for cover in (first, second))
    observed = mean(a == b for a, b in zip(ours, theirs, strict=True))
    expected = sum(count * theirs.count(j) for j, count in Counter(ours).items()) / len(pairs) ** 2
    return (observed - expected) / (1 - expected)
