"""Communities found in a network, with the evidence of the method that found them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core import cover, summaries
from linkviz.core.arrays import BoolArray, IntArray
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The communities that a method found, as `detect` returns them.

    They are indexed from 0, largest first; pages and files number them from 1.

    Attributes
    ----------
    communities : list of frozenset of str
        The names of each community's nodes.
    overlapping_nodes : frozenset of str
        The nodes that are in several communities.
    link_labels : ndarray
        For each of `network.links`, an index into `communities`, or -1 for none.
    bridges : ndarray of bool
        Per link: it has no community, and its ends have communities but share none.
    membership : scipy.sparse.csr_array
        Nodes by communities, 0 or 1.
    network, method, parameters
        What `detect` needs to give this result again.
    details : dict
        What the choice came to, such as the `height` of a cut or LDC's `centres`.
    evidence
        The method's fit: a tree, a decision graph, factors. None in a saved analysis.
    own_labels : ndarray
        Per community, its label in the evidence, such as its branch of the tree.
    names : dict
        What the user calls some communities; see `named`.

    Examples
    --------
    >>> import linkviz
    >>> result = linkviz.detect(linkviz.load_sample("karate"), "ldc")
    >>> [len(community) for community in result.communities], len(result.overlapping_nodes)
    ([22, 21], 9)
    """

    network: Network
    method: str
    parameters: Mapping[str, Any]
    link_labels: IntArray
    membership: sparse.csr_array
    own_labels: IntArray
    details: Mapping[str, Any]
    evidence: Any = None
    names: Mapping[int, str] = field(default_factory=dict)

    def __repr__(self) -> str:
        return summaries.result_text(self)

    def _repr_html_(self) -> str:
        return summaries.result_html(self)

    @property
    def n_communities(self) -> int:
        return int(self.membership.shape[1])

    def named(self, names: Mapping[int, str]) -> Result:
        """The same result with names for some communities, which pictures and files then show.

        Parameters
        ----------
        names : dict
            From a community's index to its name. An empty name removes the one it had.

        Returns
        -------
        Result

        Examples
        --------
        >>> import linkviz
        >>> linkviz.detect(linkviz.load_sample("karate")).named({0: "Officer's side"}).names
        {0: "Officer's side"}
        """
        for index in names:
            if index not in range(self.n_communities):
                last = self.n_communities - 1
                raise ParameterError(f"There is no community {index!r}; they are 0 to {last}.")
        merged = {**self.names, **{int(index): str(name).strip() for index, name in names.items()}}
        return replace(self, names={index: name for index, name in sorted(merged.items()) if name})

    @cached_property
    def communities(self) -> list[frozenset[str]]:
        columns = self.membership.tocsc()
        names = [self.network.nodes[node] for node in columns.indices.tolist()]
        bounds = columns.indptr.tolist()
        return [frozenset(names[bounds[c] : bounds[c + 1]]) for c in range(self.n_communities)]

    @cached_property
    def memberships_per_node(self) -> IntArray:
        return np.diff(self.membership.indptr).astype(np.int64)

    @cached_property
    def overlapping_nodes(self) -> frozenset[str]:
        several = np.flatnonzero(self.memberships_per_node > 1)
        return frozenset(self.network.nodes[node] for node in several)

    @cached_property
    def link_counts(self) -> sparse.csr_array:
        """Nodes by communities: how many of the node's links the community holds."""
        return cover.link_counts(self.network, self.link_labels, self.n_communities)

    @cached_property
    def bridges(self) -> BoolArray:
        """Per link: it has no community, and its ends have communities but share none."""
        return cover.bridges(self.network, self.link_labels, self.membership)


def build_result(
    network: Network,
    found: cover.Cover,
    *,
    method: str,
    parameters: Mapping[str, Any],
    evidence: Any = None,
) -> Result:
    """Complete a method's cover, prune it if asked, and number its communities."""
    labels = found.link_labels
    if found.membership is not None:
        membership = cover.pattern(found.membership)
        labels = cover.shared_labels(network, membership) if labels is None else labels
    else:
        assert labels is not None, "a cover has link labels or memberships"
        counts = cover.link_counts(network, labels, int(labels.max(initial=-1)) + 1)
        membership = cover.pattern(counts)
    labels = labels.astype(np.int64)
    if parameters.get("prune"):
        labels, membership = cover.pruned(network, labels, membership, parameters["prune"])

    own_labels = _largest_first(labels, membership)
    # The spare last entry maps -1 to -1.
    numbers = np.full(membership.shape[1] + 1, -1)
    numbers[own_labels] = np.arange(len(own_labels))
    membership = cover.pattern(membership[:, own_labels])
    return Result(
        network,
        method,
        dict(parameters),
        numbers[labels],
        membership,
        own_labels,
        found.details,
        evidence,
    )


def _largest_first(labels: IntArray, membership: sparse.csr_array) -> IntArray:
    """Labels in use, by most nodes, then most links, then earliest link, then lowest label."""
    n_labels = membership.shape[1]
    labelled = np.flatnonzero(labels >= 0)
    nodes = np.bincount(membership.indices, minlength=n_labels)
    links = np.bincount(labels[labelled], minlength=n_labels)
    earliest = np.full(n_labels, len(labels))
    np.minimum.at(earliest, labels[labelled], labelled)
    used = np.flatnonzero(nodes)
    return used[np.lexsort((earliest[used], -links[used], -nodes[used]))]
