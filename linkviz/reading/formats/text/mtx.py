"""Matrix Market, in coordinate or array form."""

import re
from array import array

import numpy as np

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.draft import (
    Draft,
    check_counts,
    finite_number,
    from_square,
    from_two_sides,
    numbered,
    pairs,
    whole_number,
)
from linkviz.reading.formats.decoding import lines
from linkviz.reading.formats.spec import COMMENTS, Format, starts_with
from linkviz.reading.opening import Content

_SURPLUS_COUNTED = 100_000  # entries past the promised number, for the message


def read_mtx(content: Content) -> Draft:
    text, options = content.text, content.options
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
    promised = height * width if dense else declared[0]
    check_counts(nodes=max(height, width), links=promised)

    ends, values = array("q"), array("d")
    bare_line = n_bare = 0  # entries without a value
    for line, words in rows:
        if len(values) > promised + _SURPLUS_COUNTED:
            raise InputError(f"Line {size_line:,} promises fewer entries than follow.")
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
        if len(words) == 2:
            bare_line, n_bare = bare_line or line, n_bare + 1
    if 0 < n_bare < len(values):
        raise InputError(f"Line {bare_line:,} has no value, but other entries have one.")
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
    if height != width or options.bipartite:
        notes.append("Rows and columns are two sides, so names start with L and R.")
        draft = from_two_sides(numbered(height, "L") + numbered(width, "R"), height, links, weights)
    elif mirrored:
        kept = None if (weights == 1).all() else weights
        draft = Draft(numbered(height), links, kept, directed=False)
    else:
        draft = from_square(numbered(height), links, weights)
    draft.notes[:0] = notes
    return draft


def _has_size_line(content: Content) -> bool:
    """Whether a file without a banner starts with rows, columns and the right count of entries."""
    size = re.match(COMMENTS + r"(\d+)[ \t]+\1[ \t]+(\d{1,18})\b", content.start)
    if size is None or content.source.suffix != ".mtx":
        return False
    return int(size[2]) == content.text.rstrip().count("\n", size.end())


FORMAT = Format(
    "mtx",
    "Matrix Market",
    read_mtx,
    marked=starts_with(r"\s*%+\s*MatrixMarket"),
    resembles=_has_size_line,
)
