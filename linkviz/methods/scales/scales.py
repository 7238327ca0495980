"""Communities at every scale: a ladder of overlapping covers, from a few blocs to dense cores.

>>> import linkviz
>>> result = linkviz.detect(linkviz.load_sample("football"), "scales")
>>> counts = [rung.n_communities for rung in result.evidence.rungs]
>>> counts[0] < result.n_communities < counts[-1]
True
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.cover import Cover
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network, counted
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED, Parameter
from linkviz.core.result import Result, build_result
from linkviz.methods import modularity, node_sets
from linkviz.methods.linked import linked_part, on_all_nodes
from linkviz.methods.scales import fine
from linkviz.methods.scales.ladder import Ladder, Rung, likeness, main_parents, typical_size
from linkviz.methods.seeded_em import joining, seeded_em
from linkviz.methods.spec import Cost, Method

MOST_RUNGS = 24
_RESOLUTIONS = (0.15, 0.25, 0.4, 0.63, 1, 1.6, 2.5, 4)
_PRICES = (0.02, 0.05, 0.1, 0.2, 0.4)
_DUPLICATE = 0.9


class _Candidate(NamedTuple):
    result: Result
    agreement: float
    kind: str


def fit(network: Network, *, weighted: bool, seed: int) -> Ladder:
    rng, graph = np.random.default_rng(seed), linked_part(network, weighted)
    found: list[_Candidate] = []

    def add(cover: Cover, groups: np.ndarray, again: np.ndarray, kind: str) -> None:
        result = build_result(network, cover, method="scales", parameters={})
        agreement = likeness(fine.as_sets(groups), fine.as_sets(again))
        if result.n_communities and all(
            likeness(result.membership, other.result.membership) < _DUPLICATE for other in found
        ):
            found.append(_Candidate(result, agreement, kind))

    with progress.part(0, 0.1):
        tuned = seeded_em.fit(network, weighted=weighted, seed=seed)
        again = joining.rejoined(graph.adjacency, modularity.tuned_louvain(graph.adjacency, rng)[0])
        add(Cover(tuned.link_labels), tuned.groups[graph.nodes], again, "broad")
    for step, resolution in enumerate(_RESOLUTIONS):
        with progress.part(0.1 + step / 12, 0.1 + (step + 1) / 12):
            groups, again = (modularity.louvain(graph.adjacency, resolution, rng) for _ in range(2))
            labels = seeded_em.from_groups(network, graph, groups, rng).link_labels
            add(Cover(labels), groups, again, "broad")
    with progress.part(0.8, 0.8):
        sharp = fine.sharpened(graph)
        cores = fine.with_outsiders(sharp, fine.dense_groups(sharp, 0.8, rng))
        for price in _PRICES:
            groups, again = (fine.dense_groups(sharp, price, rng) for _ in range(2))
            sets = fine.with_outsiders(sharp, groups)
            sets = fine.distinct(sparse.hstack([sets, cores], "csr") if price >= 0.2 else sets)
            sets = on_all_nodes(sets, graph.nodes, network.n_nodes)
            add(Cover(membership=sets), groups, again, "fine")

    sizes = [typical_size(node_sets.sizes(each.result.membership)) for each in found]
    order = np.argsort(-np.array(sizes), kind="stable").tolist()
    rungs: list[Rung] = []
    for result, agreement, kind in (found[index] for index in order):
        before = rungs[-1].membership if rungs else result.membership[:, :0]
        parents = main_parents(before, result.membership)
        rungs.append(Rung(result.link_labels, result.membership, parents, agreement, kind))
    reason = "At this scale the communities best explain which nodes are linked."
    return Ladder(tuple(rungs), order.index(0), reason)


def choose(_: Network, evidence: Ladder, *, scale: int | str) -> Cover:
    n_scales = len(evidence.rungs)
    index = evidence.suggested if scale == "auto" else int(scale)
    if index >= n_scales:
        raise ParameterError(
            f"scale must be auto or from 0 to {n_scales - 1}, not {index}: "
            f"this network's ladder has {counted(n_scales, 'rung')}."
        )
    rung = evidence.rungs[index]
    return Cover(rung.link_labels, rung.membership, {"scale": index, "n_scales": n_scales})


def estimate(network: Network, *, weighted: bool, seed: int) -> Cost:
    return Cost(6e-5 * network.n_links, 800.0 * network.n_links, "seeded-em fits one scale only.")


METHOD = Method(
    name="scales",
    title="Every scale",
    summary="Finds overlapping communities at many scales, from a few large blocs to small dense "
    "groups, and suggests one. You pick another by eye.",
    when="Start here with a network of your own. It has nothing to tune, uses weights, and finds "
    "protein complexes as well as departments or political blocs.",
    citation="linkviz's own combination of seeded EM and the constant Potts model of Traag, Van "
    "Dooren and Nesterov (2011)",
    parameters=(
        Parameter(
            "scale",
            "Scale",
            "The rung of the ladder, from 0 for the coarsest; auto takes the suggested one.",
            "int",
            "auto",
            choices=("auto",),
            high=MOST_RUNGS - 1,
            refits=False,
            by_eye=True,
        ),
        WEIGHTED,
        SEED,
        PRUNE,
    ),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="scales",
    formula=r"""Every rung starts from the groups that maximise

$$
\sum_c \sum_{i<j \in c} (A_{ij} - P_{ij})
$$

On broad rungs $P_{ij} = \gamma k_i k_j / 2m$, and seeded EM then finds the overlaps. On fine
rungs $P_{ij}$ is a constant price, each weight is first multiplied by the cosine of its ends'
neighbourhoods, and outsiders join the groups that they are well tied to.""",
    departures="No paper describes this combination. The rungs are found apart, so a community "
    "need not lie wholly inside one on the rung before.",
)
