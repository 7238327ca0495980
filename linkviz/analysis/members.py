"""One community's members and neighbours, and where a list of nodes falls."""

import re
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.network import Network
from linkviz.core.result import Result


class Share(NamedTuple):
    """The nodes of some set that lie in one community."""

    community: int
    nodes: list[str]


def members(result: Result, community: int) -> tuple[IntArray, IntArray]:
    """A community's nodes, and the neighbours that each has inside it; the most first."""
    nodes = result.membership[:, [community]].nonzero()[0]
    inside = result.network.adjacency[nodes][:, nodes].sum(axis=1).astype(np.int64)
    order = np.lexsort((result.network.degrees[nodes], -inside))
    return nodes[order], inside[order]


def shares(result: Result, nodes: IntArray) -> list[Share]:
    """The communities that hold any of `nodes`: those with most first, and then the smallest."""
    held = sparse.csc_array(result.membership[nodes])
    held.sort_indices()
    counts, names = np.diff(held.indptr), result.network.nodes
    touched = np.flatnonzero(counts)[::-1]
    return [
        Share(c, [names[node] for node in nodes[held.indices[held.indptr[c] : held.indptr[c + 1]]]])
        for c in touched[np.argsort(-counts[touched], kind="stable")].tolist()
    ]


def find_nodes(network: Network, text: str) -> tuple[IntArray, list[str]]:
    """The nodes that a pasted list names, and its other entries.

    Lines, tabs, commas, semicolons and spaces separate names, each only where the text between
    the wider separators is no name itself. Case counts only where it tells two nodes apart.

    >>> cities = Network.from_pairs([("New York", "Oslo"), ("Oslo", "Rome")])
    >>> nodes, unknown = find_nodes(cities, "new york, Rome Paris")
    >>> [cities.nodes[node] for node in nodes], unknown
    (['New York', 'Rome'], ['Paris'])
    """
    folded: dict[str, list[int]] = {}
    for node, name in enumerate(network.nodes):
        folded.setdefault(name.casefold(), []).append(node)
    found: list[int] = []
    unknown: list[str] = []

    def look_up(entry: str, separators: tuple[str, ...]) -> None:
        entry = entry.strip()
        if entry in network.index:
            found.append(network.index[entry])
        elif (bare := entry.strip("\"'[]").casefold()) in folded:
            found.extend(folded[bare])
        elif separators:
            n_found, n_unknown = len(found), len(unknown)
            for part in re.split(separators[0], entry):
                look_up(part, separators[1:])
            if len(separators) == 1 and len(found) == n_found and entry != text.strip():
                unknown[n_unknown:] = [entry] if bare else []  # one unknown name, not its words
        elif bare:
            unknown.append(entry)

    look_up(text, (r"[\r\n\t]", "[,;]", r"\s"))
    return np.array(list(dict.fromkeys(found)), np.int64), list(dict.fromkeys(unknown))
