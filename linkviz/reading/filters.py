"""Keeping a part of a network once it is read."""

import numpy as np

from linkviz.core.errors import ParameterError
from linkviz.core.network import Network, counted
from linkviz.reading.options import ReadOptions

FILTERS = ("min_weight", "ignore_weights", "largest_component")


def refine(network: Network, options: ReadOptions) -> Network:
    """Apply the minimum weight, then the choice to ignore weights, then the largest component."""
    links, weights, notes = network.links, network.weights, []
    if (least := options.min_weight) is not None:
        if weights is None:
            raise ParameterError("A minimum weight needs weights, and this network has none.")
        keep = weights >= least
        if not keep.any():
            raise ParameterError(
                f"No link reaches weight {least:g}; the largest is {weights.max():g}."
            )
        links, weights = links[keep], weights[keep]
        alone = np.count_nonzero(network.degrees) - np.count_nonzero(np.bincount(links.ravel()))
        notes.append(
            f"Dropped {counted(int((~keep).sum()), 'link')} with a weight under {least:g}"
            + (f", which leaves {counted(int(alone), 'node')} without links." if alone else ".")
        )
    if options.ignore_weights and weights is not None:
        weights = None
        notes.append("Ignored the weights.")
    if notes:
        network = Network(
            network.nodes,
            links,
            weights=weights,
            attributes=network.attributes,
            name=network.name,
            notes=[*network.notes, *notes],
        )
    return network.largest_component() if options.largest_component else network
