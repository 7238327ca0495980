"""Signs that a table of links was misread, each with the reading that would mend it."""

import re
from typing import Any

import numpy as np

from linkviz.core.arrays import IntArray
from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft, listed
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import NO_NAME, is_number
from linkviz.reading.tables.links.collect import Roles
from linkviz.reading.tables.links.ends import chance_loops
from linkviz.reading.tables.profile import Profile, kinship
from linkviz.reading.tables.shape import Shape
from linkviz.reading.tables.table import Table

# Below these sizes a complete graph or a matching is a fair example, and no sign of anything.
_FEW_NODES, _FEW_LINKS = 6, 5
_NAMING = frozenset({"id", "label", "name"})
_STRONGEST_OFFERED = 5
_NODE_TABLE = "If it describes nodes, give it as the node table beside a table of links."


def before_reading(table: Table, shape: Shape, findings: Findings) -> None:
    options = table.options
    if options.source is not None or options.target is not None:
        return
    if describes_nodes(shape):
        raise InputError(
            f"This is a table of nodes ({listed(shape.header or [])}), not of links. Give it as "
            "the node table beside the links, or set the source and target columns."
        )
    uneven = sum(len(row) > shape.width for row in shape.body)
    if shape.header is None and shape.width == 3 and shape.columns[0].unique:
        # Rows without a third name, or links without a weight.
        third, names = shape.columns[2], shape.columns[0].distinct | shape.columns[1].distinct
        uneven += third.cells.count("") * (third.distinct <= names)
    if uneven > max(1, len(shape.body) / 10):
        findings.doubt("rows differ in length.", "an adjacency list", format="adjlist")


def describes_nodes(shape: Shape) -> bool:
    """Whether the headings and the cells are those of a table with one row for each node."""
    header = shape.header or []
    keys = {headings.key(heading) for heading in header}
    if headings.find_ends(header) or not shape.body or len(keys & _NAMING) < 2:
        return False
    first, *others = shape.columns[:12]
    words = [c for c in others if not c.numeric and headings.key(c.heading) not in _NAMING]
    kindred = any(kinship(a, b) > 0.3 for a in words for b in words if a is not b)
    twins = any(headings.names_a_thing(stem) for *_, stem in headings.find_twins(header))
    return first.unique and not kindred and not twins


def reuses_ids(table: Table, shape: Shape, roles: Roles, findings: Findings) -> bool:
    """Whether the two columns are two sides that each number their own nodes."""
    if table.options.bipartite is not None:
        return table.options.bipartite
    if any(re.match(r"%\s*bip\b", text) for _, text in table.opening_comments):
        return True
    one, other = shape.columns[roles.source], shape.columns[roles.target]
    if one is other or not (one.integers and other.integers and one.distinct & other.distinct):
        return False
    if headings.name_two_kinds(one.heading, other.heading):
        return True
    # Ids from two separate counts meet by chance, where a network has no loops or many.
    loops, expected = chance_loops(one, other)
    fewer, more = sorted((max(one.integers), max(other.integers)))
    if loops and expected / 3 <= loops <= 3 * expected + 2 and more > 1.4 * fewer > 2:
        findings.doubt(
            "the two columns may number different things, such as people and events.",
            "two sides",
            bipartite=True,
        )
    return False


def unsplit_lists(shape: Shape, position: int, findings: Findings) -> None:
    cells = shape.columns[position].filled
    for mark in ";|":
        holding = [cell for cell in cells if mark in cell]
        # Names such as sp|P04637|P53_HUMAN all have the same number of parts.
        if holding and len({cell.count(mark) for cell in cells}) > 1:
            findings.doubt(
                f"{holding[0][:40]!r} is read as one name, but may be a list.",
                "a link to each name in a list",
                split=mark,
            )
            return


def unused_ties(shape: Shape, ties: list[int], findings: Findings) -> None:
    if ties and set(shape.columns[ties[0]].integers) == {0, 1}:
        findings.doubt(
            f"rows with 0 in {shape.describe(ties[0])} are read as links too.",
            "only the rows with 1",
            format="pairs",
            weight=shape.option(ties[0]),
        )


def has_all_pairs(draft: Draft) -> bool:
    """Whether nearly every pair that could be listed is, on one side or between two."""
    sources, targets = (np.bincount(end, minlength=len(draft.nodes)) > 0 for end in draft.links.T)
    nodes = int((sources | targets).sum())
    possible = nodes * (nodes - 1) // 2
    if not (sources & targets).any() and min(sources.sum(), targets.sum()) > 1:
        possible = int(sources.sum() * targets.sum())
    return 6 <= possible <= len(draft.links) / 0.9 and _distinct(draft.links) >= 0.9 * possible


def outcome(table: Table, shape: Shape, roles: Roles, draft: Draft, findings: Findings) -> None:
    options = table.options
    if shape.header is None and options.header is None:
        _first_row(draft, table, table.head[shape.start][0], findings)
    if options.target is None:
        _numbers_as_names(shape, roles, findings)
    if options.missing is None:
        _placeholder_hub(draft, findings)
    if options.source is None and options.target is None and roles.source != roles.target:
        _one_link_each(shape, roles, draft, findings)
        _names_unused(shape, roles, findings)
        if not findings.doubts and not options.bipartite:
            _unlikely_ends(shape, roles, draft, findings)
    if findings.detected.get("format") != "pairs" and roles.source != roles.target:
        complete(draft, options, findings)


def complete(draft: Draft, options: ReadOptions, findings: Findings) -> None:
    size = len(draft.nodes)
    possible = size * (size - 1) // 2
    if size < _FEW_NODES or len(draft.links) < possible or options.chooses_by_weight:
        return
    if _distinct(draft.links) < possible:
        return
    text = "every pair of nodes is linked, so only weights could set communities apart."
    if draft.weights is None or options.ignore_weights:
        findings.doubt(text)
        return
    count = min(_STRONGEST_OFFERED, size // 3)
    signed = options.negative is None and (draft.weights < 0).any()
    changes: dict[str, Any] = {"strongest": count} | ({"negative": "drop"} if signed else {})
    findings.doubt(text, f"each node's {count} strongest links", **changes)


def _distinct(links: IntArray) -> int:
    low, high = links.min(axis=1), links.max(axis=1)
    return len(np.unique((low * (high.max(initial=0) + 1) + high)[low != high]))


def _first_row(draft: Draft, table: Table, line: int, findings: Findings) -> None:
    """A first link that may be an unknown header, or a line of counts."""
    if len(draft.links) < 4:
        return
    first, rest = draft.links[0], draft.links[1:]
    names = [draft.nodes[node] for node in first]
    uses = np.bincount(rest.ravel(), minlength=len(draft.nodes))
    start = f"line {line} ({listed(names)}) is read as a link but may be"
    if names == [str(np.count_nonzero(uses)), str(len(rest))]:
        findings.doubt(
            f"{start} the counts of nodes and links.", "only the lines below it", skip_rows=line
        )
    elif names == ["0", "1"] and table.separator == "," and not uses[first[0]]:
        findings.doubt(f"{start} the header that pandas writes.", "a header", header=True)
    elif not uses[first].any() and not any(map(is_number, names)):
        text = f"{start} a header, as its names appear nowhere else."
        findings.doubt(text, "a header", header=True)


def _numbers_as_names(shape: Shape, roles: Roles, findings: Findings) -> None:
    for end in dict.fromkeys(roles[:2]):
        column = shape.columns[end]
        if (
            column.fractional
            and not headings.names_a_thing(column.heading)
            and not _are_codes(column)
        ):
            text = f"{shape.describe(end)} is read as names but looks like weights."
            findings.doubt(text, "correlations between the rows", format="measurements")
            return


def _are_codes(column: Profile) -> bool:
    """Such as arXiv's 1704.01212."""
    return all(re.fullmatch(r"\d{4}\.\d{4,5}", cell) for cell in column.filled)


def _placeholder_hub(draft: Draft, findings: Findings) -> None:
    suspects = NO_NAME | {"?", "unknown", "Unknown"}
    for node, name in enumerate(draft.nodes):
        if name in suspects:
            if (links := np.count_nonzero(draft.links == node)) > 2:
                text = f"{name!r} is read as a node with {links:,} links, but may mean no name."
                findings.doubt(text, f"the network without {name!r}", missing=name)
            return


def _unlikely_ends(shape: Shape, roles: Roles, draft: Draft, findings: Findings) -> None:
    """Any table has two best columns, but one that is about something else has no good ones."""
    one, other = ends = [shape.columns[end] for end in roles[:2]]
    titles = [one.heading, other.heading]
    if (
        len(one.cells) < 2 * _FEW_LINKS
        or headings.find_ends(titles)
        or headings.find_twins(titles, bare=True)
    ):
        return
    unnamed = [end for end in ends if not headings.names_a_thing(end.heading)]
    figures = shape.header and any(end.numeric for end in unnamed)
    few_kinds = unnamed and len(draft.nodes) < 12 and len(draft.links) > 3 * _distinct(draft.links)
    if few_kinds or (figures and kinship(one, other, whole_table=shape.whole) < 0.2):
        findings.doubt(
            f"little suggests that {shape.describe(one.position)} and "
            f"{shape.describe(other.position)} are the ends of links. If other columns are, set "
            "the source and target."
        )


def _names_unused(shape: Shape, roles: Roles, findings: Findings) -> None:
    ends = [shape.columns[end] for end in roles[:2]]
    names = ends[0].distinct | ends[1].distinct
    for column in shape.columns[max(roles[:2]) + 1 : 20]:
        own = not any(column.follows_from(end) or column.cells == end.cells for end in ends)
        if own and not column.numeric and 2 * len(column.distinct & names) > len(column.distinct):
            text = f"{shape.describe(column.position)} names nodes too, but makes no links."
            findings.doubt(text, "an adjacency list", format="adjlist")
            return


def _one_link_each(shape: Shape, roles: Roles, draft: Draft, findings: Findings) -> None:
    """A table of nodes, read as links, gives separate pairs or stars."""
    if len(draft.links) < _FEW_LINKS or len(draft.links) > len(draft.nodes):
        return
    sources, targets = (np.bincount(end, minlength=len(draft.nodes)) for end in draft.links.T)
    hubs = min(np.count_nonzero(sources), np.count_nonzero(targets))
    if min(sources.max(), targets.max()) > 1:
        return
    if (sources * targets).any():
        # So is a tree, but numbers such as ages also meet ids, by chance.
        header = shape.header or []
        named = headings.find_ends(header) or headings.find_twins(header, bare=True)
        if named or not header or not shape.columns[roles.target].integers:
            return
        text = f"{shape.describe(roles.source)} names each node only once. {_NODE_TABLE}"
    elif sources.max() == targets.max():
        text = f"no two links share a node. {_NODE_TABLE}"
    elif hubs > 1:
        text = f"the links form {hubs:,} separate stars. {_NODE_TABLE}"
    elif sources.max() > 1 and (roles.source == 0 or headings.find_ends(shape.header or [])):
        return  # one node and its neighbours
    else:
        hub = draft.nodes[int((sources + targets).argmax())]
        text = f"every link ends in {hub[:40]!r}, which may be no node. Check the columns."
    # Finer doubts about such links would only distract.
    findings.forget("weight", "bipartite")
    if sum(column.numeric for column in shape.columns[:20]) > 3:
        findings.doubt(text, "correlations between the rows", format="measurements")
    else:
        findings.doubt(text)
