"""A simple network with named nodes, which may know its weights, directions and two sides."""

from __future__ import annotations

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from linkviz.core import kernels, summaries
from linkviz.core.arrays import BoolArray, FloatArray, IntArray, frozen
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.sides import find_sides

if TYPE_CHECKING:
    import networkx as nx

# The bits of `Network.directions`: from a link's first node to its second, and back.
FORWARD, BACKWARD = 1, 2

_DIGITS = re.compile(r"[0-9]+")


class Neighbours(NamedTuple):
    """CSR arrays: node v's neighbours, ascending, are `nodes[starts[v]:starts[v + 1]]`."""

    starts: IntArray
    nodes: IntArray
    links: IntArray  # the link that leads to each neighbour


class Network:
    """Nodes, links, and optional weights and node attributes. Its arrays are read-only.

    Parameters
    ----------
    nodes : iterable of str
    links : array_like
        Pairs of indices into `nodes`, in any order. Loops are dropped and repeats merged, and
        `notes` says so. Afterwards `links` is (m, 2), with i < j, sorted.
    weights : array_like, optional
        One for each pair; of repeats, the largest stays.
    attributes : dict, optional
        For each node attribute, a value per node.
    name : str
    notes : iterable of str
    directed : bool
        Keep in `directions` which way each pair points.
    sides : array_like, optional
        0 or 1 per node, for a network whose links all join the two sides.

    Examples
    --------
    >>> Network(["a", "b", "c"], [(2, 1), (0, 1), (1, 0)]).links.tolist()
    [[0, 1], [1, 2]]
    """

    def __init__(
        self,
        nodes: Iterable[str],
        links: ArrayLike,
        *,
        weights: ArrayLike | None = None,
        attributes: Mapping[str, Sequence[Any]] | None = None,
        name: str = "network",
        notes: Iterable[str] = (),
        directed: bool = False,
        sides: ArrayLike | None = None,
    ) -> None:
        self.name = name
        self.origin = ""  # the Python expression that loads this network again, if there is one
        self.nodes = tuple(map(str, nodes))
        if len(set(self.nodes)) != len(self.nodes):
            repeated = Counter(self.nodes).most_common(1)[0][0]
            raise InputError(f"Two nodes are both named {repeated!r}; names must differ.")
        pairs, values, directions, changes = _simplify(len(self.nodes), links, weights, directed)
        kernels.expect(len(pairs))
        self.links = frozen(pairs)
        self.weights = None if values is None else frozen(values)
        self.directions = None if directions is None else frozen(directions)
        self.sides = None if sides is None else frozen(_checked_sides(self, sides))
        self.notes = [*notes, *changes]
        # One value per node, None where the node has none.
        self.attributes = {key: tuple(values) for key, values in (attributes or {}).items()}
        for key, column in self.attributes.items():
            if len(column) != self.n_nodes:
                raise InputError(f"Attribute {key!r} needs one value for each node.")

    @classmethod
    def from_pairs(
        cls, pairs: Iterable[Sequence[Any]], *, name: str = "network", directed: bool = False
    ) -> Network:
        """Build a network from names, sorting the nodes naturally.

        Parameters
        ----------
        pairs : iterable
            Pairs of names, or triples that end in a weight.
        name : str
        directed : bool
            Keep each link's direction, from the first name to the second.

        Returns
        -------
        Network

        Examples
        --------
        >>> Network.from_pairs([("n10", "n2", 0.5)]).nodes
        ('n2', 'n10')
        """
        try:
            given = pairs.itertuples(index=False) if hasattr(pairs, "itertuples") else pairs
            rows = [tuple(row) for row in given]
        except TypeError:
            rows = [()]
        if (widths := set(map(len, rows))) not in (set(), {2}, {3}):
            raise InputError(
                "Give pairs of names, or triples that end in a weight. "
                "For a table with other columns, use read_network."
            )
        named = [(str(row[0]), str(row[1])) for row in rows]
        nodes = sorted({node for pair in named for node in pair}, key=natural_key)
        links = _indexed(nodes, named)
        weights = [row[2] for row in rows] if widths == {3} else None
        sides = find_sides(len(nodes), links)
        return cls(nodes, links, weights=weights, name=name, directed=directed, sides=sides)

    @classmethod
    def from_networkx(
        cls, graph: nx.Graph, *, weight: str | None = "weight", directed: bool = False
    ) -> Network:
        """Convert any networkx graph, keeping its node order and node attributes.

        Parameters
        ----------
        graph : networkx.Graph
        weight : str or None
            The links' attribute that holds their weight.
        directed : bool
            Keep the direction of links; those of an undirected graph point both ways.

        Returns
        -------
        Network

        Examples
        --------
        >>> import networkx as nx
        >>> Network.from_networkx(nx.DiGraph([(1, 2), (2, 1), (2, 3)]), directed=True).n_links
        2
        """
        edges = list((graph.to_directed(as_view=True) if directed else graph).edges(data=True))
        notes = ["Ignored the direction of links."] if graph.is_directed() and not directed else []
        unweighted = sum(weight not in data for *_, data in edges)
        weights = None
        if unweighted < len(edges):
            weights = [data.get(weight, 1.0) for *_, data in edges]
            if unweighted:
                notes.append(f"Gave weight 1 to {counted(unweighted, 'link')} without a weight.")
        keys = dict.fromkeys(key for _, data in graph.nodes(data=True) for key in data)
        attributes = {str(key): [graph.nodes[node].get(key) for node in graph] for key in keys}
        links = _indexed(graph, edges)
        return cls(
            graph,
            links,
            weights=weights,
            attributes=attributes,
            name=str(graph.name or "network"),
            notes=notes,
            directed=directed,
            sides=find_sides(len(graph), links, attributes),
        )

    def __repr__(self) -> str:
        return summaries.network_text(self)

    def _repr_html_(self) -> str:
        return summaries.network_html(self)

    @property
    def n_nodes(self) -> int:
        return len(self.nodes)

    @property
    def n_links(self) -> int:
        return len(self.links)

    @property
    def directed(self) -> bool:
        return self.directions is not None

    @cached_property
    def index(self) -> dict[str, int]:
        """Each name's position in `nodes`."""
        return {node: position for position, node in enumerate(self.nodes)}

    @cached_property
    def degrees(self) -> IntArray:
        return frozen(np.bincount(self.links.ravel(), minlength=self.n_nodes).astype(np.int64))

    @cached_property
    def neighbours(self) -> Neighbours:
        # Listing the higher ends first makes a stable sort leave each row ascending.
        sources = np.concatenate([self.links[:, 1], self.links[:, 0]])
        targets = np.concatenate([self.links[:, 0], self.links[:, 1]])
        order = np.argsort(sources, kind="stable")
        starts = np.concatenate([[0], np.cumsum(self.degrees)])
        return Neighbours(starts, targets[order], order % max(self.n_links, 1))

    @cached_property
    def adjacency(self) -> sparse.csr_array:
        """The symmetric 0/1 adjacency matrix; weights play no part in it."""
        starts, nodes, _ = self.neighbours
        shape = (self.n_nodes, self.n_nodes)
        matrix = sparse.csr_array((np.ones(len(nodes)), nodes, starts), shape=shape, copy=True)
        for array in (matrix.data, matrix.indices, matrix.indptr):
            frozen(array)
        return matrix

    @cached_property
    def components(self) -> IntArray:
        """Each node's connected component, numbered from the largest."""
        from scipy.sparse.csgraph import connected_components

        _, labels = connected_components(self.adjacency, directed=False)
        return np.argsort(np.argsort(-np.bincount(labels), kind="stable"))[labels]

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that a fit can depend on, for caches keyed by content."""
        digest = hashlib.sha256(json.dumps(self.nodes).encode())
        digest.update(self.links.tobytes())
        for array in (self.weights, self.directions, self.sides):
            digest.update(b"-" if array is None else array.tobytes())
        return digest.hexdigest()

    def groups(self, attribute: str) -> dict[str, frozenset[str]]:
        """The nodes that hold each value of a node attribute."""
        if attribute not in self.attributes:
            known = ", ".join(self.attributes) or "none"
            raise ParameterError(f"No node attribute {attribute!r}. This network has: {known}.")
        members: dict[str, set[str]] = {}
        for node, value in zip(self.nodes, self.attributes[attribute], strict=True):
            for group in value if isinstance(value, list | tuple | set | frozenset) else [value]:
                if group is not None:
                    members.setdefault(str(group), set()).add(node)
        return {group: frozenset(members[group]) for group in sorted(members, key=natural_key)}

    def largest_component(self) -> Network:
        keep: BoolArray = self.components == 0
        if keep.all():
            return self
        note = (
            f"Kept the largest component, leaving out {counted(int((~keep).sum()), 'node')} "
            f"and {counted(int((~keep[self.links[:, 0]]).sum()), 'link')}."
        )
        component = part_of(self, nodes=keep, notes=[note])
        component.origin = self.origin and f"{self.origin}.largest_component()"
        return component


def arcs(network: Network) -> tuple[IntArray, IntArray]:
    """(source, target) pairs, and the link that each lies on; a mutual link gives two.

    >>> [part.tolist() for part in arcs(Network("abc", [(1, 0), (1, 2), (2, 1)], directed=True))]
    [[[1, 0], [1, 2], [2, 1]], [0, 1, 1]]
    """
    if network.directions is None:
        return network.links, np.arange(network.n_links)
    links, backward = np.nonzero(network.directions[:, None] & np.array([FORWARD, BACKWARD]))
    ends = network.links[links]
    return np.where(backward[:, None] == 1, ends[:, ::-1], ends), links


def part_of(
    network: Network,
    *,
    nodes: BoolArray | None = None,
    links: BoolArray | None = None,
    weighted: bool = True,
    notes: Iterable[str] = (),
) -> Network:
    """The marked nodes and the marked links among them, with all that is known of each."""
    nodes = np.ones(network.n_nodes, bool) if nodes is None else nodes
    inside = np.logical_and(*nodes[network.links].T) & (True if links is None else links)
    pairs, on_link = arcs(network)
    pairs, on_link = pairs[inside[on_link]], on_link[inside[on_link]]
    kept = np.flatnonzero(nodes).tolist()
    return Network(
        [network.nodes[node] for node in kept],
        (np.cumsum(nodes) - 1)[pairs],
        weights=network.weights[on_link] if weighted and network.weights is not None else None,
        attributes={key: [row[node] for node in kept] for key, row in network.attributes.items()},
        name=network.name,
        notes=[*network.notes, *notes],
        directed=network.directed,
        sides=None if network.sides is None else network.sides[nodes],
    )


def positive_weights(network: Network) -> FloatArray:
    """The weights for a method that was asked to use them."""
    if network.weights is None:
        raise ParameterError("This network has no weights; turn `weighted` off.")
    if (network.weights <= 0).any():
        raise ParameterError(
            f"Weights must be positive, but the smallest is {network.weights.min():g}. "
            "Load the network with a minimum weight, or turn `weighted` off."
        )
    return network.weights


def natural_key(name: str) -> tuple[str, str]:
    """Sort "n2" before "n10"; names that differ only in case or leading zeros stay distinct."""
    return _DIGITS.sub(_with_length, name.casefold()), name


def _with_length(number: re.Match[str]) -> str:
    # Comparing by length, then digit by digit, orders numbers of any size.
    digits = number[0].lstrip("0")
    return f"\0{len(digits):09}{digits}"


def counted(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def _indexed(nodes: Iterable[Any], rows: Iterable[Sequence[Any]]) -> IntArray:
    index = {node: position for position, node in enumerate(nodes)}
    return np.array([(index[row[0]], index[row[1]]) for row in rows], np.int64).reshape(-1, 2)


def _checked_sides(network: Network, sides: ArrayLike) -> IntArray:
    given = np.asarray(sides)
    if given.shape != (network.n_nodes,) or not np.isin(given, (0, 1)).all():
        raise InputError("Sides must be 0 or 1, one for each node.")
    within = network.links[np.equal(*given[network.links].T)]
    if len(within):
        one, other = (network.nodes[node] for node in within[0])
        raise InputError(f"{one!r} and {other!r} are linked, but lie on the same side.")
    return given.astype(np.int64)


def _simplify(
    n_nodes: int, links: ArrayLike, weights: ArrayLike | None, directed: bool
) -> tuple[IntArray, FloatArray | None, IntArray | None, list[str]]:
    try:
        pairs = np.asarray(links, dtype=np.int64)
        if not np.array_equal(pairs, links):
            raise ValueError("an index is not a whole number")
        values = None if weights is None else np.asarray(weights, dtype=np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"Links must be node indices and weights numbers: {error}") from error
    if pairs.size == 0:
        pairs = pairs.reshape(0, 2)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or ((pairs < 0) | (pairs >= n_nodes)).any():
        raise InputError(f"Links must be pairs of node indices from 0 to {n_nodes - 1}.")
    if values is not None and (values.shape != (len(pairs),) or not np.isfinite(values).all()):
        raise InputError("Weights must be finite numbers, one for each link.")

    proper = pairs[:, 0] != pairs[:, 1]
    keys = (np.minimum(*pairs.T) * n_nodes + np.maximum(*pairs.T))[proper]
    order = np.argsort(keys)
    keys = keys[order]
    firsts = np.flatnonzero(np.diff(keys, prepend=-1))
    notes = []
    if loops := len(pairs) - len(keys):
        notes.append(f"Dropped {counted(loops, 'loop')} (from a node to itself).")
    directions, mutual = None, 0
    if directed:
        bits = np.where(pairs[:, 0] < pairs[:, 1], FORWARD, BACKWARD)[proper][order]
        directions = np.bitwise_or.reduceat(bits, firsts)
        mutual = int((directions == FORWARD | BACKWARD).sum())
    if repeats := len(keys) - len(firsts) - mutual:
        kind = "repeated link" if directed else "repeated or reversed link"
        rule = "" if values is None else ", keeping the largest weight"
        notes.append(f"Merged {counted(repeats, kind)}{rule}.")
    if values is not None:
        given = values[proper][order]
        values = np.maximum.reduceat(given, firsts)
        if mutual and not repeats and (np.minimum.reduceat(given, firsts) < values).any():
            notes.append("A link that points both ways has the larger of its two weights.")
    return np.column_stack(np.divmod(keys[firsts], max(n_nodes, 1))), values, directions, notes
