"""A random network with the same degrees."""

import numpy as np

from linkviz.core.network import BACKWARD, FORWARD, Network

_ROUNDS = 20


def rewired(network: Network, generator: np.random.Generator) -> Network:
    """Swap the ends of pairs of links, never making a loop or a repeat.

    Sides are kept. Weights and directions are dealt out among the new links at random.
    """
    n, half = network.n_nodes, network.n_links // 2
    links = network.links.copy()
    for _ in range(_ROUNDS):
        links = links[generator.permutation(len(links))]
        turned = (
            generator.random(len(links)) < 0.5
            if network.sides is None
            else network.sides[links[:, 0]] == 1
        )
        links[turned] = links[turned, ::-1]
        proposed = links[: 2 * half].copy()
        proposed[:, 1] = np.roll(proposed[:, 1], half)
        both = np.concatenate([proposed, links])
        keys = np.minimum(*both.T) * n + np.maximum(*both.T)
        _, places, counts = np.unique(keys, return_inverse=True, return_counts=True)
        is_new = (counts[places[: 2 * half]] == 1) & np.not_equal(*proposed.T)
        swapped = np.flatnonzero(is_new & np.roll(is_new, half))
        links[swapped] = proposed[swapped]
    dealt = generator.permutation(len(links))
    if network.directions is not None:
        mutual = network.directions[dealt] == FORWARD | BACKWARD
        links = np.concatenate([links, links[mutual, ::-1]])
        dealt = np.concatenate([dealt, dealt[mutual]])
    weights = None if network.weights is None else network.weights[dealt]
    return Network(
        network.nodes, links, weights=weights, directed=network.directed, sides=network.sides
    )
