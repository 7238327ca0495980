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

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.cover import Cover, membership_matrix
from linkviz.core.network import Network
from linkviz.methods.baselines.cpm_small import forecast
from linkviz.methods.spec import Cost, Method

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
        self.cohesion: dict[int, float] = {}
        self.started = 0

    def add_link(self, first: int, second: int) -> None:
        self._add_neighbour(first, second)
        self._add_neighbour(second, first)
        changed = self._invite(first, second) + self._invite(second, first)
        if self.held[first].isdisjoint(self.held[second]):
            for third in sorted(self.neighbours[first] & self.neighbours[second]):
                self.inside[self.started], self.cohesion[self.started] = {}, 0
                for node in (first, second, third):
                    self._join(node, self.started)
                changed.append(self.started)
                self.started += 1
        for label in sorted(changed):
            survivor = label if label in self.inside else None
            while survivor is not None:
                survivor = self._merge_once(survivor)

    def _add_neighbour(self, node: int, other: int) -> None:
        self.neighbours[node].add(other)
        degree = len(self.neighbours[node])
        for label in self.held[node]:
            inside = self.inside[label]
            before = inside[node] / (degree - 1)
            inside[node] += other in inside
            self.cohesion[label] += inside[node] / degree - before

    def _invite(self, node: int, host: int) -> list[int]:
        """Put the node in those of the host's communities that will have it."""
        joined = []
        for label in self.held[host] - self.held[node]:
            inside = self.inside[label]
            if len(friends := inside.keys() & self.neighbours[node]) >= 2:
                welcome = sum(inside[friend] / len(self.neighbours[friend]) for friend in friends)
                if 2 * welcome >= self.cohesion[label] - _SLACK:
                    self._join(node, label)
                    joined.append(label)
        return joined

    def _merge_once(self, label: int) -> int | None:
        """Merge with the oldest community that qualifies; return the survivor, or None."""
        # Per other community, twice the shared members' cohesion, in this one and in that one.
        here: dict[int, float] = defaultdict(float)
        there: dict[int, float] = defaultdict(float)
        for node, count in self.inside[label].items():
            weight = 2 / len(self.neighbours[node])
            for other in self.held[node]:
                here[other] += weight * count
                there[other] += weight * self.inside[other][node]
        del here[label], there[label]
        needed = self.cohesion[label] + _SLACK
        merges = [(other, label) for other in here if here[other] > needed]
        merges += [
            (label, other) for other in there if there[other] > self.cohesion[other] + _SLACK
        ]
        if not merges:
            return None
        # Every pair holds `label`, so the lowest sum names the oldest partner.
        survivor, absorbed = min(merges, key=lambda pair: (sum(pair), pair))
        del self.cohesion[absorbed]
        for node in self.inside.pop(absorbed):
            self.held[node].remove(absorbed)
            if survivor not in self.held[node]:
                self._join(node, survivor)
        return survivor

    def _join(self, node: int, label: int) -> None:
        inside = self.inside[label]
        friends = inside.keys() & self.neighbours[node]
        for friend in friends:
            inside[friend] += 1
            self.cohesion[label] += 1 / len(self.neighbours[friend])
        inside[node] = len(friends)
        self.cohesion[label] += len(friends) / len(self.neighbours[node])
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
    # A closed triangle can start a community, which is compared with all those at its corners.
    links = network.n_links
    triangles = min(forecast(network)[1], 10 * links)
    crowding = float(network.degrees @ network.degrees) / links
    return Cost(
        seconds=1e-5 * links + 1.2e-6 * triangles * crowding,
        bytes=600 * links + 500 * network.n_nodes,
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
    formula=r"""$$
r(v, C) = \frac{|N(v) \cap C|}{|N(v)|}, \qquad \mathrm{cohesion}(C) = \sum_{v \in C} r(v, C)
$$

A node joins $C$ when two or more of its neighbours are members and their $r$ sums to half the
cohesion or more. $C$ is absorbed by a community with which it shares over half its cohesion.""",
    departures="The 2010 paper's estimators of second neighbours could not be found, so this "
    "follows the author's later rules, based on cohesion. Links carry no times here, so they "
    "arrive sorted by their nodes.",
)
