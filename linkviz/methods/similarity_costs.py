"""Forecasts for LC, ELC and LDC, each with advice that names a setting within the limits.

The constants are fitted to one core of the machine in docs/performance.md.
"""

from linkviz.core.errors import LimitError
from linkviz.core.network import Network
from linkviz.methods.limits import check_cost
from linkviz.methods.spec import Cost
from linkviz.similarity.definitions import Measure
from linkviz.similarity.pairs import count_adjacent_pairs
from linkviz.similarity.workload import Workload, workload

_SECONDS_PER_LINK, _BYTES_PER_LINK = 1.5e-6, 400.0
_WARD_SECONDS = 1e-8  # per pair of links: every cluster is compared with every other


def lc_cost(network: Network, linkage: str) -> Cost:
    m, pairs = network.n_links, count_adjacent_pairs(network)
    single = Cost(
        _SECONDS_PER_LINK * m + 4e-8 * pairs,
        _BYTES_PER_LINK * m,
        "Use the method 'louvain', which does not compare pairs of links.",
    )
    if linkage == "single":
        return single
    return Cost(
        single.seconds + 3e-7 * pairs + _WARD_SECONDS * m**2 * (linkage == "ward"),
        single.bytes + (60 if linkage == "complete" else 36) * pairs,
        _advice(single, "Use linkage='single', which stores no similarities."),
    )


def elc_cost(network: Network, measure: Measure, linkage: str) -> Cost:
    m, load = network.n_links, workload(network, measure)
    single = _extended(network, load, 4e-8 * m * load.reach)
    if linkage == "single":
        return single
    # The rows held at once stay under about a fifth of the steps and 1.2% of the whole matrix.
    entries = 1 / (1 / (0.2 * m * load.walk) + 1 / (0.012 * m**2))
    return Cost(
        single.seconds + 3e-8 * m * load.walk + _WARD_SECONDS * m**2 * (linkage == "ward"),
        single.bytes + 24 * entries,
        _advice(single, "Use linkage='single', which stores no similarities of links."),
    )


def ldc_cost(network: Network, measure: Measure) -> Cost:
    load = workload(network, measure)
    return _extended(network, load, 1.2e-8 * network.n_links * load.walk)


def _extended(network: Network, load: Workload, seconds: float) -> Cost:
    """Add what ELS and cosine always cost: the overlaps of all nodes within two steps."""
    return Cost(
        seconds + _SECONDS_PER_LINK * network.n_links + 1e-8 * load.products,
        _BYTES_PER_LINK * network.n_links + 8 * load.overlaps,
        _advice(lc_cost(network, "single"), "Use the method 'lc', which hubs slow far less."),
    )


def _advice(cheaper: Cost, sentence: str) -> str:
    """Recommend the cheaper setting if it is within the limits, or else what it recommends."""
    try:
        check_cost("", cheaper)
    except LimitError:
        return cheaper.advice
    return sentence
