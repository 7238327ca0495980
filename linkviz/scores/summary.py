"""Every score of a result."""

from linkviz.core.errors import InputError
from linkviz.core.result import Result
from linkviz.scores import quality
from linkviz.scores.catalogue import SCORES as SCORES
from linkviz.scores.igp import igp
from linkviz.scores.information import mutual_information
from linkviz.scores.matching import matching_scores
from linkviz.scores.omega import omega
from linkviz.scores.reference import Groups, aligned, fvcc, listed, mostly_present, overlap_scores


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
    if network.weights is not None and network.weights.min() > 0:
        scores["weighted_eq"] = quality.eq(network, membership, weighted=True)
    if result.parameters.get("two_mode"):
        density = quality.partition_density(network, result.link_labels, two_mode=True)
        scores["two_mode_density"] = density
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
