"""Every score of a result, and what each one means."""

from typing import Literal, NamedTuple

from linkviz.core.errors import InputError
from linkviz.core.result import Result
from linkviz.scores import quality
from linkviz.scores.igp import igp
from linkviz.scores.information import mutual_information
from linkviz.scores.matching import matching_scores
from linkviz.scores.omega import omega
from linkviz.scores.reference import Groups, aligned, fvcc, listed, mostly_present, overlap_scores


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
    "matching_ratio": Score(
        "Matching ratio", "How well each known group has a community of its own.", "higher", True
    ),
    "geometric_accuracy": Score(
        "Accuracy", "How whole the known groups stay, and how pure the communities.", "higher", True
    ),
    "share_matched": Score(
        "Matched", "The share of known groups that a community resembles.", "higher", True
    ),
    "best_match_f1": Score(
        "Best-match F1",
        "F1 of each group, and each community, with its best match.",
        "higher",
        True,
    ),
    "scored_nodes": Score("Scored", "Nodes that the known groups name.", None, True),
}


def score(result: Result, reference: Groups | None = None) -> dict[str, float]:
    """Score a result on its network and, given known groups, against those.

    Parameters
    ----------
    result : Result
    reference : list or dict of sets of names, optional
        Known groups, which need not name every node.

    Returns
    -------
    dict
        The scores of docs/scores.md, by name. `omega` is left out where it would take minutes,
        and the four matching scores where no known group has three members in the network.

    Examples
    --------
    >>> import linkviz
    >>> karate = linkviz.load_sample("karate")
    >>> scores = linkviz.score(linkviz.detect(karate, "ldc"), karate.groups("faction"))
    >>> round(scores["eq"], 3), round(scores["nmi"], 3)
    (0.276, 0.556)
    """
    network, membership = checked_result(result).network, result.membership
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
        reference = listed(reference)
        found, known = aligned(result, reference)
        scores["nmi"], scores["nmi_mcdaid"] = mutual_information(found, known)
        if (adjusted := omega(found, known)) is not None:
            scores["omega"] = adjusted
        scores["overlap_f1"], scores["overlap_jaccard"] = overlap_scores(found, known)
        scores["fvcc"] = fvcc(found, known)
        scores |= matching_scores(membership, mostly_present(network, reference))
        scores["scored_nodes"] = int(known.shape[0])
    return scores


def checked_result(result: object) -> Result:
    if not isinstance(result, Result):
        raise InputError(f"Expected a Result from detect(), not {type(result).__name__}.")
    return result
