"""Cytoscape's SIF: a node, a type of link, and any number of targets."""

from array import array

import numpy as np

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.draft import Draft, check_counts, check_listed_links, listed, numbering, pairs
from linkviz.reading.formats.decoding import lines
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content
from linkviz.reading.tables.cells import name_warnings, tidy_name
from linkviz.reading.tables.headings import find_ends, find_twins
from linkviz.reading.tables.links.ends import is_type_column, reads_as_sif
from linkviz.reading.tables.links.names import sorted_names


def read_sif(content: Content) -> Draft:
    text, options, findings = content.text, content.options, content.findings
    separator = options.separator or ("\t" if "\t" in text else " ")
    findings.detected["separator"] = separator
    check_listed_links([text], None if separator == " " else separator, leading=2)
    ids = numbering()
    ends = array("q")
    kinds: dict[str, None] = {}
    lone = skipped = 0
    for line, row in lines(text):
        cells = row.split() if separator == " " else row.split(separator)
        if not (cells := list(filter(None, map(str.strip, cells)))):
            continue
        commented = options.comments is not False and row.startswith(("# ", "```"))
        if line <= (options.skip_rows or 0) or commented:
            skipped += 1
            continue
        if len(cells) == 2:
            raise InputError(
                f"Line {line:,} has two values, but SIF needs a node, a type and a target. "
                "If this is a list of pairs, set the format to edges."
            )
        source = ids[cells[0]]
        if len(cells) > 1:
            kinds[cells[1]] = None
        elif kinds.keys() & row.split()[1:-1]:
            raise InputError(
                f"Line {line:,} is separated by spaces, but a tab anywhere in SIF makes tabs the "
                "only separator. Use one kind, or set the separator to space."
            )
        else:
            lone += 1
        for cell in cells[2:]:
            ends.extend((source, ids[cell]))
        check_counts(nodes=len(ids), links=len(ends) // 2, so_far=True)

    names = [tidy_name(spelling) for spelling in ids]
    nodes = sorted_names(set(names))
    index = {name: position for position, name in enumerate(nodes)}
    notes = [
        f"The second column is the type of link, and all types count: {listed(list(kinds))}.",
    ]
    if skipped:
        notes.append(f"Skipped {counted(skipped, 'comment or title line')}.")
    if lone:
        notes.append(f"Kept the lone node on {counted(lone, 'line')}.")
    links = np.array([index[name] for name in names], dtype=np.int64)[pairs(ends)]
    return Draft(nodes, links, notes=[*notes, *name_warnings(nodes)])


def _resembles(content: Content) -> bool:
    if content.columns_chosen or content.options.header or not content.start:
        return False
    rows = [cells for _, cells in content.table.head]
    if content.table.separator not in (" ", "\t") or not rows:
        return False
    headed = find_ends(rows[0]) or (find_twins(rows[0]) and not is_type_column(rows))
    mostly_pairs = sum(len(row) == 2 for row in rows) > len(rows) / 2
    if headed or mostly_pairs:
        return False
    return content.source.suffix == ".sif" or reads_as_sif(rows)


FORMAT = Format(
    "sif", "SIF", read_sif, ("separator", "skip_rows", "comments"), resembles=_resembles
)
