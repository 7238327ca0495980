"""CNS: communities grown from central nodes.

A centre has more influence than each of its neighbours. Its community starts as its neighbourhood
and takes in every node u with

    attract(u, C) = (sum of IB(u, v) over v in C) / ALL(u) > 0.4.

>>> import linkviz
>>> karate = linkviz.load_sample("karate")
>>> [karate.nodes[centre] for centre in linkviz.detect(karate, "cns").evidence.centres]
['34', '1']

Qi, Liang and Yi 2017, Application Research of Computers 34, 3534, as described by Zhang et al.
2018, Molecules 23, 2633.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.cover import Cover, pattern
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods import node_sets
from linkviz.methods.centres.influence import FORMULA, Influence, influence
from linkviz.methods.limits import check_cost
from linkviz.methods.spec import Cost, Method

ATTRACTION = 0.4
_SLACK = 1e-12  # two of five equal terms are exactly 0.4, however they round
_BYTES_PER_MEMBER = 100
_ADVICE = "ELPA needs less."


@dataclass(frozen=True, eq=False)
class Growth:
    """Label z belongs to `centres[z]`; of equal communities, only the first has members."""

    influence: FloatArray
    centres: IntArray
    membership: sparse.csr_array


def fit(network: Network) -> Growth:
    with progress.part(0, 0.4):
        field = influence(network)
    order = field.order
    rank = np.zeros(network.n_nodes, np.int64)
    rank[order] = np.arange(len(order))
    centres = np.delete(order, rank[network.links].max(axis=1))

    inside = np.zeros(network.n_nodes, np.int64)
    pull = np.zeros(network.n_nodes)
    members = np.zeros(network.n_nodes, np.int64)
    needed = (ATTRACTION + _SLACK) * field.total
    groups: dict[bytes, int] = {}
    stored = 0
    for label, centre in enumerate(centres.tolist()):
        if label % 64 == 0:
            progress.report(0.4 + 0.6 * label / len(centres), "Growing communities")
            # How far the communities grow cannot be told beforehand.
            check_cost(METHOD.title, Cost(0, _BYTES_PER_MEMBER * stored, _ADVICE))
        size = _grow(centre, field, needed, inside, pull, members)
        if groups.setdefault(np.sort(members[:size]).tobytes(), label) == label:
            stored += size
    nodes = np.frombuffer(b"".join(groups), np.int64)
    labels = np.repeat(list(groups.values()), [len(group) // nodes.itemsize for group in groups])
    return Growth(field.total, centres, node_sets.from_entries(network.n_nodes, nodes, labels))


@kernel
def _grow(
    centre: int,
    field: Influence,
    needed: FloatArray,
    inside: IntArray,
    pull: FloatArray,
    members: IntArray,
) -> int:
    """List a centre's community in `members` and return its size; `inside` and `pull` stay zero.

    Joining never lowers anyone's attraction, so a queue ends where simultaneous rounds would.
    """
    starts, nodes, between = field.starts, field.nodes, field.between
    members[0], size = centre, 1
    inside[centre] = 1
    for slot in range(starts[centre], starts[centre + 1]):
        inside[nodes[slot]] = 1
    for slot in range(starts[centre], starts[centre + 1]):
        node, held = nodes[slot], 0.0
        for far in range(starts[node], starts[node + 1]):
            held += between[far] * inside[nodes[far]]
        if held > needed[node]:
            members[size] = node
            size += 1
    for slot in range(starts[centre], starts[centre + 1]):
        inside[nodes[slot]] = 0
    for place in range(size):
        inside[members[place]] = 1

    done = 0
    while done < size:
        for slot in range(starts[members[done]], starts[members[done] + 1]):
            node = nodes[slot]
            pull[node] += between[slot]
            if not inside[node] and pull[node] > needed[node]:
                inside[node], members[size] = 1, node
                size += 1
        done += 1

    for place in range(size):
        inside[members[place]] = 0
        for slot in range(starts[members[place]], starts[members[place] + 1]):
            pull[nodes[slot]] = 0
    return size


def neighbourhoods(
    network: Network, centres: IntArray
) -> tuple[sparse.csr_array, sparse.csr_array]:
    """Where growth starts: each centre with its neighbours, and with those that stay."""
    field = influence(network)
    between = sparse.csr_array((field.between, field.nodes, field.starts), network.adjacency.shape)
    alone = node_sets.from_entries(network.n_nodes, centres, np.arange(len(centres)))
    whole = pattern(network.adjacency @ alone + alone)
    pull = (between @ whole).multiply(whole).tocoo()
    pull.data = pull.data > (ATTRACTION + _SLACK) * field.total[pull.row]
    return whole, pattern(pull + alone)


def choose(_: Network, evidence: Growth) -> Cover:
    return Cover(membership=evidence.membership, details={"centres": evidence.centres})


def estimate(network: Network) -> Cost:
    scans = float(network.degrees[network.links].min(axis=1).sum())
    return Cost(1.5e-6 * network.n_links + 5e-9 * scans, 250 * network.n_links, _ADVICE)


METHOD = Method(
    name="cns",
    title="Central node selection (CNS)",
    summary="Takes each node that has more influence than all its neighbours as a centre, and "
    "grows a community around it.",
    when="Choose it to see what CES improves on, or to find the few cores of a network. It leaves "
    "out the nodes that no centre attracts.",
    citation="Qi, Liang and Yi 2017, Application Research of Computers 34, 3534, as described by "
    "Zhang et al. 2018, Molecules 23, 2633",
    parameters=(),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="labels",
    formula=FORMULA
    + r"""

A centre's ALL beats every neighbour's. Node $u$ joins community $C$ when

$$
\frac{\sum_{v \in C \cap N(u)} \mathrm{IB}(u,v)}{\mathrm{ALL}(u)} > 0.4
$$""",
    departures="A community starts as the centre and those neighbours that the neighbourhood "
    "attracts, since growing from the bare centre covers only 4% of football, against the "
    "published 44%.",
)
