"""The methods written as directly as their definitions allow, to check the fast versions."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import networkx as nx

import linkviz
from tests.support import random_network

SMALLER_POD = {
    1,
    5,
    6,
    7,
    9,
    13,
    17,
    19,
    22,
    25,
    26,
    27,
    31,
    32,
    41,
    48,
    54,
    56,
    57,
    60,
}  # dolphins


def assorted():
    """Small networks with ties, hubs, triangles, chains, several pieces and isolated nodes."""
    shapes = [nx.grid_2d_graph(4, 5), nx.path_graph(12), nx.cycle_graph(9), nx.petersen_graph()]
    shapes += [nx.barbell_graph(5, 6), nx.ring_of_cliques(4, 4), nx.balanced_tree(2, 4)]
    shapes += [nx.powerlaw_cluster_graph(40, 1 + seed % 3, 0.6, seed) for seed in range(9)]
    shapes += [nx.watts_strogatz_graph(40, 4, 0.2, seed) for seed in range(8)]
    randoms = [random_network(seed, 30, 20 + 6 * seed) for seed in range(16)]
    return [*map(linkviz.Network.from_networkx, shapes), *randoms]


def graph_of(network):
    """Each linked node's neighbours, and the links as pairs."""
    links = list(map(tuple, network.links.tolist()))
    graph = nx.Graph(links)
    return {node: set(graph[node]) for node in sorted(graph)}, links


def groups_of(membership):
    """The communities that have members, as sorted lists in sorted order."""
    columns = membership.T.toarray()
    return sorted(column.nonzero()[0].tolist() for column in columns if column.any())


def holders(sets):
    """The distinct communities, given each node's labels, in the form of `groups_of`."""
    labels = set().union(*sets.values())
    groups = {tuple(node for node in sorted(sets) if label in sets[node]) for label in labels}
    return sorted(map(list, groups))


def commonest(labels):
    counts = Counter(label for label in labels if label is not None)
    return {label for label in counts if counts[label] == max(counts.values())}


def elpa(network):
    """The link labels at the start and after stages I and II, the bridges, and the communities."""
    around, links = graph_of(network)
    order = sorted(around, key=lambda node: (-len(around[node]), node))
    labels = {}
    for node in order:
        fresh = len(set(labels.values()))
        labels |= {link: fresh for link in links if node in link and link not in labels}

    def on(node):
        return [labels[min(node, other), max(node, other)] for other in around[node]]

    def relabelled(sets):
        counts = Counter(labels.values())
        return {
            (a, b): min(sets[a] & sets[b], key=lambda z: (-counts[z], z), default=None)
            for a, b in links
        }

    def trend(node):
        tally = Counter(label for other in around[node] for label in on(other))
        majority = {label for label in tally if 2 * tally[label] > tally.total()}
        return majority or commonest(label for other in around[node] for label in set(on(other)))

    def prevailing(node, sets):
        for best in (
            commonest(z for other in around[node] for z in sets[other]),
            commonest(on(node)),
        ):
            if len(best) == 1:
                return best
        among = (labels.get(pair) for pair in combinations(sorted(around[node]), 2))
        return commonest(among) or sets[node]

    stages = [[labels[link] for link in links]]
    for extend in (lambda _: set(), trend):
        while (new := relabelled({node: set(on(node)) | extend(node) for node in order})) != labels:
            labels = new
        stages.append([labels[link] for link in links])

    sets = {node: set(on(node)) for node in order}
    for _ in range(20):
        seen = []
        while sets not in seen and len(seen) < 100:
            seen.append(dict(sets))
            for node in order:
                sets[node] = prevailing(node, sets)
        if (new := relabelled(sets)) == labels:
            break
        labels = new
    return stages, [labels[link] is None for link in links], holders(sets)


def influence(around):
    """IB, as a function, and ALL, in exact fractions."""

    def between(u, v):
        jaccard = Fraction(len(around[u] & around[v]), len(around[u] | around[v]))
        return len(around[u]) * len(around[v]) / (1 - jaccard) ** 2

    return between, {v: sum(between(u, v) for u in around[v]) for v in around}


def cns(network):
    around, _ = graph_of(network)
    between, total = influence(around)

    def attracted(nodes, group):
        pull = {v: sum(between(u, v) for u in around[v] & group) for v in nodes}
        return {v for v in nodes if pull[v] / total[v] > Fraction(2, 5)}

    groups = set()
    for centre in around:
        if all((total[centre], -centre) > (total[u], -u) for u in around[centre]):
            group = {centre} | attracted(around[centre], around[centre] | {centre})
            while joining := attracted(around.keys() - group, group):
                group |= joining
            groups.add(tuple(sorted(group)))
    return sorted(map(list, groups))


def ces(network, gf, prop):
    """The centres, the revised influence, the link labels before pruning, and the communities."""
    around, links = graph_of(network)
    between, total = influence(around)
    centres = []
    for v in sorted(around, key=lambda v: (-total[v], v)):
        if not any(u in centres or total[u] > total[v] for u in around[v]):
            centres.append(v)
            total[v] = 0
            for u in around[v]:
                total[u] = gf * sum(between(u, w) for w in around[u] if w not in centres)

    def dnc(link, centre):
        terms = []
        for end in around[centre]:
            pairs = [(around[x], around[y]) for x in link for y in (centre, end)]
            shared, either = sum(len(x & y) for x, y in pairs), sum(len(x | y) for x, y in pairs)
            terms.append(Fraction(shared, either))
        whole = sum(terms)
        return whole and sum(term * (whole - term) for term in terms) / whole

    labels = {link: z for z, centre in enumerate(centres) for link in links if centre in link}
    for link in set(links) - labels.keys():
        if max(values := [dnc(link, centre) for centre in centres]) > 0:
            labels[link] = values.index(max(values))
    while waiting := set(links) - labels.keys():
        best = {link: commonest(labels[o] for o in labels if {*o} & {*link}) for link in waiting}
        labels |= {link: min(best[link]) for link in waiting if best[link]}

    sets = {}
    for v in around:
        w = Counter(labels[link] for link in links if v in link)
        strongest = commonest(w.elements())
        left = [z for z in w if z in strongest or not (w[z] == 1 and centres[z] in around[v])]
        sets[v] = {z for z in left if w[z] / sum(w[y] for y in left) >= prop} or strongest
    return centres, total, [labels[link] for link in links], holders(sets)


def copra(network, v, random):
    """One run: the holders of each label, and the rounds taken."""
    around, _ = graph_of(network)
    held = {node: {node: Fraction(1)} for node in around}
    fewest, rounds = dict.fromkeys(around, 1), 0
    while True:
        luck, new, rounds = random.random(network.n_nodes), {}, rounds + 1
        for node in around:
            mean = Counter()
            for other in sorted(around[node]):
                mean.update({z: share / len(around[node]) for z, share in held[other].items()})
            tied = [z for z in mean if mean[z] == max(mean.values())]
            kept = [z for z in mean if mean[z] * v >= 1] or [tied[int(luck[node] * len(tied))]]
            new[node] = {z: mean[z] / sum(mean[y] for y in kept) for z in kept}
        held, counts = new, Counter(z for node in new for z in new[node])
        if counts.keys() == fewest.keys():
            counts = {z: min(counts[z], fewest[z]) for z in counts}
            if counts == fewest:
                return sorted([node for node in held if z in held[node]] for z in counts), rounds
        fewest = counts


def ilcd(network):
    _, links = graph_of(network)
    around = {node: set() for node in range(network.n_nodes)}
    groups = []  # by age; an absorbed one is left empty

    def held(group, nodes):
        return sum(Fraction(len(around[v] & group), len(around[v])) for v in group & nodes)

    def merge(z):
        for other in range(len(groups)):
            for absorbed, survivor in (
                (max(z, other), min(z, other)),
                (min(z, other), max(z, other)),
            ):
                group = groups[absorbed]
                if other != z and 2 * held(group, groups[survivor]) > held(group, group):
                    groups[survivor], groups[absorbed] = groups[survivor] | group, set()
                    return merge(survivor)
        return None

    for a, b in links:
        around[a].add(b)
        around[b].add(a)
        changed = []
        for z, group in enumerate(groups):
            for node, host in (a, b), (b, a):
                invited = host in group and node not in group and len(around[node] & group) >= 2
                if invited and 2 * held(group, around[node]) >= held(group, group):
                    group.add(node)
                    changed.append(z)
        if not any({a, b} <= group for group in groups):
            for third in sorted(around[a] & around[b]):
                changed.append(len(groups))
                groups.append({a, b, third})
        for z in changed:
            merge(z)
    return sorted(sorted(group) for group in groups if group)
