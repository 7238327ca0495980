"""What the headings of columns usually mean."""

import re
from collections.abc import Sequence

# In order of preference, as `key` spells them.
_DATABASE_ENDS = (
    ("officialsymbolinteractora", "officialsymbolinteractorb"),
    ("officialsymbola", "officialsymbolb"),
    ("idsinteractora", "idsinteractorb"),
    ("idinteractora", "idinteractorb"),
    ("preferrednamea", "preferrednameb"),
)
_OPPOSITES = (
    *("source/target", "from/to", "src/dst", "src/tgt", "src/dest", "source/destination"),
    *("origin/destination", "sender/receiver", "sender/recipient", "bait/prey", "ego/alter"),
    *("source/targets", "exporter/importer", "follower/followee", "citing/cited", "tf/target"),
    *("regulator/target", "predator/prey", "ligand/receptor", "origin/dest", "quelle/ziel"),
)
_ENDS = (
    ("source", "target"),
    *_DATABASE_ENDS,
    *(("source" + end, "target" + end) for end in ("id", "node", "name")),
    *(("from" + end, "to" + end) for end in ("nodeid", "node", "id")),
    *(tuple(pair.split("/")) for pair in _OPPOSITES),
)
# These also pair up inside longer headings, as in "gene_from" and "gene_to".
_WORD_TWINS = dict(pair.split("/") for pair in reversed(_OPPOSITES)) | {
    "head": "tail",
    "subject": "object",
    "parent": "child",
    "first": "second",
    "left": "right",
    "start": "end",
}
_LETTER_TWINS = {"0": "1", "1": "2", "a": "b", "i": "j", "u": "v", "x": "y"}

_WEIGHTS = re.compile(
    r"(edge|link)?weights?|combinedscore|score|confidence(values?)?|values?|strength|count"
    r"|freq(uency)?|similarity|correlation|gewicht|poids|peso|wt?"
)
_STRENGTH_WORDS = re.compile(
    r"weights?|scores?|strength|counts?|freq(uency)?|sim(ilarity)?|cor(r|relation)?|rho|r|pcc"
    r"|pearson|spearman|coef\w*|jaccard|cosine|n|num|amount|volume|flow|rating|importance"
)
_DISTANCE_WORDS = re.compile(
    r"[pqe]|[pqe]val(ue)?s?|padj|fdr|dist(ance)?|rank|cost|error|se|length|dissimilarity"
)
_TIME_WORDS = re.compile(
    r"t|ts|time(stamp)?|date(time)?|year|month|week|day|hour|wave|onset|terminus"
)
_KIND_WORDS = re.compile(
    r"(edge|link)?(type|kind)|interaction|relation(ship)?|predicate|layer|sign|directed|selected"
    r"|colou?r|community|cluster|bridge|category|class|group|pmid|pubmed|taxid|taxon|organism"
    r"|lat(itude)?|lon(gitude)?|lng"
)
_PEOPLE = (
    "person|user|actor|author|member|friend|student|character|player|customer|reader|director"
    "|employee|respondent|gene|protein|orf|species|plant"
)
_WORKS = (
    "movie|film|item|product|paper|book|song|artist|event|club|team|course|company|board|page"
    "|article|tag|disease|drug|pollinator|site"
)
_THINGS = (
    f"{_PEOPLE}|{_WORKS}|node|vertex|id|name|label|symbol|interactor|word|city|country|follower"
    "|followee|parent|child|head|tail|start|end|left|right|source|target|regulator|tf"
)
_HEADING = re.compile(rf"({_THINGS})+s?")
_PLACEHOLDERS = re.compile(r"v|x|var|col(umn)?|field")
_INDEXES = ("", "unnamed0", "index", "id", "row", "no", "x")


def key(heading: str) -> str:
    return re.sub(r"[\W_]+", "", heading[:100]).lower()


def words(heading: str) -> list[str]:
    """The words and numbers of a heading.

    >>> words("userId"), words("Gene_A2"), words("P-value")
    (['user', 'id'], ['gene', 'a', '2'], ['p', 'value'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:100])
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def find_ends(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns whose headings plainly say that they hold the two ends of a link."""
    keys = [key(heading) for heading in headings[:200]]
    for source, target in _ENDS:
        if source in keys and target in keys:
            return keys.index(source), keys.index(target)
    return None


def find_twins(headings: Sequence[str], *, bare: bool = False) -> list[tuple[int, int, str]]:
    """Columns headed like "gene1" and "gene2" or "from_city" and "to_city", with their stem.

    `bare` admits those without one, such as "u" and "v", which could as well be names.
    """
    keys = [key(heading) for heading in headings[:200]]
    twins = []
    for position, text in enumerate(keys):
        parts = words(headings[position])
        halves = [(text[:-1], _LETTER_TWINS.get(text[-1:]), "")] + [
            ("".join(parts[:p]), (_LETTER_TWINS | _WORD_TWINS).get(part), "".join(parts[p + 1 :]))
            for p, part in enumerate(parts)
        ]
        for before, opposite, after in halves:
            if not opposite or (len(before + after) < 2 and not bare):
                continue
            if (twin := before + opposite + after) in keys and not twin.isdigit():
                twins.append((position, keys.index(twin), before + after))
                break
    return twins


def find_weight(headings: Sequence[str]) -> int | None:
    keys = [key(heading) for heading in headings]
    found = [position for position, text in enumerate(keys) if _WEIGHTS.fullmatch(text)]
    return min(found, key=lambda p: keys[p] not in ("weight", "combinedscore"), default=None)


def names_a_thing(heading: str) -> bool:
    """Whether this is a word such as "gene" or "user_id", which heads a column of nodes."""
    return _HEADING.fullmatch(key(heading)) is not None


def name_two_kinds(one: str, other: str) -> bool:
    """Whether two headings name things as unlike as users and films."""

    def kind(heading: str) -> int:
        pattern = rf"(?:id)?(?:({_PEOPLE})|({_WORKS}))s?(?:id|no|number)?"
        match = re.fullmatch(pattern, key(heading))
        return (match and match.lastindex) or 0

    return {kind(one), kind(other)} == {1, 2}


def is_placeholder(stem: str) -> bool:
    """Whether programs number columns with this word when they know no better, as R's V1."""
    return _PLACEHOLDERS.fullmatch(stem) is not None


def names_an_index(heading: str) -> bool:
    return key(heading) in _INDEXES


def names_a_strength(heading: str) -> bool:
    return _has_word(heading, _STRENGTH_WORDS) and not names_a_distance(heading)


def names_a_distance(heading: str) -> bool:
    """Whether a larger number would mean a weaker link, as with a p-value."""
    return _has_word(heading, _DISTANCE_WORDS)


def names_a_time(heading: str) -> bool:
    return _has_word(heading, _TIME_WORDS)


def names_a_kind(heading: str) -> bool:
    """Whether the column sorts or places links, and so is neither an end nor a weight."""
    return _has_word(heading, _KIND_WORDS)


def names_an_id(heading: str) -> bool:
    return bool({"id", "ids", "suid", "index", "key", "code"}.intersection(words(heading)))


def names_a_total(heading: str) -> bool:
    pattern = r"(grand|row|col(umn)?)?(totals?|sums?)|summe|gesamt"
    return re.fullmatch(pattern, key(heading)) is not None


def _has_word(heading: str, pattern: re.Pattern[str]) -> bool:
    return any(map(pattern.fullmatch, words(heading)))
