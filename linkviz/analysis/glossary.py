"""The terms in sight, in plain words. Help texts, commands and docs/glossary.md all say this."""

from typing import NamedTuple

from linkviz.analysis import trust
from linkviz.scores import SCORES


class Term(NamedTuple):
    label: str
    meaning: str
    good: str = ""  # what a good value looks like
    favours: str = ""  # what a score rewards, whether or not that is the truth

    @property
    def help(self) -> str:
        favours = self.favours and f"It favours {self.favours}."
        return " ".join(filter(None, [self.meaning, self.good, favours]))


_GUIDE = {
    "eq": ("0 is chance; over 0.3 is clear.", "a few large communities with little overlap"),
    "partition_density": ("0 is tree-like; over 0.3 is tight.", "many small, tight communities"),
    "mdl": ("", "few communities, at times just one"),
}
TERMS = {key: Term(s.label, s.help, *_GUIDE.get(key, ())) for key, s in SCORES.items()}
TERMS |= {
    "median_size": Term("Median size", "The nodes in the middle community, by size."),
    "seconds": Term("Seconds", "The time to fit and cut, after compilation."),
    "stability": Term(
        "Stability",
        f"How often a community is found again, with another seed and {trust.DROPPED:.0%} of the "
        f"links dropped. Found again means a Jaccard index of {trust.SAME_COMMUNITY} or more.",
        "Over 80% is firm; under 50% may be an accident.",
    ),
    "community_density": Term(
        "Density of a community",
        "The share of its pairs of members that are linked.",
        "1 is a clique. Larger communities have less, so compare those of similar size.",
    ),
    "conductance": Term(
        "Conductance",
        "The share of a community's link ends that lead out of it.",
        "Lower is better; under 0.5, most stay inside.",
    ),
    "community_centrality": Term(
        "Community centrality",
        "A node's number of communities, counting less for those that are nearly the same nodes.",
        "1 is an ordinary member; the highest join unlike groups.",
    ),
    "q": Term(
        "q",
        "A p-value corrected for the number of tests: of the rows up to this q, about this share "
        "are expected to be false.",
        "0.05 or less is the usual bar.",
    ),
    "fold": Term(
        "Fold",
        "How many times more members have a term than chance would give.",
        "1 is chance; over 2 is a marked excess, if q is small.",
    ),
}
