"""The terms in sight, in plain words. Help texts, commands and docs/glossary.md all say this."""

from typing import NamedTuple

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
    "overlap_modularity": ("0 is chance; over 0.3 is clear.", "a few large communities"),
    "coverage": ("1 leaves no node out.", "placing every node, however loosely tied"),
    "igp": ("Over 0.8 keeps close neighbours together.", "large communities"),
    "mdl": ("", "few communities, at times just one"),
    "overlapping_nodes": ("Nearly all would mean blurred groups.", ""),
    "nmi": ("1 is a perfect match; over 0.5 is close.", ""),
}

TERMS = {key: Term(s.label, s.help, *_GUIDE.get(key, ())) for key, s in SCORES.items()}
TERMS["median_size"] = Term("Median size", "The nodes in the middle community, by size.")
TERMS["seconds"] = Term("Seconds", "The time to fit and cut, after compilation.")
