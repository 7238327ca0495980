"""Percolating cliques of five nodes or more, through the maximal cliques that hold them."""

from array import array
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.errors import LimitError
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods import node_sets

# A network of n nodes can have 3^(n/3) maximal cliques.
MAX_CLIQUES = 1_000_000
_STEPS_PER_CHUNK = 30_000_000


class _Cliques(NamedTuple):
    """Clique c is `members[firsts[c]:firsts[c + 1]]`.

    `waiting[begins[v]:ends[v]]` are node v's cliques. Labelled ones are dropped from it as they
    are met, so a large community is not compared with itself pair by pair.
    """

    firsts: IntArray
    members: IntArray
    begins: IntArray
    ends: IntArray
    waiting: IntArray


class _Search(NamedTuple):
    """One entry per clique, -1 at first."""

    labels: IntArray
    queue: IntArray
    seen_from: IntArray  # the clique that last met it
    shared: IntArray  # the nodes that it shares with that one


def percolate(network: Network, k: int) -> tuple[sparse.csr_array, int]:
    """The communities, and the number of maximal cliques with k nodes or more."""
    with progress.part(0, 0.5):
        members, sizes = _list_cliques(network, k)
    count = len(sizes)
    cliques = np.repeat(np.arange(count), sizes)
    firsts = np.concatenate([[0], np.cumsum(sizes)])
    waiting = cliques[np.argsort(members, kind="stable")]
    ends = np.cumsum(np.bincount(members, minlength=network.n_nodes))
    begins = np.concatenate([[0], ends[:-1]])

    listed = _Cliques(firsts, members, begins, ends, waiting)
    search = _Search(*np.full((4, count), -1))
    done = queued = seed = 0
    while done < count:
        progress.report(0.5 + 0.5 * done / count, "Joining cliques")
        done, queued, seed = _search(k, listed, search, done, queued, seed)
    labels = np.unique(search.labels, return_inverse=True)[1]
    return node_sets.from_entries(network.n_nodes, members, labels[cliques]), count


def _list_cliques(network: Network, k: int) -> tuple[IntArray, IntArray]:
    """The members of all maximal cliques of k nodes or more, end to end, and their sizes."""
    import networkx as nx

    core = nx.k_core(nx.Graph(network.links.tolist()), k - 1)
    members, sizes = array("q"), array("q")
    for met, clique in enumerate(nx.find_cliques(core)):
        if met % 1_000 == 0:
            progress.report(met / (met + network.n_links), f"Listing cliques: {met:,}")
        if met == MAX_CLIQUES + network.n_links:
            raise LimitError(
                f"CPM with k={k} lists maximal cliques, and this network has over {met:,}, which "
                "is the limit. k=3 and k=4 do not list them."
            )
        if len(clique) >= k:
            members.extend(clique)
            sizes.append(len(clique))
    return np.array(members, np.int64), np.array(sizes, np.int64)


@kernel
def _search(
    k: int, cliques: _Cliques, search: _Search, done: int, queued: int, seed: int
) -> tuple[int, int, int]:
    """Carry on a breadth-first search over cliques that share k - 1 nodes."""
    firsts, members, begins, ends, waiting = cliques
    labels, queue, seen_from, shared = search
    steps = 0
    while done < len(labels) and steps < _STEPS_PER_CHUNK:
        if done == queued:
            while labels[seed] >= 0:
                seed += 1
            labels[seed] = queue[queued] = seed
            queued += 1
        clique = queue[done]
        done += 1
        for place in range(firsts[clique], firsts[clique + 1]):
            node = members[place]
            kept = begins[node]
            steps += ends[node] - kept
            for slot in range(begins[node], ends[node]):
                other = waiting[slot]
                if labels[other] >= 0:
                    continue
                shared[other] = shared[other] + 1 if seen_from[other] == clique else 1
                seen_from[other] = clique
                if shared[other] == k - 1:
                    labels[other], queue[queued] = seed, other
                    queued += 1
                else:
                    waiting[kept] = other
                    kept += 1
            ends[node] = kept
    return done, queued, seed
