"""Known groups from a file: node,group rows, or one group to a line."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network, counted, natural_key
from linkviz.reading.draft import listed
from linkviz.reading.opening import open_table
from linkviz.reading.options import WARNING, Findings, ReadOptions
from linkviz.reading.source import File, blaming
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import is_number, tidy_name
from linkviz.reading.tables.separators import separator_name, trimmed
from linkviz.reading.tables.table import Row, Table, TextTable

LAYOUTS = {"rows": "node,group rows", "lines": "one group to a line"}

_GROUP_HEADINGS = (
    *("community", "communities", "group", "groups", "groupid", "cluster", "class", "module"),
    *("modularityclass", "category", "complex", "membership", "partition", "faction", "gt"),
)


class Groups(dict[str, frozenset[str]]):
    """Each group's nodes, by the group's name. `notes` says how the file was read."""

    notes: list[str]


def read_groups(
    file: File,
    network: Network | None = None,
    *,
    layout: str | None = None,
    header: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
) -> Groups:
    """Read known groups, for `score`. For groups in a node attribute, use `network.groups(name)`.

    `layout` is "rows" (node,group; a node may repeat) or "lines" (one group to a line). Given a
    `network`, its names settle any doubt, and names that it lacks are left out and noted.

    >>> from io import StringIO
    >>> sorted(read_groups(StringIO("node,group\\na,x\\nb,x\\nb,y"))["x"])
    ['a', 'b']
    """
    if layout not in (None, *LAYOUTS):
        raise ParameterError(f"layout must be rows or lines, not {layout!r}.")
    options = ReadOptions.checked(
        {"header": header, "separator": separator, "encoding": encoding, "sheet": sheet}
    )
    known = None
    if network is not None:
        known = {tidy_name(node): node for node in network.nodes}
        known.update({node: node for node in network.nodes})

    def node_of(cell: str) -> str | None:
        return tidy_name(cell) if known is None else known.get(cell) or known.get(tidy_name(cell))

    findings = Findings()
    notes = findings.notes
    with blaming(file):
        table = open_table(file, options, findings)
        if known is not None and separator is None and isinstance(table, TextTable):
            table = _best_separated(table, node_of)
        rows = [(line, trimmed(cells)) for line, cells in table.rows()]
        if not rows:
            raise InputError("It holds no groups.")
        layout = layout or _guess_layout(rows, node_of if known else None)
        how = f", separated by {separator_name(table.separator)}" if table.separator else ""
        notes += [f"Read {LAYOUTS[layout]}{how}.", *table.notes()]
        if layout == "rows":
            memberships = _from_rows(rows, header, node_of if known else None, notes)
        else:
            numbered = enumerate(rows[bool(header) :], 1)
            memberships = [(c, str(n)) for n, (_, cells) in numbered for c in cells if c]
        return _gather(memberships, node_of, network, notes)


def within(
    groups: Mapping[str, frozenset[str]] | None, network: Network
) -> dict[str, frozenset[str]] | None:
    """The groups without the nodes that this network lacks; None if no node is left."""
    nodes = frozenset(network.nodes)
    kept = {name: inside for name, group in (groups or {}).items() if (inside := group & nodes)}
    return kept or None


def _best_separated(table: TextTable, node_of: Callable[[str], str | None]) -> Table:
    """Of the usual separators, the one under which most cells are names of nodes."""

    def matches(candidate: Table) -> int:
        try:
            return sum(node_of(cell) is not None for _, cells in candidate.head for cell in cells)
        except InputError:
            return -1

    others = [TextTable(table.text, replace(table.options, separator=mark)) for mark in "\t,; "]
    return max([table, *others], key=matches)


def _group_column(cells: list[str]) -> int | None:
    keys = [headings.key(cell) for cell in cells]
    return next((keys.index(name) for name in _GROUP_HEADINGS if name in keys), None)


def _header_row(rows: list[Row]) -> int | None:
    """The position of a row that plainly heads a column of groups, under any titles."""
    for position, (_, cells) in enumerate(rows[:12]):
        if len(cells) > 1 and _group_column(cells) is not None:
            later = {cell for _, row in rows[position + 1 :] for cell in row}
            return position if cells[_group_column(cells) or 0] not in later else None
    return None


def _guess_layout(rows: list[Row], node_of: Callable[[str], str | None] | None) -> str:
    if _header_row(rows) is not None:
        return "rows"
    widths = Counter(len(cells) for _, cells in rows)
    if max(widths) != 2:
        return "lines"
    pairs = [cells for _, cells in rows if len(cells) == 2]
    # Groups of two: every cell is a node, and the second column does not repeat as groups would.
    all_nodes = node_of is not None and all(node_of(cell) for pair in pairs for cell in pair)
    return "lines" if all_nodes and len({pair[1] for pair in pairs}) == len(pairs) else "rows"


def _from_rows(
    rows: list[Row],
    header: bool | None,
    node_of: Callable[[str], str | None] | None,
    notes: list[str],
) -> list[tuple[str, str]]:
    start = _header_row(rows) if header is not False else None
    if start is None and header is not False:
        titles = next((p for p, (_, cells) in enumerate(rows) if len(cells) > 1), 0)
        if header or _is_header(
            rows[titles][1], [cells for _, cells in rows[titles + 1 :]], node_of
        ):
            start = titles
    top = [] if start is None else rows[start][1]
    if start is not None:
        notes.append(f"Line {rows[start][0]} is the header.")
        rows = rows[start + 1 :]
    width = max(len(top), 2)
    for line, cells in rows:
        if len(cells) > width:
            raise InputError(
                f"Line {line:,} has {len(cells)} values, but the table has {width} columns. "
                "If each line is a group, set the layout to lines."
            )
    table = [cells + [""] * (width - len(cells)) for _, cells in rows]

    group = _group_column(top)
    candidates = [p for p in range(width) if p != group and (not top or top[p : p + 1] != [""])]
    node = candidates[0] if candidates else int(not group)
    if node_of is not None and candidates:
        node = max(candidates, key=lambda p: len({node_of(row[p]) for row in table} - {None}))
    if group is None:
        group = next((p for p in candidates if p != node), int(not node))
    notes.append(f"Nodes are in column {node + 1} and groups in column {group + 1}.")
    memberships = [(row[node], tidy_name(row[group])) for row in table if row[node] and row[group]]
    if lacking := len(table) - len(memberships):
        notes.append(f"Skipped {counted(lacking, 'row')} without a node or a group.")
    return memberships


def _is_header(
    first: list[str], rest: list[list[str]], node_of: Callable[[str], str | None] | None
) -> bool:
    if {cell for row in rest for cell in row} & set(first):
        return False
    if node_of is not None:
        return not any(map(node_of, first))
    numbered = all(is_number(row[-1]) for row in rest if row) and not is_number(first[-1])
    return headings.names_a_thing(first[0]) or (numbered and bool(rest))


def _gather(
    memberships: list[tuple[str, str]],
    node_of: Callable[[str], str | None],
    network: Network | None,
    notes: list[str],
) -> Groups:
    members: dict[str, set[str]] = {}
    unknown: dict[str, None] = {}
    for cell, group in memberships:
        if (node := node_of(cell)) is None:
            unknown[cell] = None
        else:
            members.setdefault(group, set()).add(node)
    if not members:
        if network is None or not unknown:
            raise InputError("It holds no groups.")
        raise InputError(
            f"None of its names is in the network. It has {listed(list(unknown))}; the network "
            f"has {listed(network.nodes)}."
        )
    if unknown:
        notes.append(
            f"{WARNING}left out {counted(len(unknown), 'name')} not in the network: "
            f"{listed(list(unknown))}."
        )
    groups = Groups({name: frozenset(members[name]) for name in sorted(members, key=natural_key)})
    covered = len(set().union(*members.values()))
    of_all = f"{covered:,} of {network.n_nodes:,} nodes" if network else counted(covered, "node")
    groups.notes = [*notes, f"Found {counted(len(groups), 'group')} over {of_all}."]
    return groups
