"""Communities at every scale: a ladder of overlapping covers, from a few blocs to dense cores.

>>> import linkviz
>>> result = linkviz.detect(linkviz.load_sample("football"), "scales")
>>> counts = [rung.n_communities for rung in result.evidence.rungs]
>>> counts[0] < result.n_communities < counts[-1]
True
"""

import numpy as np

from linkviz.core.cover import Cover
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network, counted
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED, Parameter
from linkviz.methods.linked import Graph, linked_part, reweighted
from linkviz.methods.scales.candidates import Candidate, find_candidates
from linkviz.methods.scales.ladder import Ladder, Rung, likeness, main_parents
from linkviz.methods.scales.suggestion import suggest
from linkviz.methods.spec import Cost, Method

MOST_RUNGS = 24
_ALIKE, _SAME_COUNT = 0.9, 0.8
_SPREAD = 0.1


def fit(network: Network, *, weighted: bool, seed: int) -> Ladder:
    graph = tamed(linked_part(network, weighted))
    found = find_candidates(network, graph, np.random.default_rng(seed))
    suggested, reason = suggest(graph, found)

    # Of two near-duplicates, the one that comes first here stays.
    kept: list[Candidate] = []
    for candidate in [suggested, *found.all()]:
        if not any(_near_duplicates(candidate, other) for other in kept):
            kept.append(candidate)
    kept.sort(key=lambda candidate: -candidate.size)

    rungs: list[Rung] = []
    for each in kept:
        before = rungs[-1].membership if rungs else each.membership[:, :0]
        parents = main_parents(before, each.membership)
        rungs.append(Rung(each.link_labels, each.membership, parents, each.agreement, each.kind))
    return Ladder(tuple(rungs), kept.index(suggested), reason)


def tamed(graph: Graph) -> Graph:
    """Weights in their order but less spread, so that a few huge counts cannot decide everything.

    Scores hardly change. The more links a node has, the more spread averages out and is left in.
    """
    weights = np.log1p(graph.weights / np.median(graph.weights))
    allowed = _SPREAD * np.sqrt(2 * len(graph.links) / len(graph.nodes))
    power = allowed / max(weights.std() / weights.mean(), allowed)
    return reweighted(graph.nodes, graph.links, weights**power)


def _near_duplicates(first: Candidate, second: Candidate) -> bool:
    fewer, more = sorted(each.membership.shape[1] for each in (first, second))
    # Likeness goes by members, so on its own it would overlook small communities.
    return fewer >= _SAME_COUNT * more and likeness(first.membership, second.membership) >= _ALIKE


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

On broad rungs $P_{ij} = \gamma k_i k_j / 2m$. On fine
rungs $P_{ij}$ is a constant price, each weight is first multiplied by the root of the cosine of
its ends' neighbourhoods. A node also joins any other group that it is nearly as well tied to.""",
    departures="No paper describes this combination. The rungs are found apart, so a community "
    "need not lie wholly inside one on the rung before.",
)
