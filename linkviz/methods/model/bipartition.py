"""Splitting the links in two, again and again, for as long as partition density rises."""

from dataclasses import dataclass

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.cover import Cover
from linkviz.core.disjoint_set import join, number_sets
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods.model.descent import Ends
from linkviz.methods.model.factors import Factors, Fitter, compacted, relative_weights
from linkviz.methods.spec import Cost
from linkviz.similarity.definitions import signed

FORMULA = (
    r"$$S = \frac{m_z (m_z - n_z + 1)}{(n_z - 1)(n_z - 2)}, \qquad D = \frac{2}{m} \sum_z S_z$$"
    "\n\n"
    r"A set of $m_z$ links on $n_z$ nodes scores $S$, or 0 when $n_z \le 2$. The model is fitted "
    r"to those links alone with two communities, and the split stands when $S_1 + S_2 > S$."
)
DEPARTURES = (
    "A disconnected set of links first falls into its components, as it would otherwise end as "
    "one scattered community. A split is judged by densities weighted by their links, as in the "
    "paper's eq. 12: the last line of its eq. 14 drops the weights, which does not give its tables."
    " Weights, linkviz's own extension, guide each split but play no part in judging it."
)
_LEAST_GAIN = 1e-12


@dataclass(frozen=True, eq=False)
class Splits:
    """The tree of link sets, or pieces. Piece 0 holds every link, and parents precede children.

    The leaves are the communities: a community's own label is its piece.
    """

    order: IntArray  # links, so that each piece is a run of them
    starts: IntArray
    sizes: IntArray  # links in each piece
    parents: IntArray  # -1 for piece 0
    densities: FloatArray  # what the piece, left whole, adds to partition density
    disconnected: BoolArray  # the piece fell into its components, with no model fitted
    refused: FloatArray  # for a leaf, what its best split would have gained; NaN if none was tried

    @property
    def is_leaf(self) -> BoolArray:
        return np.bincount(self.parents[1:], minlength=len(self.parents)) == 0

    @property
    def gains(self) -> FloatArray:
        """The partition density gained by splitting each piece; 0 for a leaf."""
        parts = np.bincount(self.parents[1:], self.densities[1:], len(self.parents))
        return np.where(self.is_leaf, 0.0, parts - self.densities)

    def links(self, piece: int) -> IntArray:
        return np.sort(self.order[self.starts[piece] : self.starts[piece] + self.sizes[piece]])


def split_network(network: Network, fitter: Fitter, weighted: bool, seed: int) -> Splits:
    order = np.arange(network.n_links)
    pieces = [(0, network.n_links, -1)]  # start, size, parent
    outcomes = []  # score, disconnected, refused
    waiting = _work(network.n_links)
    total, shown = waiting, 0.0
    for piece, (start, size, _) in enumerate(pieces):  # grows as it is read
        links = order[start : start + size]
        # Uneven splits can leave more work than was forecast; the bar then waits.
        reached = max(shown, 1 - waiting / total)
        shown = max(reached, 1 - (waiting - size) / total)
        with progress.part(reached, shown, f"Piece {piece + 1:,} of {len(pieces):,}: "):
            parts, *outcome = _split(network, links, fitter, weighted, seed)
        outcomes.append(outcome)
        waiting -= _work(size)
        if parts is not None:
            links[:] = links[np.argsort(parts, kind="stable")]
            for part_size in np.bincount(parts).tolist():
                pieces.append((start, part_size, piece))
                start += part_size
                waiting += _work(part_size)
    starts, sizes, parents = np.array(pieces).T
    scores, disconnected, refused = np.array(outcomes).T
    scale = 2 / network.n_links
    return Splits(order, starts, sizes, parents, scale * scores, disconnected > 0, scale * refused)


def choose(network: Network, splits: Splits) -> Cover:
    leaves = np.flatnonzero(splits.is_leaf)
    leaves = leaves[np.argsort(splits.starts[leaves])]
    labels = np.empty(network.n_links, np.int64)
    labels[splits.order] = np.repeat(leaves, splits.sizes[leaves])
    return Cover(labels, details=_refusal(splits))


def _refusal(splits: Splits) -> dict[str, str]:
    """Say so if the first fit, of the network or its largest component, was refused."""
    first = int(np.argmax(np.where(splits.disconnected, 0, splits.sizes)))
    if np.isnan(splits.refused[first]):
        return {}
    whole = "the largest component" if first else "the network"
    return {
        "note": f"The first split was refused, as it would change partition density by "
        f"{splits.refused[first]:+.2g}, so {whole} stays one community. That does not mean that it "
        "has no groups: try another seed, or the method scales."
    }


def cost(network: Network, first_split: Cost) -> Cost:
    """Every level of the tree fits the same links again, in pieces that settle ever sooner."""
    levels = network.n_links.bit_length() / 2
    return Cost(levels * first_split.seconds, first_split.bytes, "seeded-em costs far less.")


def fit_piece(
    network: Network, links: IntArray, fitter: Fitter, weighted: bool, seed: int
) -> Factors:
    """A piece's two-community model. Its seed follows from its links, so it can be redone alone."""
    ends, weights = compacted(network.links[links])[1], relative_weights(network, weighted, links)
    return fitter(ends, weights, 2, np.random.default_rng([seed, int(links[0]), len(links)]))


def _split(
    network: Network, links: IntArray, fitter: Fitter, weighted: bool, seed: int
) -> tuple[IntArray | None, float, bool, float]:
    """Each link's part (None to stay whole), and the piece's score, connectedness and refusal."""
    nodes, ends = compacted(network.links[links])
    m, n = len(links), len(nodes)
    score = _score(m, n)
    components = np.empty(n, np.int64)
    if _find_components(ends, components) > 1:
        return components[ends[:, 0]], score, True, np.nan
    # No split can gain on a tree, whose parts score 0 at best, or on a clique, which is full.
    if m == n - 1 or m == n * (n - 1) // 2:
        return None, score, False, np.nan
    halves = fit_piece(network, links, fitter, weighted, seed).labels(ends)
    gain = -score
    for half in (ends[halves == 0], ends[halves == 1]):
        gain += _score(len(half), int(np.count_nonzero(np.bincount(half.ravel()))))
    return (halves, score, False, np.nan) if gain > _LEAST_GAIN else (None, score, False, gain)


def _score(m: int, n: int) -> float:
    return m * (m - n + 1) / ((n - 1) * (n - 2)) if n > 2 else 0.0


def _work(size: int) -> float:
    """The links that even splits would fit, over all levels."""
    return size * size.bit_length()


@kernel
def _find_components(ends: Ends, labels: IntArray) -> int:
    """Number the nodes' components from 0 and count them; scipy's set-up costs more than a fit."""
    for node in range(len(labels)):
        labels[node] = node
    for link in range(len(ends)):
        join(labels, signed(ends[link, 0]), signed(ends[link, 1]))
    return number_sets(labels)
