"""A random network with the same degrees."""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.network import BACKWARD, FORWARD, Network

_ROUNDS = 20


def rewired(network: Network, generator: np.random.Generator) -> Network:
    """Swap the ends of pairs of links, never making a loop or a repeat.

    Sides are kept, and it falls into no more pieces than it had.
    Weights and directions are dealt out among the new links at random.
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
    _reconnect(links, n, int(network.components.max()) + 1, generator)
    dealt = generator.permutation(len(links))
    if network.directions is not None:
        mutual = network.directions[dealt] == FORWARD | BACKWARD
        links = np.concatenate([links, links[mutual, ::-1]])
        dealt = np.concatenate([dealt, dealt[mutual]])
    weights = None if network.weights is None else network.weights[dealt]
    return Network(
        network.nodes, links, weights=weights, directed=network.directed, sides=network.sides
    )


def _reconnect(links: IntArray, n: int, wanted: int, generator: np.random.Generator) -> None:
    """Swap links that lie on a cycle with one from each surplus piece (Viger and Latapy 2005).

    Rewiring shatters a very sparse network, which would make any tree look better than chance.
    """
    from scipy.sparse.csgraph import connected_components, minimum_spanning_tree

    while True:
        ends = tuple(links.T.astype(np.int32))  # scipy 1.15 spans with no wider index
        numbered = sparse.csr_array((np.arange(1, len(links) + 1), ends), shape=(n, n))
        count, pieces = connected_components(numbered, directed=False)
        if count <= wanted:
            return
        of_link = pieces[links[:, 0]]
        spare = np.delete(
            np.arange(len(links)), minimum_spanning_tree(numbered).data.astype(int) - 1
        )
        host = np.bincount(of_link[spare]).argmax()
        guests = np.unique(of_link, return_index=True)[1]
        guests = generator.permutation(guests[of_link[guests] != host])
        spare = generator.permutation(spare[of_link[spare] == host])
        swaps = min(len(spare), len(guests), count - wanted)
        spare, guests = spare[:swaps], guests[:swaps]
        links[spare, 1], links[guests, 1] = links[guests, 1], links[spare, 1]
