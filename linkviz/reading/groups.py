"""Known groups from a file: a table in any of several layouts, or JSON."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network, counted, natural_key
from linkviz.reading.draft import listed
from linkviz.reading.formats.json.parsing import parse_json
from linkviz.reading.opening import open_content
from linkviz.reading.options import WARNING, Column, Findings, MemberOptions
from linkviz.reading.read import read_network
from linkviz.reading.source import File, Source, blaming, load
from linkviz.reading.tables import doubts, members
from linkviz.reading.tables.cells import split_list, tidy_name
from linkviz.reading.tables.layouts import LAYOUTS, from_layout, guess_layout, side_of_nodes
from linkviz.reading.tables.members import IsNode, MemberHeaders, Words
from linkviz.reading.tables.separators import separator_name, trimmed
from linkviz.reading.tables.shape import find_shape
from linkviz.reading.tables.table import Table, TextTable
from linkviz.reading.tables.workbook import promise_of_members

WORDS = Words("node", "group")

_MOST_MEMBERS_IN_A_LINE = 10**7
_JSON = re.compile(r'\s*(\[\s*[\[\d"]|\{\s*")')

Memberships = Iterable[tuple[str, str]]  # a member as the file spells it, and its group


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
    node: Column | None = None,
    group: Column | None = None,
    split: str | bool | None = None,
    skip_rows: int | None = None,
    comments: bool | None = None,
) -> Groups:
    """Read known groups, for `score`. For groups in a node attribute, use `network.groups(name)`.

    Parameters
    ----------
    file : path or open file
        A table as text or a workbook, or JSON. It may be packed as .gz or .zip.
    network : Network or anything that `read_network` takes, optional
        Its names tell which cells are nodes; names that it lacks are left out and noted.
    layout : str, optional
        "rows" (node,group; a node may repeat), "lines" (one group to a line), "named" (a group's
        name, then its members), "nodes" (a node, then its groups), "columns" (one group to a
        column), "matrix" (a column of 0 and 1 for each group) or "labels" (one for each node, in
        order). By default the content decides.
    node, group : str or int, optional
        The columns of "rows", by heading or by number from 1.
    split : str or False, optional
        The mark between several names in one cell, or False to keep every cell whole.
    header, separator, encoding, sheet, skip_rows, comments : optional
        As for `read_network`.

    Returns
    -------
    dict
        Each group's nodes, by the group's name. Its `notes` say how the file was read.

    Examples
    --------
    >>> from io import StringIO
    >>> groups = read_groups(StringIO("name,age,clubs\\na,31,x\\nb,40,x;y\\nc,27,y"), group="clubs")
    >>> {name: sorted(nodes) for name, nodes in groups.items()}
    {'x': ['a', 'b'], 'y': ['b', 'c']}
    """
    roles = {"layout": layout, "node": node, "group": group, "split": split}
    of_file = {"separator": separator, "encoding": encoding, "sheet": sheet}
    of_rows = {"header": header, "skip_rows": skip_rows, "comments": comments}
    network = None if network is None else read_network(network)
    return find_groups(file, network, {**roles, **of_file, **of_rows}, Findings())


def find_groups(
    file: File, network: Network | None, given: Mapping[str, Any], findings: Findings
) -> Groups:
    """`read_groups`, filling in what a preview needs."""
    with blaming(file):
        source = load(file)

        def attempt(changes: dict[str, Any]) -> str:
            groups = _read(source, network, {**given, **changes}, Findings())
            if _are_singletons(groups):
                raise InputError("That is no better.")
            return _counts(groups, network)

        retry = attempt if len(source.data) <= doubts.MOST_BYTES_TO_RETRY else None
        try:
            groups = _read(source, network, given, findings)
        except InputError as error:
            raise doubts.explain(error, findings, retry) from None
    _judge(groups, network, findings, can_try=retry is not None)
    counts = _counts(groups, network)
    groups.notes = [*findings.notes, *doubts.settle(findings, retry, counts), f"Found {counts}."]
    return groups


def within(
    groups: Mapping[str, frozenset[str]] | None, network: Network
) -> dict[str, frozenset[str]] | None:
    """The groups without the nodes that this network lacks; None if no node is left."""
    nodes = frozenset(network.nodes)
    kept = {name: inside for name, group in (groups or {}).items() if (inside := group & nodes)}
    return kept or None


def _read(
    source: Source, network: Network | None, given: Mapping[str, Any], findings: Findings
) -> Groups:
    options = MemberOptions.checked(given, WORDS)
    if options.layout not in (None, *LAYOUTS):
        raise ParameterError(f"layout must be one of {', '.join(LAYOUTS)}, not {options.layout!r}.")
    content = open_content(source, options.table, findings, promise_of_members)
    names = _spellings(network)

    def node_of(cell: str) -> str | None:
        if network is None:
            return tidy_name(cell)
        return names.get(cell) or names.get(tidy_name(cell)) or names.get(cell.removesuffix(".0"))

    is_node = None if network is None else lambda cell: node_of(cell) is not None
    found = _from_json(content, options, is_node, network, findings)
    if found is None:
        table = _best_separated(content, options, is_node) if isinstance(content, str) else content
        found = _from_table(table, options, is_node, network, findings)
    return _gather(found, node_of, network, findings.notes)


def _spellings(network: Network | None) -> dict[str, str]:
    """The node that each name stands for. Nodes named by a label are known by their ids too."""
    if network is None:
        return {}
    ids = network.attributes.get("id", ())
    names = {str(key): node for key, node in zip(ids, network.nodes, strict=False)}
    if not names.keys().isdisjoint(set(network.nodes) - {n for k, n in names.items() if k == n}):
        names = {}  # one node's id is another's name
    return names | {tidy_name(node): node for node in network.nodes} | {n: n for n in network.nodes}


def _from_json(
    content: Table | str,
    options: MemberOptions,
    is_node: IsNode | None,
    network: Network | None,
    findings: Findings,
) -> Memberships | None:
    if not isinstance(content, str) or not _JSON.match(content):
        return None
    try:
        document = parse_json(content)
    except InputError:
        if content.lstrip().startswith("{"):
            raise
        return None  # perhaps a list to each line
    if isinstance(document, dict):
        keys = ("communities", "groups", "clusters", "modules", "partition", "membership")
        document = next((document[key] for key in keys if key in document), document)

    def cells(value: Any) -> list[str]:
        values = value if isinstance(value, list) else [value]
        if any(isinstance(item, dict | list) for item in values):
            raise InputError("JSON must hold a list of groups, or map groups or nodes to lists.")
        return [str(item) for item in values if item is not None]

    if isinstance(document, dict):
        rows = [[key, *cells(value)] for key, value in document.items()]
        layout = side_of_nodes(rows, is_node)
    else:
        rows = [cells(value) or [""] for value in document] if isinstance(document, list) else []
        layout = "lines" if rows and isinstance(document[0], list) else "labels"
    layout = findings.detected["layout"] = options.layout or layout
    layout = "nodes" if layout == "rows" else layout
    findings.notes.append(f"Read JSON as {LAYOUTS[layout]}.")
    return from_layout(layout, None, rows, is_node, network, findings) if rows else []


def _best_separated(text: str, options: MemberOptions, is_node: IsNode | None) -> Table:
    """Of the usual separators, the one under which most cells are names of nodes."""
    table = TextTable(text, options.table)
    if is_node is None or options.table.separator is not None:
        return table

    def matches(candidate: Table) -> int:
        try:
            rows = [cells for _, cells in candidate.head]
        except InputError:
            return -1
        widths = Counter(map(len, rows))
        usual = max(widths, key=widths.__getitem__, default=0)
        if candidate is table and usual > 1 and widths[usual] > max(1, 0.7 * len(rows)):
            # In an even table, a cell may list several nodes.
            return sum(max(is_node(cell), listed_nodes(cell)) for row in rows for cell in row)
        return sum(is_node(cell) for row in rows for cell in row)

    def listed_nodes(cell: str) -> int:
        return max(sum(map(is_node, split_list(cell, mark))) for mark in ",;| ")

    others = [TextTable(text, replace(options.table, separator=mark)) for mark in "\t,; "]
    return max([table, *others], key=matches)


def _from_table(
    table: Table,
    options: MemberOptions,
    is_node: IsNode | None,
    network: Network | None,
    findings: Findings,
) -> Memberships:
    findings.detected["separator"], findings.preview = table.separator, table.head
    rows = [trimmed(cells) for _, cells in table.rows()]
    if not rows:
        raise InputError("It holds no groups.")
    skipped = table.notes()
    shape = find_shape(table, MemberHeaders(is_node), _MOST_MEMBERS_IN_A_LINE)
    layout = options.layout or ("rows" if options.columns != (None, None) else None)
    if layout is None:
        titled = shape.header is None and max(map(len, rows)) == 2 and is_node is not None
        titles = shape.start if titled and is_node and not is_node(rows[0][0]) else 0
        layout = guess_layout(rows[titles:], shape, is_node, network, findings)
    elif layout != "rows" and options.columns != (None, None):
        raise ParameterError(f"Columns can be chosen only in the layout rows, not in {layout}.")
    findings.detected["layout"] = layout
    how = f", separated by {separator_name(table.separator)}" if table.separator else ""
    findings.notes += [f"Read {LAYOUTS[layout]}{how}.", *skipped]
    if layout == "rows":
        shape.width = max(shape.width, 2)
        shape.show(table, findings)
        findings.notes += shape.notes
        if options.layout is None and any(len(row) > shape.width for row in rows[shape.start :]):
            findings.doubt("", LAYOUTS["lines"], layout="lines")
        roles = members.find_roles(shape, is_node, options, WORDS, findings)
        return [found[:2] for found in members.memberships(table, shape, roles, WORDS, findings)]
    headed = shape.header is not None and (
        options.table.header or layout not in ("lines", "labels")
    )
    findings.detected["header"] = bool(headed)
    if headed:
        rows = rows[shape.start :]
        findings.notes += shape.notes
    header = shape.header if headed else None
    return from_layout(layout, header, rows, is_node, network, findings) if rows else []


def _gather(
    found: Memberships,
    node_of: Callable[[str], str | None],
    network: Network | None,
    notes: list[str],
) -> Groups:
    nodes_in: dict[str, set[str]] = {}
    unknown: dict[str, None] = {}
    for cell, group in found:
        if (node := node_of(cell)) is None:
            unknown[cell] = None
        else:
            nodes_in.setdefault(group, set()).add(node)
    if not nodes_in:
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
            + (" The file may count from 0 and the network from 1." * (list(unknown) == ["0"]))
        )
    return Groups({name: frozenset(nodes_in[name]) for name in sorted(nodes_in, key=natural_key)})


def _are_singletons(groups: Groups) -> bool:
    return len(groups) > 3 and sum(len(nodes) == 1 for nodes in groups.values()) > 0.9 * len(groups)


def _counts(groups: Groups, network: Network | None) -> str:
    covered = len(frozenset().union(*groups.values()))
    of_all = f"{covered:,} of {network.n_nodes:,} nodes" if network else counted(covered, "node")
    return f"{counted(len(groups), 'group')} over {of_all}"


def _judge(groups: Groups, network: Network | None, findings: Findings, *, can_try: bool) -> None:
    covered = len(frozenset().union(*groups.values()))
    if _are_singletons(groups):
        findings.doubt("nearly every group has one node. Check the layout and the columns.")
        for layout in ("lines", "named") if can_try else ():
            if layout != findings.detected["layout"] and not findings.detected.get("header"):
                text = "the file can be read in another layout."
                findings.doubt(text, LAYOUTS[layout], only_if_other=True, layout=layout)
    elif network is not None and covered < network.n_nodes / 10:
        findings.doubt(f"the groups hold only {covered:,} of the network's nodes.")
    elif len(groups) == 1 and network is not None and covered > 0.9 * network.n_nodes:
        findings.doubt("one group holds all the nodes. Check the separator and the columns.")
    first: dict[str, str] = {}
    for name in groups:
        if (other := first.setdefault(name.casefold(), name)) != name:
            findings.doubt(
                f"{other[:40]!r} and {name[:40]!r} look alike but are kept as two groups."
            )
            break
    if missing := [name for name in groups if name.lower() in ("na", "nan", "null", "n/a")]:
        findings.doubt(f"{missing[0]!r} is read as a group, but may mean none. If so, empty it.")
