"""CPM: the clique percolation method.

Two cliques of k nodes are adjacent when they share k - 1, and a community is the nodes of a
connected set of such cliques. Nodes in no k-clique stay uncovered.

>>> import linkviz
>>> [len(nodes) for nodes in linkviz.detect(linkviz.load_sample("karate"), "cpm").communities]
[25, 6, 3]

Palla, Derényi, Farkas and Vicsek 2005, Nature 435, 814.
"""

from dataclasses import dataclass

from scipy import sparse

from linkviz.core.cover import Cover
from linkviz.core.network import Network
from linkviz.core.parameters import Parameter
from linkviz.methods.baselines import cpm_maximal, cpm_small
from linkviz.methods.spec import Cost, Method


@dataclass(frozen=True, eq=False)
class Percolation:
    membership: sparse.csr_array
    n_cliques: int
    kind: str  # what one of those cliques is


def fit(network: Network, *, k: int) -> Percolation:
    if k == 3:
        return Percolation(*cpm_small.percolate_triangles(network), "triangle")
    if k == 4:
        return Percolation(*cpm_small.percolate_four_cliques(network), "4-clique")
    return Percolation(*cpm_maximal.percolate(network, k), "maximal clique")


def choose(_: Network, evidence: Percolation) -> Cover:
    return Cover(membership=evidence.membership)


def estimate(network: Network, *, k: int) -> Cost:
    links = network.n_links
    steps, triangles = cpm_small.forecast(network)
    seconds, size = 1e-6 * links + 2e-9 * steps + 1e-8 * triangles, 200.0 * links
    if k == 4:
        seconds += 2e-7 * triangles + 1.5e-8 * triangles**2 / links
        size += 170 * triangles
    elif k > 4:
        # Only a guide: the maximal cliques cannot be counted beforehand, so `fit` has a limit too.
        seconds += 1e-5 * links + 5e-6 * triangles
        size += 400 * links
    advice = "Try k=3, which stores no cliques." if k > 3 else "ELPA copes with dense networks."
    return Cost(seconds, size, advice)


METHOD = Method(
    name="cpm",
    title="Clique percolation (CPM)",
    summary="Rolls a clique of k nodes across the network, swapping one node at a time; all that "
    "it can reach is one community.",
    when="Choose it for tightly knit groups in a network rich in triangles. It leaves out every "
    "node that is in no clique, which in a sparse network is most of them.",
    citation="Palla, Derényi, Farkas and Vicsek 2005, Nature 435, 814",
    parameters=(
        Parameter(
            "k",
            "Clique size k",
            "Larger cliques give smaller, tighter communities that cover fewer nodes.",
            "int",
            3,
            low=3,
            high=1000,
        ),
    ),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"Cliques $P$ and $Q$ of $k$ nodes are adjacent when $|P \cap Q| = k - 1$. A community "
    r"is the union of a connected set of them.",
)
