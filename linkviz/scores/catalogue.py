"""What each score means, in the words of the app, the commands and docs/glossary.md."""

from typing import Literal, NamedTuple


class Score(NamedTuple):
    label: str
    meaning: str
    good: str = ""  # what a good value looks like, as a rule of thumb
    favours: str = ""  # what it rewards, whether or not that is the truth
    better: Literal["higher", "lower"] | None = None  # None: it describes, and does not rank
    needs_reference: bool = False

    @property
    def help(self) -> str:
        favours = self.favours and f"It favours {self.favours}."
        return " ".join(filter(None, [self.meaning, self.good, favours]))


def _higher(label: str, meaning: str, good: str, favours: str) -> Score:
    return Score(label, meaning, good, favours, "higher")


def _against_groups(label: str, meaning: str, good: str, favours: str = "") -> Score:
    return Score(label, meaning, good, favours, "higher", needs_reference=True)


SCORES = {
    "n_communities": Score("Communities", "The number of communities."),
    "eq": _higher(
        "EQ",
        "Modularity for overlaps: the share of links that lie inside communities, less the share "
        "that chance would put there. A node is shared equally among its communities.",
        "Clear groups give 0.3 to 0.7; no split gives 0.",
        "a few large communities with little overlap",
    ),
    "partition_density": _higher(
        "Density",
        "Partition density: how near the communities of links are to cliques.",
        "Trees give 0 and cliques 1; over 0.3 is tight.",
        "many small, tight communities",
    ),
    "weighted_eq": _higher(
        "Weighted EQ",
        "EQ with each link counted by its weight. A network with positive weights has it.",
        "Clear groups give 0.3 to 0.7; no split gives 0.",
        "a few large communities that keep the heavy links inside",
    ),
    "two_mode_density": _higher(
        "Two-sided density",
        "Partition density where links run only between two sides: how near the communities are "
        "to having every such link. A run that uses the sides has it.",
        "Trees give 0, and every possible link gives 1.",
        "many small, tight communities",
    ),
    "overlap_modularity": _higher(
        "Overlap Q",
        "Like EQ, but a node is shared according to its links into each community.",
        "Clear groups give 0.3 to 0.7.",
        "a few large communities",
    ),
    "coverage": _higher(
        "Coverage",
        "The share of nodes that have a community.",
        "1 places every node; small, dense groups often leave half out.",
        "placing every node, however loosely tied",
    ),
    "igp": _higher(
        "IGP",
        "In-group proportion: the share of members whose nearest neighbour is a member as well.",
        "Over 0.8 keeps most close pairs together.",
        "large communities",
    ),
    "mdl": Score(
        "MDL",
        "Minimum description length: the bits per step that describe a random walk.",
        "Lower is shorter; compare only on one network.",
        "few communities, at times just one",
        "lower",
    ),
    "uncovered_nodes": Score("Uncovered", "Nodes in no community."),
    "overlapping_nodes": Score(
        "Overlapping",
        "Nodes in two or more communities.",
        "Expect a minority; if most overlap, try pruning.",
    ),
    "bridges": Score("Bridges", "Links whose ends have communities but share none."),
    "nmi": _against_groups(
        "NMI",
        "Normalised mutual information: how much the communities tell about the known groups.",
        "1 is the known groups; over 0.5 is close.",
    ),
    "nmi_mcdaid": _against_groups(
        "NMI (McDaid)",
        "A stricter NMI, which gives less for finding far too many or too few communities.",
        "1 is the known groups; over 0.5 is close.",
    ),
    "omega": _against_groups(
        "Omega",
        "Agreement with the known groups on which pairs of nodes belong together, beyond chance.",
        "0 is chance, and 1 is the known groups.",
        "getting the largest groups right",
    ),
    "overlap_f1": _against_groups(
        "Overlap F1",
        "How well the overlapping nodes match those of the known groups, as an F1 score.",
        "1 is the same nodes, or none on either side.",
    ),
    "overlap_jaccard": _against_groups(
        "Overlap Jaccard",
        "How well the overlapping nodes match those of the known groups, as a Jaccard index.",
        "1 is the same nodes, or none on either side.",
    ),
    "fvcc": _against_groups(
        "FVCC",
        "The fraction of vertices classified correctly: nodes with every membership right.",
        "1 is all of them.",
    ),
    "matching_ratio": _against_groups(
        "Matching ratio",
        "How well each known group is matched by a community of its own.",
        "1 is perfect; 0.5 is good for protein complexes.",
        "finding many communities, as spare ones cost nothing",
    ),
    "geometric_accuracy": _against_groups(
        "Accuracy",
        "Geometric accuracy: how whole the known groups stay, and how pure the communities are.",
        "0.7 is good for protein complexes; groups that overlap keep it under 1.",
    ),
    "share_matched": _against_groups(
        "Matched",
        "The share of known groups that some community resembles.",
        "1 is all of them.",
        "finding many communities, as spare ones cost nothing",
    ),
    "best_match_f1": _against_groups(
        "Best-match F1",
        "The mean F1 score of each known group, and each community, with its best match.",
        "1 is perfect; it falls when the known groups are incomplete.",
    ),
    "scored_nodes": Score("Scored", "Nodes that the known groups name.", needs_reference=True),
}
