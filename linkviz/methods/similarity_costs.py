"""Forecasts for LC, ELC and LDC, each with advice that names a setting within the limits.

The constants are fitted to one core of the machine in docs/performance.md.
"""

from collections.abc import Callable

from linkviz.core.errors import LimitError
from linkviz.core.network import Network
from linkviz.methods.limits import check_cost
from linkviz.methods.spec import Cost
from linkviz.similarity.definitions import Measure
from linkviz.similarity.pairs import count_adjacent_pairs
from linkviz.similarity.workload import Workload, workload

_SECONDS_PER_LINK, _BYTES_PER_LINK = 1.5e-6, 350.0
_ADVISED_OVERLAP = 0.05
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
    cost = _extended(network, load, measure, 4e-8 * m * load.reach)
    if linkage != "single":
        # The rows held at once stay under about a fifth of the steps and 1.2% of the whole matrix.
        entries = 1 / (1 / (0.2 * m * load.walk) + 1 / (0.012 * m**2))
        if linkage == "average":  # only large clusters have rows
            seconds, entries = m * (3e-5 + 5e-9 * load.walk), entries / 10
        else:
            seconds = 2e-8 * m * load.walk + _WARD_SECONDS * m**2 * (linkage == "ward")
        advice = _advice(cost, "Use linkage='single', which stores no similarities of links.")
        cost = Cost(cost.seconds + seconds, cost.bytes + 24 * entries, advice)
    return _or_approximate(cost, measure, lambda rough: elc_cost(network, rough, linkage))


def ldc_cost(network: Network, measure: Measure) -> Cost:
    load = workload(network, measure)
    cost = _extended(network, load, measure, 6e-9 * network.n_links * load.walk)
    return _or_approximate(cost, measure, lambda rough: ldc_cost(network, rough))


def _or_approximate(cost: Cost, measure: Measure, forecast: Callable[[Measure], Cost]) -> Cost:
    """Advise the least overlap for a long fit, where it saves much and is within the limits."""
    if measure.min_overlap >= _ADVISED_OVERLAP or (cost.seconds < 10 and _is_allowed(cost)):
        return cost
    rough = forecast(measure._replace(min_overlap=_ADVISED_OVERLAP))
    if not _is_allowed(rough) or (rough.seconds > cost.seconds / 2 and _is_allowed(cost)):
        return cost
    advice = f"Use min_overlap={_ADVISED_OVERLAP}, an approximation that hubs slow far less."
    return cost._replace(advice=advice)


def _extended(network: Network, load: Workload, measure: Measure, seconds: float) -> Cost:
    """Add what ELS and cosine always cost: the overlaps of all nodes within two steps."""
    return Cost(
        seconds + _SECONDS_PER_LINK * network.n_links + 1e-8 * load.products,
        _BYTES_PER_LINK * network.n_links + (12 if measure.weighted else 8) * load.overlaps,
        _advice(lc_cost(network, "single"), "Use the method 'lc', which hubs slow far less."),
    )


def _advice(cheaper: Cost, sentence: str) -> str:
    """Recommend the cheaper setting if it is within the limits, or else what it recommends."""
    return sentence if _is_allowed(cheaper) else cheaper.advice


def _is_allowed(cost: Cost) -> bool:
    try:
        check_cost("", cost)
    except LimitError:
        return False
    return True
