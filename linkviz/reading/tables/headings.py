"""What the headings of columns usually mean."""

import re
from collections.abc import Sequence

# In order of preference, as `key` spells them.
_ENDS = (
    ("source", "target"),
    ("officialsymbolinteractora", "officialsymbolinteractorb"),
    ("officialsymbola", "officialsymbolb"),
    ("idsinteractora", "idsinteractorb"),
    ("idinteractora", "idinteractorb"),
    ("preferrednamea", "preferrednameb"),
    ("sourceid", "targetid"),
    ("sourcenode", "targetnode"),
    ("sourcename", "targetname"),
    ("fromnodeid", "tonodeid"),
    ("fromnode", "tonode"),
    ("fromid", "toid"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "tgt"),
    ("src", "dest"),
    ("source", "destination"),
    ("origin", "destination"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("bait", "prey"),
    ("ego", "alter"),
)
_WEIGHTS = re.compile(
    r"(edge|link)?weights?|combinedscore|score|confidence(values?)?|values?|strength|count"
    r"|freq(uency)?|similarity|correlation|gewicht|poids|peso|wt?"
)
_THINGS = (
    "node|vertex|id|name|label|gene|protein|symbol|interactor|orf|person|user|actor|author|member"
    "|friend|student|character|word|item|city|country|species|team|player|follower|followee"
    "|parent|child|head|tail|start|end|left|right|source|target|regulator|tf|movie|paper|page"
)
_HEADING = re.compile(rf"({_THINGS})+s?")
_TWIN = re.compile(r"(.{2,}?)([01aiux])")
_SECOND = {"0": "1", "1": "2", "a": "b", "i": "j", "u": "v", "x": "y"}


def key(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading[:100]).lower()


def find_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns whose headings plainly say that they hold the two ends of a link."""
    keys = [key(heading) for heading in headings[:200]]
    for source, target in _ENDS:
        if source in keys and target in keys:
            return keys.index(source), keys.index(target)
    return None


def find_twins(headings: Sequence[str]) -> tuple[int, int, str] | None:
    """Two columns headed like "gene1" and "gene2" or "Protein A" and "Protein B"; their stem."""
    keys = [key(heading) for heading in headings[:200]]
    for position, text in enumerate(keys):
        if (match := _TWIN.fullmatch(text)) and (twin := match[1] + _SECOND[match[2]]) in keys:
            return position, keys.index(twin), match[1]
    return None


def find_weight(headings: Sequence[str]) -> int | None:
    keys = [key(heading) for heading in headings]
    found = [position for position, text in enumerate(keys) if _WEIGHTS.fullmatch(text)]
    return min(found, key=lambda p: keys[p] not in ("weight", "combinedscore"), default=None)


def names_a_thing(heading: str) -> bool:
    """Whether this is a word such as "gene" or "user_id", which heads a column of nodes."""
    return _HEADING.fullmatch(key(heading)) is not None
