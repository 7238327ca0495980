"""METIS: a line of counts, then each node's neighbours on a line of its own."""

import re
from array import array
from collections.abc import Iterator

import numpy as np

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft, check_counts, finite_number, numbered, pairs, whole_number
from linkviz.reading.formats.decoding import lines
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content

_HEADER = re.compile(r"\s*\d{1,18}\s+\d{1,18}(\s+[01]{1,3}(\s+\d{1,4})?)?\s*", re.ASCII)


def _resembles(content: Content) -> bool:
    """An edge list can start the same way, so the whole file has to agree with its first line."""
    text = content.start and content.text
    rows = _rows(text)
    _, first = next(rows, (0, ""))
    if not _HEADER.fullmatch(first):
        return False
    widths = {len(row.split()) for (_, row), _ in zip(rows, range(200), strict=False)} - {0}
    if content.source.suffix in (".graph", ".metis") and len(widths) > 1:
        return True
    # Spare the full reading where there are too few lines, or far too many.
    if not 0 < int(first.split()[0]) <= text.count("\n") + 1:
        return False
    try:
        return len(read_metis(content).links) > 0
    except InputError:
        return False


def read_metis(content: Content) -> Draft:
    text = content.text
    rows = _rows(text)
    start, first = next(rows, (1, ""))
    if not _HEADER.fullmatch(first):
        raise InputError(f"Line {start:,} should give the numbers of nodes and links.")
    n_nodes, n_links, style, n_node_weights = (*map(int, first.split()), 0, 0)[:4]
    check_counts(nodes=n_nodes, links=n_links)
    weighted = style % 10
    skipped = style // 100 + style // 10 % 10 * max(n_node_weights, 1)

    ends, values = array("q"), array("d")
    node = -1
    for node, (line, row) in enumerate(rows):
        words = row.split()[skipped:]
        if words and node >= n_nodes:
            raise InputError(f"Line {line:,} is past the {n_nodes:,} nodes of line {start}.")
        if weighted:
            if len(words) % 2:
                raise InputError(f"Line {line:,} has a neighbour without a weight.")
            values.extend(finite_number(word, f"Line {line}") for word in words[1::2])
        for word in words[:: 1 + weighted]:
            neighbour = whole_number(word, line, "a neighbour")
            if not 1 <= neighbour <= n_nodes:
                raise InputError(f"Line {line:,}: nodes run from 1 to {n_nodes:,}, not to {word}.")
            ends.extend((node, neighbour - 1))
        if len(ends) > 4 * n_links:
            break
    links = pairs(ends)
    forward, backward = np.sort(links @ [n_nodes, 1]), np.sort(links @ [1, n_nodes])
    keep = links[:, 0] <= links[:, 1]
    if n_links not in (keep.sum(), len(links) / 2) or (forward != backward).any():
        raise InputError(
            f"Line {start} promises {n_links:,} links, each listed from both ends, but the "
            f"{len(links):,} neighbours on {node + 1:,} lines do not match that."
        )
    notes = [f"Line {start} gives the counts; nodes are numbered from 1."]
    if skipped:
        notes.append("Ignored the sizes and weights of nodes.")
    weights = np.array(values)[keep] if weighted else None
    return Draft(numbered(n_nodes), links[keep], weights, notes=notes, directed=False)


def _rows(text: str) -> Iterator[tuple[int, str]]:
    """After the first line, a blank one is a node without neighbours."""
    started = False
    for line, row in lines(text):
        if not row.startswith("%") and (started or row.strip()):
            started = True
            yield line, row


FORMAT = Format("metis", "METIS", read_metis, resembles=_resembles)
