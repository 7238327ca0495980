"""Infomap: the shortest description of a random walk, from the optional `infomap` package.

It minimises the map equation, L = q·H(Q) + Σ_c p_c·H(P_c): the bits spent on moves between
communities, plus those spent within each.

>>> import linkviz
>>> barbell = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ef", "df"])
>>> METHOD.missing() != "" or linkviz.detect(barbell, "infomap").n_communities == 2
True

Rosvall and Bergstrom 2008, Proceedings of the National Academy of Sciences 105, 1118.
"""

from importlib.util import find_spec

import numpy as np

from linkviz.core import progress
from linkviz.core.network import Network, positive_weights
from linkviz.core.parameters import SEED, WEIGHTED
from linkviz.methods import node_sets
from linkviz.methods.baselines.partitions import Partition, choose
from linkviz.methods.spec import Cost, Method

_HIGHEST_SEED = 2**31 - 1


def missing() -> str:
    if find_spec("infomap"):
        return ""
    return (
        "Infomap is optional, because its package is under the GPL. Run `pip install infomap` in "
        "the environment that holds linkviz (after `make run`: `.venv/bin/pip install infomap`), "
        "then start linkviz again."
    )


def fit(network: Network, *, weighted: bool, seed: int) -> Partition:
    import infomap

    # Infomap's seeds start at 1.
    search = infomap.Infomap(f"--two-level --silent --seed {seed % _HIGHEST_SEED + 1}")
    search.add_links(_weighted_links(network, weighted))
    progress.report(0.1, "Shortening the description")
    found = search.run()
    nodes, labels = np.array(list(found.modules().items())).T
    steps: tuple[dict[str, str | float], ...] = (
        {"Description": "One community", "Bits per step": found.one_level_codelength},
        {"Description": "These communities", "Bits per step": found.codelength},
    )
    return Partition(node_sets.from_entries(network.n_nodes, nodes, labels - 1), steps)


def _weighted_links(network: Network, weighted: bool) -> list[tuple[int, int, float]]:
    """Weights are scaled to at most 1, which changes no result and keeps their products finite."""
    weights = positive_weights(network) if weighted else np.ones(network.n_links)
    return list(zip(*network.links.T.tolist(), (weights / weights.max()).tolist(), strict=True))


def estimate(network: Network, *, weighted: bool, seed: int) -> Cost:
    return Cost(1e-5 * network.n_links, 800 * network.n_links, "ELPA is quicker and smaller.")


METHOD = Method(
    name="infomap",
    title="Infomap",
    summary="Finds the communities that give the shortest description of a random walk on the "
    "network. Communities do not overlap.",
    when="Choose it as a strong baseline when links carry a flow, or when Louvain's communities "
    "are too coarse.",
    citation="Rosvall and Bergstrom 2008, Proceedings of the National Academy of Sciences 105, "
    "1118; run by the infomap package",
    parameters=(WEIGHTED, SEED),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"""$$
L = q\,H(\mathcal{Q}) + \sum_c p_c\,H(\mathcal{P}_c)
$$

the bits per step spent on moves between communities, plus those spent within each.""",
    missing=missing,
)
