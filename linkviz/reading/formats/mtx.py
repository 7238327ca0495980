"""Matrix Market, in coordinate or array form."""

from array import array

import numpy as np

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.draft import Draft, check_counts, finite_number, numbered, pairs, whole_number
from linkviz.reading.formats.matrix import from_entries
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import lines


def read_mtx(text: str, options: ReadOptions, findings: Findings) -> Draft:
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    if "complex" in banner:
        raise InputError("Line 1: a matrix of complex numbers is not a network.")
    mirrored = bool({"symmetric", "skew-symmetric", "hermitian"} & set(banner))
    dense = "array" in banner
    rows = ((line, words) for line, row in lines(text) if (words := row.split()))
    rows = ((line, words) for line, words in rows if words[0][0] != "%")
    size_line, words = next(rows, (1, []))
    if len(words) != 3 - dense:
        raise InputError(
            f"Line {size_line:,} should give the numbers of rows, columns and entries."
        )
    height, width, *declared = (whole_number(word, size_line, "a size") for word in words)
    check_counts(nodes=max(height, width), links=height * width if dense else declared[0])

    ends, values = array("q"), array("d")
    for line, words in rows:
        if dense:
            values.extend(finite_number(word, f"Line {line}") for word in words)
            continue
        try:
            row, column = int(words[0]), int(words[1])
        except (ValueError, IndexError):
            row = column = 0
        if not (1 <= row <= height and 1 <= column <= width):
            raise InputError(
                f"Line {line:,} should start with a row from 1 to {height:,} and a column from 1 "
                f"to {width:,}."
            )
        ends.extend((row - 1, column - 1))
        values.append(finite_number(words[2], f"Line {line}") if len(words) > 2 else 1.0)
    links, weights = pairs(ends), np.array(values)
    if dense:
        columns, places = np.indices((width, height)).reshape(2, -1)
        stored = places >= columns + ("skew-symmetric" in banner) if mirrored else places >= 0
        links = np.column_stack([places, columns])[stored]
    if len(weights) != (expected := len(links) if dense else declared[0]):
        raise InputError(
            f"Line {size_line:,} promises {expected:,} entries, but {len(weights):,} follow. "
            "The file may be cut short."
        )

    notes = [f"Line {size_line:,} gives the size; nodes are numbered from 1."]
    if not dense and (zeros := int((weights == 0).sum())):
        notes.append(f"Read {counted(zeros, 'entry', 'entries')} of 0 as no link.")
    links, weights = links[weights != 0], weights[weights != 0]
    kept = None if (weights == 1).all() else weights
    if height != width or options.bipartite:
        notes.append("Rows and columns are two sides, so names start with L and R.")
        names = numbered(height, "L") + numbered(width, "R")
        sides = {"side": ["left"] * height + ["right"] * width}
        return Draft(names, links + np.array([0, height]), kept, sides, notes)
    if mirrored:
        return Draft(numbered(height), links, kept, notes=notes)
    draft = from_entries(numbered(height), links, weights)
    draft.notes[:0] = notes
    return draft
