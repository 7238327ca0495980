"""The ways in which a file lays out groups of nodes, and telling them apart."""

from collections import Counter
from collections.abc import Iterator

from linkviz.core.errors import InputError
from linkviz.core.network import Network, counted
from linkviz.reading.draft import listed
from linkviz.reading.options import Findings
from linkviz.reading.tables.cells import FLAGS, MISSING, is_number, tidy_name
from linkviz.reading.tables.members import IsNode, heads_members, set_column
from linkviz.reading.tables.shape import Shape

LAYOUTS = {
    "rows": "node,group rows",
    "lines": "one group to a line",
    "named": "a group's name, then its members",
    "nodes": "a node, then its groups",
    "columns": "one group to a column",
    "matrix": "a column of 0 and 1 for each group",
    "labels": "one label for each node, in order",
}

Rows = list[list[str]]


def guess_layout(
    rows: Rows, shape: Shape, is_node: IsNode | None, network: Network | None, findings: Findings
) -> str:
    """`rows` are all the rows, and `shape` is what they would be as a table."""
    if network is not None and _are_labels(rows, network):
        return "labels"
    if max(map(len, rows)) == 1:
        return "lines"
    if shape.header is None:
        return _without_header(rows, is_node, network, findings)
    header, body = shape.header, shape.body
    if not body:
        return "rows"
    if is_indicator_matrix(shape):
        return "matrix"
    if sum(len(row) > len(header) for row in body) > len(body) / 10:
        return side_of_nodes(body, is_node)
    named = set_column(header) is not None or any(map(heads_members, header)) or not header[0]
    once_each = all(len(column.distinct) == len(column.filled) for column in shape.columns)
    all_nodes = is_node and _share([cell for row in body for cell in row], is_node) > 0.8
    return "columns" if all_nodes and once_each and not named else "rows"


def is_indicator_matrix(shape: Shape) -> bool:
    """Under a header, names and mostly columns that say only yes or no."""
    if not shape.header or set_column(shape.header) is not None:
        return False
    columns = shape.columns[:200]
    flags = sum(column.flags for column in columns)
    return flags > max(1, (sum(bool(column.filled) for column in columns) - 1) / 2)


def side_of_nodes(rows: Rows, is_node: IsNode | None) -> str:
    """Where each row starts with a key: whether the keys are the nodes, or what follows them."""
    firsts, rest = {row[0] for row in rows}, {cell for row in rows for cell in row[1:]}
    if is_node:
        firsts, rest = set(filter(is_node, firsts)), set(filter(is_node, rest))
    return "nodes" if len(firsts) > len(rest) else "named"


def _without_header(
    rows: Rows, is_node: IsNode | None, network: Network | None, findings: Findings
) -> str:
    widths = Counter(map(len, rows))
    firsts, rest = [row[0] for row in rows], [cell for row in rows for cell in row[1:] if cell]
    repeats = any(len(set(filled := list(filter(None, row)))) < len(filled) for row in rows)
    if max(widths) == 2:
        return "lines" if is_node and not repeats and _are_pairs(rows, is_node, network) else "rows"
    even = len(widths) == 1 and len(rows) > 1
    if even and repeats and all(cell in ("0", "1", "0.0", "1.0") for cell in rest):
        return "matrix"
    if even and _is_table(rows, is_node):
        return "rows"
    shares = (_share(firsts, is_node), _share(rest, is_node)) if is_node else (1, 1)
    if min(shares) < 0.3 and max(shares) > 2 * min(shares) + 0.3:
        return "nodes" if shares[0] > shares[1] else "named"
    if all(name.endswith(":") for name in firsts):
        return side_of_nodes([[row[0][:-1], *row[1:]] for row in rows], is_node)
    # Numbers can be nodes or groups, so only the pattern tells.
    if not all(map(str.isdecimal, rest)) or len(set(firsts)) < len(rows):
        return "lines"
    if len(rows) >= 1.5 * len(set(rest)) and len(rows) > 3:
        if even:
            findings.doubt("every column may hold a group.", LAYOUTS["nodes"], layout="nodes")
        return "rows" if even else "nodes"
    start = int(firsts[0]) if firsts[0] in ("0", "1") else 0
    if len(rows) < 2 or firsts != [str(start + row) for row in range(len(rows))]:
        return "lines"
    # Members in rising order may well start with 1, 2 and 3.
    rising = all(int(row[0]) < min(map(int, filter(None, row[1:])), default=10**9) for row in rows)
    if repeats or (is_node and not is_node(firsts[0])) or (len(rows) > 4 and not rising):
        return "named"
    layout, other = ("lines", "named")
    if not rising and set(firsts[1:]) <= set(rest):
        layout, other = other, layout
    text = "the lines start with rising numbers, which may be members or the groups' own."
    findings.doubt(text, LAYOUTS[other], layout=other)
    return layout


def _share(cells: list[str], is_node: IsNode) -> float:
    distinct = set(cells) - {""}
    return sum(map(is_node, distinct)) / max(len(distinct), 1)


def _are_pairs(rows: Rows, is_node: IsNode, network: Network | None) -> bool:
    """Groups of two: every cell is a node, and they are links or do not repeat as groups would."""
    pairs = [row for row in rows if len(row) == 2]
    if not all(is_node(cell) for pair in pairs for cell in pair):
        return False
    if len({pair[1] for pair in pairs}) == len(pairs):
        return True
    if network is None or not all(cell in network.index for pair in pairs for cell in pair):
        return False
    sources, targets = zip(*([network.index[cell] for cell in pair] for pair in pairs), strict=True)
    return bool(network.adjacency[list(sources), list(targets)].all())


def _is_table(rows: Rows, is_node: IsNode | None) -> bool:
    """Whether rows of one length have columns of different kinds, unlike lists of members."""
    columns = [list(column) for column in zip(*rows[:2000], strict=True)]
    if is_node:
        of_nodes = [_share(column, is_node) > 0.3 for column in columns]
        return any(of_nodes) and not all(of_nodes) and not all(of_nodes[1:])
    return any(is_number(cell) and not cell.isdecimal() for cell in columns[-1])


def _labels_of(rows: Rows) -> list[str]:
    """The labels, without Pajek's opening line or a heading over numbers."""
    if len(rows) == 1:
        return rows[0]
    titled = rows[0][0].startswith("*") or (not is_number(rows[0][0]) and is_number(rows[1][0]))
    body = rows[titled:]
    return [row[0] for row in body] if max(map(len, body)) == 1 else []


def _are_labels(rows: Rows, network: Network) -> bool:
    labels = _labels_of(rows)
    enough = len(labels) >= (network.n_nodes if len(rows) == 1 else network.n_nodes / 2)
    return enough and len(set(labels)) <= 0.7 * len(labels)


def in_node_order(count: int, network: Network | None, findings: Findings) -> list[str]:
    """The nodes that so many rows without names stand for."""
    if network is None:
        raise InputError("It names no nodes, so it can be read only beside its network.")
    for first in (1, 0):
        numbers = [str(first + row) for row in range(count)]
        if set(numbers).issuperset(network.nodes):
            findings.notes.append(f"The rows stand for the nodes {first} to {numbers[-1]}.")
            return numbers
    if count != network.n_nodes:
        raise InputError(
            f"It names no nodes, and has {counted(count, 'row')} for "
            f"{counted(network.n_nodes, 'node')}. Add a column of names."
        )
    findings.doubt(
        f"the file names no nodes, so its rows are taken in the network's order, from "
        f"{network.nodes[0][:40]!r} to {network.nodes[-1][:40]!r}. If that is not its own order, "
        "add a column of names."
    )
    return list(network.nodes)


def from_layout(
    layout: str,
    header: list[str] | None,
    rows: Rows,
    is_node: IsNode | None,
    network: Network | None,
    findings: Findings,
) -> Iterator[tuple[str, str]]:
    """Each member with each of its groups, in any layout but "rows"."""
    if layout == "labels":
        if not (labels := _labels_of(rows)):
            raise InputError("Labels must stand one to a line.")
        nodes = in_node_order(len(labels), network, findings)
        yield from ((n, label) for n, label in zip(nodes, labels, strict=True) if _given(label))
    elif layout == "matrix":
        yield from _from_matrix(header, rows, network, findings)
    elif layout == "columns":
        names = _group_names(header or [], max(map(len, rows)))
        yield from ((cell, names[p]) for row in rows for p, cell in enumerate(row) if cell)
    elif layout == "nodes":
        for node, *groups in rows:
            yield from ((node.removesuffix(":"), tidy_name(g)) for g in groups if _given(g))
    elif layout == "named":
        # GMT describes each set in its second cell.
        seconds = [row[1] for row in rows if len(row) > 2]
        described = is_node is not None and bool(seconds) and not any(map(is_node, seconds))
        for name, *members in rows:
            yield from ((m, tidy_name(name).removesuffix(":")) for m in members[described:] if m)
    else:
        yield from ((cell, str(n)) for n, row in enumerate(rows, 1) for cell in row if cell)


def _given(label: str) -> bool:
    return label.lower() not in MISSING


def _group_names(header: list[str], count: int) -> list[str]:
    padded = [*header, *[""] * count][:count]
    return [tidy_name(name) or str(number) for number, name in enumerate(padded, 1)]


def _from_matrix(
    header: list[str] | None, rows: Rows, network: Network | None, findings: Findings
) -> Iterator[tuple[str, str]]:
    width = max(map(len, rows))
    columns = [[row[p] if p < len(row) else "" for row in rows] for p in range(width)]
    flags = [
        p
        for p in range(len(rows) < 3, width)  # two ids could pass for 0 and 1
        if all(cell.lower() in FLAGS for cell in filter(_given, columns[p]))
    ]
    others = [p for p in range(width) if p not in flags]
    names = _group_names(header or [str(p + (0 in flags)) for p in range(width)], width)
    if others:
        own = max(others, key=lambda p: (heads_members(names[p]), len(set(columns[p]))))
        nodes = columns[own]
        if ignored := [names[p] for p in others if p != own]:
            findings.doubt(f"left out the columns {listed(ignored)}, which hold more than 0 and 1.")
    else:
        nodes = in_node_order(len(rows), network, findings)
    for p in flags:
        cells = zip(nodes, columns[p], strict=True)
        yield from ((node, names[p]) for node, cell in cells if FLAGS.get(cell.lower()))
