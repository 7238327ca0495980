"""CES: communities around central links.

Nodes become centres in order of influence, and each centre revises the influence of its neighbours
by the factor GF. A centre's links are central; every other link joins the centre whose links it is
most like. A node then loses the memberships that hold under `prop` of its links.

>>> import linkviz
>>> karate = linkviz.load_sample("karate")
>>> result = linkviz.detect(karate, "ces")
>>> [karate.nodes[centre] for centre in result.details["centres"]], round(result.details["gf"], 2)
(['34', '1'], 1.83)

Zhang et al. 2018, Molecules 23, 2633.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from linkviz.core import cover, progress
from linkviz.core.arrays import BoolArray, FloatArray, IntArray, rows_of_entries
from linkviz.core.kernels import kernel
from linkviz.core.locality import renumbered
from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, Parameter
from linkviz.methods import node_sets
from linkviz.methods.centres.ces_links import label_links
from linkviz.methods.centres.influence import FORMULA, Influence, influence
from linkviz.methods.spec import Cost, Method


@dataclass(frozen=True, eq=False)
class Selection:
    """Label z belongs to `centres[z]`."""

    gf: float
    influence: FloatArray  # ALL, per node
    revised: FloatArray  # ALL once every centre is chosen
    centres: IntArray
    link_labels: IntArray  # before any membership is pruned


def default_prop(network: Network) -> float:
    return int(np.count_nonzero(network.degrees)) / network.n_links


def default_gf(network: Network) -> float:
    return 4.2 * default_prop(network)


def fit(network: Network, *, gf: float | None) -> Selection:
    return next(fit_each(network, [default_gf(network) if gf is None else gf]))


def fit_each(network: Network, factors: Iterable[float]) -> Iterator[Selection]:
    """A fit for each GF. One that has the centres of the last one shares its link labels."""
    with progress.part(0, 0.1):
        field = influence(network)
    local, last = renumbered(network), None
    for gf in factors:
        centres, revised = _select(field, gf)
        if last is not None and np.array_equal(centres, last.centres):
            last = replace(last, gf=gf, revised=revised)
        else:
            with progress.part(0.1, 1):
                labels = label_links(local.network, local.nodes[centres])[local.links]
            last = Selection(gf, field.total, revised, centres, labels)
        yield last


def _select(field: Influence, gf: float) -> tuple[IntArray, FloatArray]:
    """The centres, in the order chosen, and every node's influence afterwards."""
    order, n_nodes = field.order, len(field.total)
    chosen, beside = np.zeros((2, n_nodes), np.bool_)
    _choose_centres(order, field, gf, field.total.copy(), chosen, beside)
    owners = rows_of_entries(field.starts)
    left = np.bincount(owners, field.between * ~chosen[field.nodes], n_nodes)
    return order[chosen[order]], np.where(beside, gf * left, field.total * ~chosen)


@kernel
def _choose_centres(
    order: IntArray,
    field: Influence,
    gf: float,
    left: FloatArray,
    chosen: BoolArray,
    beside: BoolArray,
) -> None:
    """`left` is each node's influence from non-centres; `beside` marks neighbours of centres."""
    starts, nodes, between, total = field
    for node in order:
        beaten = beside[node]
        for slot in range(starts[node], starts[node + 1]):
            if beaten:
                break
            other = nodes[slot]
            rival = gf * left[other] if beside[other] else total[other]
            # Subtraction keeps `left` cheap beside hubs; a near tie needs the exact sum.
            if beside[other] and abs(rival - total[node]) <= 1e-11 * gf * total[other]:
                rival = 0.0
                for far in range(starts[other], starts[other + 1]):
                    if not chosen[nodes[far]]:
                        rival += between[far]
                rival *= gf
            beaten = rival > total[node]
        if not beaten:
            chosen[node] = True
            for slot in range(starts[node], starts[node + 1]):
                beside[nodes[slot]] = True
                left[nodes[slot]] -= between[slot]


def choose(network: Network, evidence: Selection, *, prop: float | None) -> cover.Cover:
    prop = default_prop(network) if prop is None else prop
    kept = _kept_memberships(network, evidence, prop)
    labels = cover.shared_labels(network, kept, evidence.link_labels)
    details = {"gf": evidence.gf, "prop": prop, "centres": evidence.centres}
    return cover.Cover(*node_sets.merge_equal(labels, kept), details)


def _kept_memberships(network: Network, evidence: Selection, prop: float) -> sparse.csr_array:
    centres, n_nodes = evidence.centres, network.n_nodes
    counts = cover.link_counts(network, evidence.link_labels, len(centres))
    nodes, labels, links = rows_of_entries(counts.indptr), counts.indices, counts.data
    largest = np.zeros(n_nodes, np.int64)
    np.maximum.at(largest, nodes, links)
    strongest = links == largest[nodes]

    # A link to a centre always has that centre's label, so one such link is the only one there.
    to_centre = network.adjacency[nodes, centres[labels]] > 0
    stays = strongest | ~(to_centre & (links == 1))
    stays &= links / np.bincount(nodes, links * stays, n_nodes)[nodes] >= prop
    # The strongest memberships are the last to go, so keeping them only saves a node from none.
    stays |= strongest
    return node_sets.from_entries(n_nodes, nodes[stays], labels[stays])


def estimate(network: Network, *, gf: float | None) -> Cost:
    # A link that is not central visits all that lies within two steps of its ends.
    walks = network.adjacency @ network.degrees
    # A node with more links than each of its neighbours is nearly always a centre.
    degrees, rivals = network.degrees, np.zeros(network.n_nodes, np.int64)
    np.maximum.at(rivals, network.links, degrees[network.links[:, ::-1]])
    ends = walks[network.links[(degrees <= rivals)[network.links].all(axis=1)]]
    reached = np.minimum(ends.max(axis=1), network.n_nodes)
    return Cost(
        seconds=float(
            5e-6 * network.n_links + 6e-9 * reached.sum() + 2e-9 * ends.min(axis=1).sum()
        ),
        bytes=400 * network.n_links,
        advice="Hubs make CES slow; they trouble ELPA and CNS far less.",
    )


METHOD = Method(
    name="ces",
    title="Central edge selection (CES)",
    summary="Picks influential nodes as centres, gives every link to the centre whose links it is "
    "most like, and prunes each node's weak memberships.",
    when="Choose it when communities form around hubs, as in protein networks, and you want every "
    "node covered. GF sets how many communities there are.",
    citation="Zhang et al. 2018, Molecules 23, 2633",
    parameters=(
        Parameter(
            "gf",
            "GF",
            "A centre multiplies its neighbours' remaining influence by this. The higher it is, "
            "the more they block new centres. Automatic: 4.2 × nodes / links.",
            "float",
            None,
            high=1000,
            by_eye=True,
        ),
        Parameter(
            "prop",
            "prop",
            "A node leaves the communities that hold less than this share of its links, but "
            "never its strongest. Automatic: nodes / links.",
            "float",
            None,
            high=1,
            refits=False,
        ),
        PRUNE,
    ),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="labels",
    formula=FORMULA
    + r"""

A new centre sets each neighbour's ALL to GF times its IB with non-centres. For link $(a,b)$ and
each link $(c,d)$ of centre $c$, summing over $x \in \{a,b\}$ and $y \in \{c,d\}$,

$$
e_d = \frac{\sum |N(x) \cap N(y)|}{\sum |N(x) \cup N(y)|}
$$

$$
S = \sum_d e_d, \qquad \mathrm{DNC} = \sum_d \frac{e_d (S - e_d)}{S}
$$

The link joins the centre with the largest DNC.""",
    departures="A link joins the centre with the largest DNC: the paper prints the smallest, which "
    "gives EQ 0.09 on karate, not its 0.37. The revision leaves out links to centres, since "
    "counting them gives 9 communities on football, not its 12. A link that resembles no centre's "
    "takes the commonest label that it touches, and pruning spares a node's strongest membership, "
    "so that every node stays covered.",
)
