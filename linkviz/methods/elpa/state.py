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
        self._table = np.zeros((n_nodes, 4), np.int32)
        self._table[:, rules.BEGIN] = network.neighbours.starts[:-1]
        self._table[:, rules.ROOM] = network.degrees
        self._signatures = np.zeros(n_nodes, np.int64)
        self._used = 2 * network.n_links
        self._pool = np.zeros(self._used + n_labels, np.int32)
        self._tallies = np.zeros((2 * network.n_links, 2), np.int32)
        self._scratch = np.zeros((3, n_labels), np.int32)
        self._marks = np.full(n_nodes, -1)
        self._recount = np.ones(n_nodes, np.bool_)  # one of its links changed label
        self._stale = np.ones(n_nodes, np.bool_)  # its set may be out of date
        self._rewritten = np.ones(n_nodes, np.bool_)  # its set changed since the last relabelling
        self._contested = np.ones(network.n_links, np.bool_)  # its ends share several labels

    def restart(self) -> None:
        """Make the next update visit every node, as a new rule needs."""
        self._stale[:] = True

    def rebuild_sets(self, *, trends: bool) -> None:
        """Give each node the labels of its links, and optionally the trend among its neighbours."""
        self._update(rules.TRENDS if trends else rules.OWN, self._in_place)

    def sweep(self) -> None:
        """Let each node in turn take the label that prevails around it."""
        self._update(rules.NEIGHBOURS, self._order)

    def relabel(self) -> bool:
        """Give every link the most popular label that its ends share. True if any changed."""
        network, rewritten = self._network, self._rewritten
        starts, nodes, links = network.neighbours
        before, held = self._popularity.copy(), self._scratch[0]
        changed = rules.relabel_links(
            starts, nodes, links, self._table, self._pool, rewritten, self._contested,
            before, self._popularity, held, self.labels, self._recount,
        )  # fmt: skip
        rewritten[:] = False
        return changed

    def digest(self) -> bytes:
        """Equal for equal sets at every node."""
        return hashlib.sha256(self._signatures.tobytes()).digest()

    def membership(self) -> sparse.csr_array:
        begins, sizes = self._table[:, [rules.BEGIN, rules.SIZE]].T.astype(np.int64)
        nodes, places = node_sets.spans(begins, sizes)
        return node_sets.from_entries(
            self._network.n_nodes, nodes, self._pool[places].astype(np.int64)
        )

    def _update(self, rule: int, visits: IntArray) -> None:
        starts, nodes, links = self._network.neighbours
        counts, _, found = self._scratch
        rules.tally_links(
            starts, nodes, links, self.labels, self._recount, counts, found,
            self._tallies, self._table, self._stale,
        )  # fmt: skip
        done = 0
        while done < len(visits):
            progress.report(done / len(visits), "")
            if self._used + len(counts) > len(self._pool):
                self._pool = np.concatenate([self._pool, np.zeros_like(self._pool)])
            steps, self._used = rules.update_sets(
                rule, visits[done : done + _CHUNK], starts, nodes, links, self.labels,
                self._tallies, self._table, self._pool, self._used, self._stale, self._rewritten,
                self._signatures, self._marks, self._scratch,
            )  # fmt: skip
            done += steps
