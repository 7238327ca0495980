"""LGL: a line "# node", then each of its neighbours on a line, with or without a weight."""

import math
import re
from array import array

import numpy as np

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft, check_counts, finite_number, numbering, pairs
from linkviz.reading.formats.decoding import lines
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content
from linkviz.reading.tables.cells import is_number


def read_lgl(content: Content) -> Draft:
    ids, ends, weights = numbering(), array("q"), array("d")
    source = None
    for line, row in lines(content.text):
        words = row.split(maxsplit=2)
        if len(words) == 2 and words[0] == "#":
            source = ids[words[1]]
        elif words:
            if source is None or len(words) > 2 or words[0] == "#":
                raise InputError(f"Line {line:,} is neither '# node' nor a neighbour under one.")
            ends.extend((source, ids[words[0]]))
            weights.append(finite_number(words[1], f"Line {line:,}") if words[1:] else math.nan)
        check_counts(nodes=len(ids), so_far=True)
    given = None if np.isnan(weights).all() else np.array(weights)
    return Draft(list(ids), pairs(ends), given, directed=False)


def _resembles(content: Content) -> bool:
    """A list of links under one-word comments looks much the same."""
    if not re.match(r"\s*+# \S++[ \t]*+\n", content.start) or content.columns_chosen:
        return False
    heads, neighbours, head, weighted = set(), set(), "", False
    for words in filter(None, map(str.split, content.start.rpartition("\n")[0].split("\n"))):
        if len(words) == 2 and words[0] == "#":
            heads.add(head := words[1])
        elif len(words) > 2 or words[0] == head or not all(map(is_number, words[1:])):
            return False
        else:
            neighbours.add(words[0])
            weighted = weighted or len(words) == 2
    plain = not weighted and not re.search("[,;|]", "".join(neighbours))
    hinted = content.source.suffix == ".lgl"
    return hinted or (len(heads) > 1 and (plain or not heads.isdisjoint(neighbours)))


FORMAT = Format("lgl", "LGL", read_lgl, resembles=_resembles)
