"""The terms in sight, in plain words. Help texts and docs/glossary.md both come from here.

`python -m linkviz.analysis.glossary > docs/glossary.md` writes that page.
"""

from linkviz.analysis import trust
from linkviz.scores.catalogue import SCORES, Score

_IDEAS = {
    "community": Score(
        "Community",
        "Nodes that are linked more among themselves than to the rest. Most methods here group "
        "links, and a node belongs to the communities of its links, so it can be in several.",
    ),
    "shared_node": Score(
        "Shared node", "A node in two or more communities, drawn as a pie; an overlapping node."
    ),
    "bridge": Score(
        "Bridge",
        "A link in no community, whose ends have communities but share none. It is drawn dashed.",
        "A few, beside the links inside communities.",
    ),
    "known_groups": Score(
        "Known groups", "Groups known from outside the network, such as complexes or departments."
    ),
    "pruning": Score(
        "Pruning",
        "Taking a node out of the communities where it has few of its links.",
        "0.5 removes most stray overlaps.",
    ),
    "jaccard": Score(
        "Jaccard index",
        "What two sets have in common, as a share of all that they hold.",
        "1 is the same set, and 0 is nothing in common.",
    ),
    "els": Score(
        "ELS",
        "Extended link similarity: how many neighbours the ends of two links share. Unlike "
        "Jaccard's, it also compares links that do not touch.",
        "From 0 to 1; links of one community are higher than others.",
    ),
    "height": Score(
        "Height and cut",
        "A dendrogram joins links at a height of 1 minus their similarity. Cutting it at a height "
        "keeps the branches below as communities.",
        "A height where EQ or density peaks, or stays level for long.",
    ),
    "rho": Score(
        "ρ (rho)",
        "A link's density: how many other links are much like it.",
        "A centre's is in the top quarter.",
    ),
    "delta": Score(
        "δ (delta)",
        "A link's distance, from 0 to 1, to the nearest link that has a higher ρ.",
        "A centre's stands well above the rest.",
    ),
    "centre": Score(
        "Centre", "A link that starts a community: dense, and far from any denser link."
    ),
    "scale": Score(
        "Scale, or rung",
        "One of a ladder of results, from a few large blocs to many small, dense groups.",
        "One that other seeds agree with, at the size of group that you are after.",
    ),
    "seed": Score("Seed", "The start of a method's random choices. One seed gives one result."),
    "chance": Score(
        "Better than chance",
        "EQ is higher than the same method reaches when the links are rewired at random.",
        f"At least {trust.LEAST_Z:g} standard deviations (z) and {trust.LEAST_EXCESS} higher.",
    ),
}
_COLUMNS = {
    "stability": Score(
        "Stability",
        f"How often a community is found again, with another seed and {trust.DROPPED:.0%} of the "
        f"links dropped. Found again means a Jaccard index of {trust.SAME_COMMUNITY} or more.",
        "Over 80% is firm; under 50% may be an accident.",
    ),
    "community_density": Score(
        "Density of a community",
        "The share of its pairs of members that are linked.",
        "1 is a clique. Larger communities have less, so compare those of similar size.",
    ),
    "conductance": Score(
        "Conductance",
        "The share of a community's link ends that lead out of it.",
        "Lower is better; under 0.5, most stay inside.",
    ),
    "community_centrality": Score(
        "Community centrality",
        "A node's number of communities, counting less for those that are nearly the same nodes.",
        "1 is an ordinary member; the highest join unlike groups.",
    ),
    "q": Score(
        "q",
        "A p-value corrected for the number of tests: of the rows up to this q, about this share "
        "are expected to be false.",
        "0.05 or less is the usual bar.",
    ),
    "fold": Score(
        "Fold",
        "How many times more members have a term than chance would give.",
        "1 is chance; over 2 is a marked excess, if q is small.",
    ),
    "median_size": Score("Median size", "The nodes in the middle community, by size."),
    "seconds": Score("Seconds", "The time to fit and cut. Other work at the time adds to it."),
}
TERMS = {**_IDEAS, **SCORES, **_COLUMNS}


def markdown() -> str:
    alone = [score for score in SCORES.values() if not score.needs_reference]
    sections = {
        "Ideas": list(_IDEAS.values()),
        "Scores on the network alone": alone,
        "Scores against known groups": [score for score in SCORES.values() if score not in alone],
        "Columns of tables": list(_COLUMNS.values()),
    }
    lines = [
        "<!-- Written by: python -m linkviz.analysis.glossary > docs/glossary.md -->",
        "# Glossary",
        "",
        "The good values are rules of thumb. A sparse random network can reach an EQ of 0.3 too,",
        "so heed the app's test against chance. The formulas are in [scores.md](scores.md) and",
        "[methods.md](methods.md).",
    ]
    for title, terms in sections.items():
        width = 4 if any(term.favours for term in terms) else 3
        rows = [("Term", "Meaning", "A good value", "It favours"), ("---",) * 4]
        rows += [(f"**{term.label}**", term.meaning, term.good, term.favours) for term in terms]
        lines += ["", f"## {title}", "", *(f"| {' | '.join(row[:width])} |" for row in rows)]
    return "\n".join(lines)


if __name__ == "__main__":
    print(markdown())
