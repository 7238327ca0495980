"""The guided lessons, and the small networks made for them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, NamedTuple

from linkviz.core.network import Network

_SQUARE = [("a", "b"), ("b", "c"), ("c", "d"), ("a", "d")]
_SMALL_NETWORKS = {
    "two cliques": [
        *combinations(["A1", "A2", "A3", "A4", "both"], 2),
        *combinations(["B1", "B2", "B3", "B4", "both"], 2),
    ],
    "square": _SQUARE,
    "square with a diagonal": [*_SQUARE, ("a", "c")],
}


@dataclass(frozen=True)
class Step:
    page: str
    network: str  # a sample, or one of the small networks
    method: str
    text: str  # Markdown
    parameters: Mapping[str, Any] = field(default_factory=dict)
    links: tuple[int, int] | None = None  # to compare on the Matrix page
    show: str = "Communities"  # the filter of the Network page


class Lesson(NamedTuple):
    title: str
    about: str
    steps: tuple[Step, ...]


def small_network(name: str) -> Network:
    return Network.from_pairs(_SMALL_NETWORKS[name], name=name)


_WHY_LINKS = (
    Step(
        "Network",
        "two cliques",
        "louvain",
        "Two circles of friends share one member, **both**. Louvain groups nodes, so it has to "
        "give that member to one circle and deny the other.",
    ),
    Step(
        "Network",
        "two cliques",
        "lc",
        "Each *link* belongs to just one circle, so group the links instead. A node inherits the "
        "communities of its links: **both** is now a pie. Click it to see its shares.",
    ),
    Step(
        "Network",
        "karate",
        "elc",
        "A real club that split in two. Only the 9 members with links into both communities are "
        "lit. Click member 3, who has friends on each side, then switch to **Communities**.",
        {"n_communities": 2},
        show="Shared nodes",
    ),
)

_JACCARD_AND_ELS = (
    Step(
        "Matrix",
        "square",
        "elc",
        "Links a – b and a – d meet at a, so Jaccard can compare their other ends, b and d. "
        "Scroll down for the sets: 2 nodes are in both neighbourhoods and 4 in either.",
        links=(0, 1),
    ),
    Step(
        "Matrix",
        "square",
        "elc",
        "Opposite sides share no node, so their Jaccard cell is 0, though they are as close as "
        "two such links can be. ELS compares all four pairs of ends and gives 0.5.",
        links=(0, 3),
    ),
    Step(
        "Matrix",
        "square with a diagonal",
        "elc",
        "A diagonal ties the same two links closer. ELS notices, and rises to 0.75. Jaccard "
        "still says 0. Click other cells to test your own guesses.",
        links=(0, 4),
    ),
    Step(
        "Matrix",
        "karate",
        "elc",
        "On a real network the difference fills the page: compare the shares of pairs above zero. "
        "The two factions stand out as two large squares only on the right.",
    ),
)

_DENSITY_AND_EQ = (
    Step(
        "Dendrogram",
        "dolphins",
        "lc",
        "Partition density rewards communities that are nearly cliques. Its best cut gives 13 "
        "small communities and leaves a third of the dolphins out, in grey.",
    ),
    Step(
        "Dendrogram",
        "dolphins",
        "lc",
        "The same tree, cut where EQ peaks. EQ rewards more inside links than chance would give, "
        "and prefers 3 communities. Drag the line between the two diamonds and watch the trade.",
        {"cut": "eq"},
    ),
    Step(
        "Dendrogram",
        "dolphins",
        "lc",
        "Branches need not be cut at one height. Cutting each at its own best place, marked by "
        "the rings, lifts density from 0.316 to 0.345. Press **Play** to watch the tree form.",
        {"cut": "multilevel"},
    ),
)

_DECISION_GRAPH = (
    Step(
        "Decision graph",
        "karate",
        "ldc",
        "Each point is a link. To the right, it has many similar links (ρ). Higher up, no denser "
        "link resembles it (δ). The 2 points that are both are the centres of the factions.",
    ),
    Step(
        "Decision graph",
        "karate",
        "ldc",
        "With lower thresholds, ordinary links become centres: 5 communities, and a lower EQ. The "
        "ρ·δ plot shows no gap after the fifth point. Drag the δ line up into the empty band.",
        {"rho_min": 0.0, "delta_min": 0.38},
    ),
    Step(
        "Decision graph",
        "dolphins",
        "ldc",
        "The gap is not always so clear. The box plots choose 3 centres here. Click a centre to "
        "unmake it, or another point to try it; **Automatic centres** brings these back.",
    ),
)

_KNOWN_GROUPS = (
    Step(
        "Network",
        "football",
        "elc",
        "These colours are not computed: they are the conferences that the teams played in. A "
        "method that sees only the games should find something close to them.",
        show="Known groups",
    ),
    Step(
        "Method",
        "football",
        "elc",
        "NMI, on the right, is 1 for a perfect match with the conferences. ELC stays below 0.4, "
        "since one game against outsiders is enough to put a team in a second community.",
    ),
    Step(
        "Method",
        "football",
        "elc",
        "Pruning drops a team from communities where it has few games. Most overlaps vanish, and "
        "NMI passes 0.6.",
        {"prune": 0.5},
    ),
    Step(
        "Network",
        "football",
        "seeded-em",
        "Seeded EM comes closer still. Switch to **Known groups** and back to see where they "
        "differ: the independent teams are a group in name only. **Compare** scores many methods.",
    ),
)

_SCALES = (
    Step(
        "Scales",
        "football",
        "scales",
        "A network has communities at more than one size, and each row is one answer. Near the "
        "top, the teams fall into a few large blocs. Drag the frame down and watch them split.",
        {"scale": 1},
    ),
    Step(
        "Scales",
        "football",
        "scales",
        "The diamond marks the suggested row, chosen without a look at the conferences. Yet it "
        "matches them well: its NMI, beside it, passes 0.7. Is any other row better?",
    ),
    Step(
        "Scales",
        "lesmis",
        "scales",
        "Here links count how often two characters meet, and **Use weights** is on. Turn it off "
        "to see what the counts add. The line to its left says if chance could do as well.",
        {"weighted": True},
    ),
)

LESSONS = (
    Lesson(
        "Why cluster links?", "A node can be in many groups; a link is usually in one.", _WHY_LINKS
    ),
    Lesson("Jaccard against ELS", "Two ways to say how alike two links are.", _JACCARD_AND_ELS),
    Lesson(
        "Partition density against EQ",
        "Two scores that cut one tree in different places.",
        _DENSITY_AND_EQ,
    ),
    Lesson(
        "Reading a decision graph",
        "Finding the links at the heart of each community.",
        _DECISION_GRAPH,
    ),
    Lesson(
        "Comparing with known groups", "Checking a result where the answer is known.", _KNOWN_GROUPS
    ),
    Lesson("Choosing a scale", "From a few blocs to many small groups, by eye.", _SCALES),
)
