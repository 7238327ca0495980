"""ELPA's labels as they spread. A rule is reapplied only where something it reads has changed."""

import hashlib

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.network import Network
from linkviz.methods import node_sets
from linkviz.methods.elpa import rules

_CHUNK = 50_000


class Labelling:
    """The labels of all links, and the set of labels that each node holds."""

    def __init__(self, network: Network, labels: IntArray, order: IntArray) -> None:
        self.labels = labels.copy()
        self._network = network
        self._order = order[network.degrees[order] > 0]
        self._in_place = np.flatnonzero(network.degrees)  # in memory order, where any order will do
        n_nodes, n_labels = network.n_nodes, int(labels.max()) + 1
        self._popularity = np.bincount(labels, minlength=n_labels)
        table = np.zeros((n_nodes, 4), np.int32)
        table[:, rules.BEGIN], table[:, rules.ROOM] = (
            network.neighbours.starts[:-1],
            network.degrees,
        )
        self._used = 2 * network.n_links
        self._pool = np.zeros(self._used + n_labels, np.int32)
        counts, weights, found = np.zeros((3, n_labels), np.int32)
        recount, stale, rewritten = np.ones((3, n_nodes), np.bool_)
        self._state = rules.State(
            network.neighbours,
            self.labels,
            rules.Sets(table, np.zeros((self._used, 2), np.int32), np.zeros(n_nodes, np.int64)),
            rules.Flags(recount, stale, rewritten, np.ones(network.n_links, np.bool_)),
            rules.Scratch(counts, weights, found, np.full(n_nodes, -1)),
        )

    def restart(self) -> None:
        """Make the next update visit every node, as a new rule needs."""
        self._state.flags.stale[:] = True

    def rebuild_sets(self, *, trends: bool) -> None:
        """Give each node the labels of its links, and optionally the trend among its neighbours."""
        self._update(rules.TRENDS if trends else rules.OWN, self._in_place)

    def sweep(self) -> None:
        """Let each node in turn take the label that prevails around it."""
        self._update(rules.NEIGHBOURS, self._order)

    def relabel(self) -> bool:
        """Give every link the most popular label that its ends share. True if any changed."""
        before = self._popularity.copy()
        changed = rules.relabel_links(self._state, self._pool, before, self._popularity)
        self._state.flags.rewritten[:] = False
        return changed

    def digest(self) -> bytes:
        """Equal for equal sets at every node."""
        return hashlib.sha256(self._state.sets.signatures.tobytes()).digest()

    def membership(self) -> sparse.csr_array:
        begins, sizes = self._state.sets.table[:, [rules.BEGIN, rules.SIZE]].T.astype(np.int64)
        nodes, places = node_sets.spans(begins, sizes)
        return node_sets.from_entries(
            self._network.n_nodes, nodes, self._pool[places].astype(np.int64)
        )

    def _update(self, rule: int, visits: IntArray) -> None:
        rules.tally_links(self._state)
        done = 0
        while done < len(visits):
            progress.report(done / len(visits), "")
            if self._used + len(self._popularity) > len(self._pool):
                self._pool = np.concatenate([self._pool, np.zeros_like(self._pool)])
            chunk = visits[done : done + _CHUNK]
            steps, self._used = rules.update_sets(rule, chunk, self._state, self._pool, self._used)
            done += steps
