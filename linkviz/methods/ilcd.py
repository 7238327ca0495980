"""iLCD: communities that are born, grow and merge as links arrive.

With r(v, C) the share of v's neighbours so far that lie in C, a community's cohesion is the sum of
r over its members. After each link, in the network's order:

1. an end joins a community of the other end if two or more of its neighbours are members, and
   their r sums to half the cohesion or more;
2. if the ends still share no community, each triangle that the link closes starts one;
3. a community merges into another if their shared members hold over half of its cohesion. This is
   tried between each community that changed and those it overlaps, the younger being tried first.

>>> import linkviz
>>> bow_tie = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
>>> [sorted(nodes) for nodes in linkviz.detect(bow_tie, "ilcd").communities]
[['a', 'b', 'c'], ['c', 'd', 'e']]

Cazabet, Amblard and Hanachi 2010, IEEE Second International Conference on Social Computing, 309.
"""

from collections.abc import Container
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linkviz import progress
from linkviz.arrays import IntArray
from linkviz.cover import Cover, membership_matrix
from linkviz.methods.spec import Cost, Method
from linkviz.network import Network

_SLACK = 1e-9
_SNAPSHOTS = 200


@dataclass(frozen=True, eq=False)
class Arrivals:
    membership: sparse.csr_array
    history: IntArray  # rows of: links arrived, communities started, communities absorbed


class _Communities:
    """The network so far, and its communities, labelled in order of birth."""

    def __init__(self, n_nodes: int) -> None:
        self.neighbours: list[set[int]] = [set() for _ in range(n_nodes)]
        self.held: list[set[int]] = [set() for _ in range(n_nodes)]
        # Per community and member, the member's number of neighbours inside.
        self.inside: dict[int, dict[int, int]] = {}
        self.started = 0

    def add_link(self, first: int, second: int) -> None:
        self.neighbours[first].add(second)
        self.neighbours[second].add(first)
        for label in self.held[first] & self.held[second]:
            self.inside[label][first] += 1
            self.inside[label][second] += 1

        changed = self._invite(first, second) + self._invite(second, first)
        if self.held[first].isdisjoint(self.held[second]):
            for third in sorted(self.neighbours[first] & self.neighbours[second]):
                self.inside[self.started] = {}
                for node in (first, second, third):
                    self._join(node, self.started)
                changed.append(self.started)
                self.started += 1
        for label in sorted(changed):
            survivor = label if label in self.inside else None
            while survivor is not None:
                survivor = self._merge_once(survivor)

    def _invite(self, node: int, host: int) -> list[int]:
        """Put the node in those of the host's communities that will have it."""
        known, joined = self.neighbours[node], []
        if len(known) < 2:
            return []
        for label in self.held[host] - self.held[node]:
            members = self.inside[label].keys()
            if not known.isdisjoint(members - {host}) and self._lead(label, known) >= -_SLACK:
                self._join(node, label)
                joined.append(label)
        return joined

    def _merge_once(self, label: int) -> int | None:
        """Merge with the oldest community that qualifies; return the survivor, or None."""
        members = self.inside[label].keys()
        for other in sorted(set().union(*(self.held[node] for node in members)) - {label}):
            older, younger = sorted((label, other))
            for absorbed, survivor in ((younger, older), (older, younger)):
                if self._lead(absorbed, self.inside[survivor]) > _SLACK:
                    for node in self.inside.pop(absorbed):
                        self.held[node].remove(absorbed)
                        if survivor not in self.held[node]:
                            self._join(node, survivor)
                    return survivor
        return None

    def _lead(self, label: int, nodes: Container[int]) -> float:
        """The cohesion that these nodes hold in a community, less that of its other members."""
        neighbours = self.neighbours
        return sum(
            (count if node in nodes else -count) / len(neighbours[node])
            for node, count in self.inside[label].items()
        )

    def _join(self, node: int, label: int) -> None:
        inside = self.inside[label]
        friends = [member for member in inside if member in self.neighbours[node]]
        for friend in friends:
            inside[friend] += 1
        inside[node] = len(friends)
        self.held[node].add(label)


def fit(network: Network) -> Arrivals:
    state, history = _Communities(network.n_nodes), [(0, 0, 0)]
    for batch in np.array_split(network.links, min(_SNAPSHOTS, network.n_links)):
        arrived = history[-1][0]
        progress.report(arrived / network.n_links, "Adding links")
        for first, second in batch.tolist():
            state.add_link(first, second)
        history.append((arrived + len(batch), state.started, state.started - len(state.inside)))
    return Arrivals(membership_matrix(network.n_nodes, state.inside.values()), np.array(history))


def choose(_: Network, evidence: Arrivals) -> Cover:
    return Cover(membership=evidence.membership)


def estimate(network: Network) -> Cost:
    wedges = float(network.degrees @ network.degrees)
    return Cost(
        seconds=5e-6 * network.n_links + 1e-6 * wedges,
        bytes=600 * network.n_links + 500 * network.n_nodes,
        advice="Hubs make iLCD slow; CPM with k=3 also builds on triangles, and is far quicker.",
    )


METHOD = Method(
    name="ilcd",
    title="Intrinsic longitudinal detection (iLCD)",
    summary="Adds the links one by one: a triangle starts a community, well-connected nodes join "
    "it, and communities that share most of their cohesion merge.",
    when="Choose it as a baseline that finds many small, dense groups. It leaves out nodes in no "
    "triangle, and its result depends on the order of the nodes.",
    citation="Cazabet, Amblard and Hanachi 2010, IEEE Second International Conference on Social "
    "Computing, 309",
    parameters=(),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"$$r(v, C) = \frac{|N(v) \cap C|}{|N(v)|}, \qquad \mathrm{cohesion}(C) = "
    r"\sum_{v \in C} r(v, C)$$ A node joins $C$ when two or more of its neighbours are members and "
    r"their $r$ sums to half the cohesion or more. $C$ is absorbed by a community with which it "
    r"shares over half its cohesion.",
    departures="The 2010 paper's estimators of second neighbours could not be found, so this "
    "follows the author's later rules, based on cohesion. Links carry no times here, so they "
    "arrive sorted by their nodes.",
)
