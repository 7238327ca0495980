"""A model fitted with a given number of communities, and the link labels that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.cover import Cover
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network, counted, positive_weights
from linkviz.core.parameters import Parameter
from linkviz.methods.model.descent import STARTS, Ends, Weights

WEIGHTS_DEPARTURE = "Reading weights as counts of links is linkviz's own extension."
_LIGHTEST = 1e-12

N_COMMUNITIES = Parameter(
    "n_communities",
    "Communities",
    "How many communities to fit. One that wins no link is dropped.",
    "int",
    2,
    low=1,
)


@dataclass(frozen=True, eq=False)
class Factors:
    """The best of several starts. Column z of `x` is the community whose own label is z."""

    x: FloatArray  # nodes by communities; XXᵀ is the expected adjacency, and sums to 2m
    losses: tuple[FloatArray, ...]  # per start, the loss at each step
    penalised: FloatArray = field(default_factory=lambda: np.empty(0))  # NMF's second phase

    @property
    def best_start(self) -> int:
        return int(np.argmin([losses[-1] for losses in self.losses]))

    @property
    def omega(self) -> FloatArray:
        """Twice the number of links that each community is expected to hold."""
        return np.square(self.x.sum(axis=0))

    @property
    def phi(self) -> FloatArray:
        """The chance that a community picks each node as an end of a link."""
        return self.x / self.x.sum(axis=0)

    def labels(self, links: IntArray | Ends) -> IntArray:
        """The community that expects each link most; the lowest on a tie."""
        return (self.x[links[:, 0]] * self.x[links[:, 1]]).argmax(axis=1)


# fitter(ends, weights, n_communities, rng), where every node from 0 to ends.max() has a link.
Fitter = Callable[[Ends, Weights, int, np.random.Generator], Factors]


def compacted(links: IntArray) -> tuple[IntArray, Ends]:
    """The nodes that these links touch, and the links as indices into those nodes."""
    nodes, ends = np.unique(links.ravel(), return_inverse=True)
    return nodes, ends.reshape(-1, 2).astype(np.uint32)


def relative_weights(network: Network, weighted: bool, links: IntArray | slice) -> Weights:
    """Both models read a weight as a count of links. Its unit changes no label."""
    if not weighted:
        return None
    weights = positive_weights(network)[links]
    scaled = np.maximum(weights / weights.max(), _LIGHTEST)
    return None if scaled.min() == 1 else scaled / scaled.mean()


def fit_network(
    network: Network, fitter: Fitter, n_communities: int, weighted: bool, seed: int
) -> Factors:
    """Fit the whole network. Nodes without links get factors of 0."""
    if n_communities > max(network.n_links, N_COMMUNITIES.default):
        raise ParameterError(
            f"n_communities is {n_communities:,}, but each community needs a link and this "
            f"network has {counted(network.n_links, 'link')}."
        )
    nodes, ends = compacted(network.links)
    weights = relative_weights(network, weighted, slice(None))
    factors = fitter(ends, weights, n_communities, np.random.default_rng(seed))
    x = np.zeros((network.n_nodes, n_communities))
    x[nodes] = factors.x
    return replace(factors, x=x)


def choose(network: Network, factors: Factors) -> Cover:
    return Cover(factors.labels(network.links))


def bytes_needed(network: Network, n_communities: int) -> float:
    """Every start's factors, twice over while they are drawn, and the products along links."""
    return 8.0 * n_communities * (2 * STARTS * network.n_nodes + 3 * network.n_links)
