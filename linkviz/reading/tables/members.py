"""Tables that put nodes into sets, as known groups and annotations do: which column is which."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.options import Findings, MemberOptions
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import MISSING, is_number, split_list, tidy_name
from linkviz.reading.tables.profile import Profile, list_mark
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.shape import MOST_TITLE_ROWS, Shape, all_numbers, column_of
from linkviz.reading.tables.table import Row, Table

IsNode = Callable[[str], bool]

TERM_ID = re.compile(r"[A-Z]{2,10}:\d{4,}")

# In order of preference, as `headings.key` spells them.
_SET_HEADINGS = [
    re.compile(rf"({words})(e?s)?(id|name|accession|number|label)?")
    for words in (
        "community|communities|group|cluster|module|modularityclass|membership|partition",
        "term|go|goterm|annotation|pathway|geneset|gs|set|complex|class|faction|gt|groundtruth",
        "category|function",
    )
]
_MEMBER_HEADING = re.compile(
    r"\w*(gene|node|protein|orf|member|locus|vertex)s?(id|name|symbol)?s?|id|name|symbol|label|query"
)
# The app's table of nodes lists memberships as "1 (60%), 2 (40%)".
_SHARE = re.compile(r" \(\d{1,3}%\)(?:, |$)")
_IN_BRACKETS = re.compile(rf"\[({TERM_ID.pattern})\]")


class Words(NamedTuple):
    """What the two roles are called, in options and in messages."""

    member: str
    group: str


class Roles(NamedTuple):
    members: tuple[int, ...]  # both ends, in a table of links that each have a group
    group: int
    member_mark: str | None  # what separates several names in one cell
    group_mark: str | None


class MemberHeaders:
    def __init__(self, is_node: IsNode | None, *, strangers: bool = False) -> None:
        """`strangers` says that many rows may name no node, so that doing so marks no header."""
        self._is_node, self._strangers = is_node, strangers

    def under_titles(self, head: list[Row]) -> int | None:
        for position, (_, cells) in enumerate(head[:MOST_TITLE_ROWS]):
            if len(cells) > 1 and self._names_a_node(cells):
                return None
            if len(cells) > 1 and set_column(cells) is not None:
                below = [row for _, row in head[position + 1 :]]
                return position if self.is_header(cells, below) else None
        return None

    def in_comment(self, cells: list[str]) -> bool:
        return any(map(heads_members, cells[:2])) and not self._names_a_node(cells)

    def is_header(self, first: list[str], rest: list[list[str]]) -> bool:
        if len(first) > 1 and not first[0] and all(row[0] for row in rest):
            return True  # over the row names that R and pandas write
        rest = [row for row in rest if row != first]
        later = {cell for row in rest for cell in row}
        heads_nodes = len(first) > 1 and heads_members(first[0]) and first[0] not in later
        if heads_nodes and not self._names_a_node(first[:1]):
            return True
        if self._names_a_node(first) or any(map(TERM_ID.fullmatch, first)):
            return False
        if (position := set_column(first)) is not None and len(first) > 1:
            return first[position] not in later
        if later.intersection(filter(None, first)) or any(map(is_number, first)):
            return False
        if self._is_node and not self._strangers:
            return True
        columns = [column_of(rest, position) for position in range(min(len(first), 50))]
        coded = any(all_numbers(c) or (c and all(map(TERM_ID.match, c))) for c in columns)
        return coded or any(map(heads_members, first))

    def _names_a_node(self, cells: list[str]) -> bool:
        return self._is_node is not None and any(map(self._is_node, cells))


def heads_members(heading: str) -> bool:
    named = _MEMBER_HEADING.fullmatch(headings.key(heading)) is not None
    return (named or headings.names_a_thing(heading)) and set_column([heading]) is None


def set_column(header: list[str]) -> int | None:
    """The column whose heading plainly names groups or terms."""
    keys = [headings.key(heading) for heading in header[:200]]
    found = (p for pattern in _SET_HEADINGS for p, key in enumerate(keys) if pattern.fullmatch(key))
    return next(found, None)


def find_roles(
    shape: Shape, is_node: IsNode | None, options: MemberOptions, words: Words, findings: Findings
) -> Roles:
    given, split = options.columns, options.table.split
    member, group = (None if column is None else shape.find(column) for column in given)
    if member is not None and member == group:
        raise ParameterError(f"The {words.member} and the {words.group} must be different columns.")
    if shape.width < 2:
        raise InputError(f"It has one column, and so no {words.member} with a {words.group}.")
    ends = headings.find_ends(shape.header or []) if member is None else None
    if ends and (group is not None or set_column(shape.header or []) is not None):
        members: tuple[int, ...] = ends
    else:
        members = (_member_column(shape, is_node, group) if member is None else member,)
    member_mark = _member_mark(shape.columns[members[0]], is_node)
    if group is None:
        group = _group_column(shape, members, bool(member_mark), words, findings)
    group_mark = None if member_mark else list_mark(shape.columns[group].filled)
    if split is not None:
        mark = split if isinstance(split, str) else None
        in_members = bool(mark) and any(str(mark) in c for c in shape.columns[members[0]].filled)
        member_mark, group_mark = (mark, None) if in_members else (None, mark)
    findings.detected.update({words.member: members[0], words.group: group})
    where = " and ".join(map(shape.describe, members))
    findings.notes.append(
        f"{words.member.capitalize()}s are in {where} "
        f"and {words.group}s in {shape.describe(group)}."
    )
    if mark := member_mark or group_mark:
        findings.detected["split"] = mark
        findings.notes.append(f"Split the lists in cells at {mark!r}.")
    return Roles(members, group, member_mark, group_mark)


def memberships(
    table: Table, shape: Shape, roles: Roles, words: Words, findings: Findings
) -> Iterator[tuple[str, str, list[str]]]:
    """Each member with each of its groups, and the row that says so."""
    lacking = 0
    for line, cells in islice(table.rows(), shape.start, None):
        if (width := len(cells := trimmed(cells))) > shape.width:
            raise InputError(
                f"Line {line:,} has {width} columns, but the table has {shape.width}. Give one "
                f"{words.member} and one {words.group} a row, and put quotes round values that "
                "hold the separator."
            )
        if cells == shape.header:
            continue
        cells += [""] * (shape.width - width)
        members = [m for p in roles.members for m in split_list(cells[p], roles.member_mark)]
        groups = groups_in(cells[roles.group], roles.group_mark)
        lacking += not (members and groups)
        yield from ((member, group, cells) for group in groups for member in members)
    if lacking:
        findings.notes.append(
            f"Skipped {counted(lacking, 'row')} without a {words.member} or a {words.group}."
        )


def groups_in(cell: str, mark: str | None) -> list[str]:
    if ":" in cell and (ids := term_ids(cell)):
        return ids
    if cell.endswith("%)") and _SHARE.search(cell):
        return [tidy_name(name) for name in _SHARE.split(cell) if name]
    return [tidy_name(name) for name in split_list(cell, mark) if name not in ("-", "#N/A")]


def term_ids(cell: str) -> list[str]:
    """The ontology ids of a cell that lists nothing else, or lists them as "name [id]"."""
    pieces = re.findall(r"[^\s,;|]+", cell)
    return pieces if all(map(TERM_ID.fullmatch, pieces)) else _IN_BRACKETS.findall(cell)


def _matches(column: Profile, mark: str | None, is_node: IsNode) -> tuple[int, int]:
    """How many of a column's distinct names are nodes, and how many there are."""
    names = {name for cell in set(column.cells) for name in split_list(cell, mark)}
    return sum(map(is_node, names)), len(names)


def _member_mark(column: Profile, is_node: IsNode | None) -> str | None:
    if is_node is None:
        plural = heads_members(column.heading) and column.heading.lower().endswith("s")
        marks = (mark for mark in ";|," if plural and any(mark in c for c in column.filled))
        return list_mark(column.filled) or next(marks, None)
    text = "".join(column.distinct)
    found = {mark: _matches(column, mark, is_node)[0] for mark in ";|,/ " if mark in text}
    best = max(found, key=found.__getitem__, default=None)
    decimal_comma = column.fractional and all(cell.count(",") < 2 for cell in column.distinct)
    if best is None or (best == "," and decimal_comma):
        return None
    return best if found[best] > _matches(column, None, is_node)[0] else None


def _member_column(shape: Shape, is_node: IsNode | None, group: int | None) -> int:
    named_group = set_column(shape.header or [])

    def merit(column: Profile) -> tuple[float, ...]:
        headed = heads_members(column.heading)
        nameless = shape.header is not None and not column.heading
        is_set = column.position == named_group or _holds_term_ids(column)
        if is_node is None:
            # Under "Nodes" may stand a count, beside the list of the members.
            lists = headed and _member_mark(column, None) is not None
            plain = not (nameless and shape.width > 2)
            return not is_set, headed, lists, plain, not column.fractional
        matched, names = _matches(column, _member_mark(column, is_node), is_node)
        trust = 2 if headed else 0.3 if is_set or (nameless and shape.width > 2) else 1
        return matched * trust * (matched / max(names, 1)) ** 0.5, not is_set, headed

    return max((c for c in shape.columns[:100] if c.position != group), key=merit).position


def _holds_term_ids(column: Profile) -> bool:
    cells = column.filled[:200]
    return sum(":" in cell and bool(term_ids(cell)) for cell in cells) > len(cells) / 2


def _group_column(
    shape: Shape, members: tuple[int, ...], in_lists: bool, words: Words, findings: Findings
) -> int:
    others = [column for column in shape.columns[:100] if column.position not in members]
    if not others:
        raise InputError(f"It has no column for the {words.group}s.")
    with_shares = [c for c in others if c.filled and all(map(_SHARE.search, c.filled[:50]))]
    if with_shares:
        return with_shares[0].position
    with_ids = sorted(filter(_holds_term_ids, others), key=lambda c: "GO:" not in c.filled[0])
    named = set_column([column.heading for column in others])
    if named is not None:
        chosen = others[named]
        # Ids are better than the names of the same terms, or of their few namespaces.
        if with_ids and (len(chosen.distinct) <= 3 or _go_together(chosen, with_ids[0])):
            chosen = with_ids[0]
        rivals = with_ids
    else:
        rivals = with_ids or [c for c in others if _could_be_groups(shape, c, in_lists)]
        # Words make likelier groups than numbers, which may be ages or degrees.
        rivals.sort(
            key=lambda column: (
                (bool(shape.header) and column.numeric) * (1 + (len(column.distinct) > 12))
            )
        )
        chosen = (rivals or [c for c in others if c.heading or not shape.header] or others)[0]
        rivals = [] if in_lists else rivals
    for rival in [c for c in rivals if c is not chosen and not _go_together(c, chosen)][:2]:
        findings.doubt(
            f"{shape.describe(rival.position)} could hold the {words.group}s as well.",
            f"{words.group}s from {shape.describe(rival.position)}",
            only_if_other=True,
            **{words.group: shape.option(rival.position)},
        )
    return chosen.position


def _could_be_groups(shape: Shape, column: Profile, in_lists: bool) -> bool:
    if column.fractional or len(column.distinct) < 2 or (shape.header and not column.heading):
        return False
    if in_lists:
        return column.unique
    repeats = len(column.distinct) <= 0.7 * len(column.filled)
    return repeats or list_mark(column.filled) is not None


def _go_together(one: Profile, other: Profile) -> bool:
    """Whether two columns say the same in other words, as an id and its name do."""
    pairs = {p for p in zip(one.cells, other.cells, strict=True) if p[0].lower() not in MISSING}
    return len(pairs) <= 1.05 * min(len(one.distinct), len(other.distinct))


def name_column(shape: Shape, roles: Roles) -> int | None:
    """The column that spells out the groups' ids, if there is one."""
    ids = shape.columns[roles.group]
    for column in shape.columns[:100] if _holds_term_ids(ids) else ():
        other = column.position not in (*roles.members, roles.group) and not column.numeric
        worded = re.search(r"(?i)name|desc|term|title", column.heading) or not shape.header
        if other and worded and len(ids.distinct) > 1 and _go_together(ids, column):
            return column.position
    return None
