"""Every score of a result, and what each one means."""

from typing import Literal, NamedTuple

from linkviz.core.errors import InputError
from linkviz.core.result import Result
from linkviz.scores import quality
from linkviz.scores.igp import igp
from linkviz.scores.information import mutual_information
from linkviz.scores.omega import omega
from linkviz.scores.reference import Groups, aligned, fvcc, overlap_scores


class Score(NamedTuple):
    label: str
    help: str
    better: Literal["higher", "lower"] | None  # None: a count that describes, and does not rank
    needs_reference: bool = False


SCORES = {
    "n_communities": Score("Communities", "The number of communities.", None),
    "eq": Score("EQ", "Modularity, with a node shared equally among its communities.", "higher"),
    "partition_density": Score(
        "Density", "Partition density: how near the communities are to cliques.", "higher"
    ),
    "overlap_modularity": Score(
        "Overlap Q", "Modularity, with a node shared by its links into each community.", "higher"
    ),
    "coverage": Score("Coverage", "The share of nodes that have a community.", "higher"),
    "igp": Score(
        "IGP", "The share of members whose nearest neighbour is a member as well.", "higher"
    ),
    "mdl": Score("MDL", "Bits per step to describe a random walk; lower is better.", "lower"),
    "uncovered_nodes": Score("Uncovered", "Nodes in no community.", None),
    "overlapping_nodes": Score("Overlapping", "Nodes in two or more communities.", None),
    "bridges": Score("Bridges", "Links whose ends have communities but share none.", None),
    "nmi": Score("NMI", "Mutual information with the known groups (LFK).", "higher", True),
    "nmi_mcdaid": Score(
        "NMI (McDaid)", "Mutual information over the larger entropy.", "higher", True
    ),
    "omega": Score("Omega", "Agreement on pairs of nodes, beyond chance.", "higher", True),
    "overlap_f1": Score("Overlap F1", "F1 of the overlapping nodes.", "higher", True),
    "overlap_jaccard": Score(
        "Overlap Jaccard", "Jaccard index of the overlapping nodes.", "higher", True
    ),
    "fvcc": Score("FVCC", "The share of nodes with every membership right.", "higher", True),
    "scored_nodes": Score("Scored", "Nodes that the known groups name.", None, True),
}


def score(result: Result, reference: Groups | None = None) -> dict[str, float]:
    """Score a result; with known groups (sets of names, or a dict of them), against those too.

    Only the nodes that the groups name are compared, and `scored_nodes` counts them. Weights play
    no part in any score. `omega` is left out where it would take minutes, which needs a hundred
    thousand nodes spread over many large, overlapping communities.
    """
    if not isinstance(result, Result):
        raise InputError(f"Expected a Result from detect(), not {type(result).__name__}.")
    network, membership = result.network, result.membership
    uncovered = int((result.memberships_per_node == 0).sum())
    scores = {
        "n_communities": result.n_communities,
        "eq": quality.eq(network, membership),
        "partition_density": quality.partition_density(network, result.link_labels),
        "overlap_modularity": quality.overlap_modularity(network, membership),
        "coverage": 1 - uncovered / network.n_nodes,
        "igp": igp(network, membership),
        "mdl": quality.mdl(network, result.link_labels),
        "uncovered_nodes": uncovered,
        "overlapping_nodes": int((result.memberships_per_node > 1).sum()),
        "bridges": int(result.bridges.sum()),
    }
    if reference is not None:
        found, known = aligned(result, reference)
        scores["nmi"], scores["nmi_mcdaid"] = mutual_information(found, known)
        if (adjusted := omega(found, known)) is not None:
            scores["omega"] = adjusted
        scores["overlap_f1"], scores["overlap_jaccard"] = overlap_scores(found, known)
        scores["fvcc"] = fvcc(found, known)
        scores["scored_nodes"] = int(known.shape[0])
    return scores
