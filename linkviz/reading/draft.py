"""What each format's reader hands over, and the checks that readers share."""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.options import WARNING, Findings, ReadOptions

MAX_NODES = 5_000_000
MAX_LINKS = 20_000_000

ASYMMETRY = f"{WARNING}the matrix is not symmetric"

_PIECE = 2**22


@dataclass
class Draft:
    """Links as the file lists them, loops and repeats included. A missing weight is NaN."""

    nodes: list[str]
    links: IntArray
    weights: FloatArray | None = None
    attributes: dict[str, list[Any]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # True if the file says that links run from source to target, False if it says that they have
    # no direction, and None if it does not say.
    directed: bool | None = None
    two_way: BoolArray | None = None  # in a directed file, the links that have no direction
    sides: IntArray | None = None  # 0 or 1 for each node, if the file declares them


def check_counts(*, nodes: int = 0, links: int = 0, so_far: bool = False) -> None:
    """`so_far` says that the counts are of the part that has been read."""
    for number, limit, noun in ((nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links or lines")):
        if number > limit:
            raise LimitError(
                f"It has {'at least ' * so_far}{number:,} {noun}, and the limit is {limit:,}. "
                "Load a part of the network."
            )


def check_listed_links(
    texts: Iterable[str], separator: str | None = None, leading: int = 1
) -> None:
    """Refuse quickly lines that each give some `leading` words and then a node's neighbours."""
    texts = list(texts)
    if sum(map(len, texts)) <= 2 * MAX_LINKS:
        return
    count = 0
    for text in texts:
        for start in range(0, len(text), _PIECE):
            piece = text[start : start + _PIECE]
            words = (
                piece.split() if not separator else piece.replace("\n", separator).split(separator)
            )
            count += len(words) - words.count("") - leading * (piece.count("\n") + 1)
            check_counts(links=count, so_far=True)


def numbered(count: int, prefix: str = "") -> list[str]:
    check_counts(nodes=count)
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def numbering() -> defaultdict[str, int]:
    """A dict that gives each new key the next number."""
    return defaultdict(itertools.count().__next__)


def pairs(ends: Sequence[int]) -> IntArray:
    return np.array(ends, dtype=np.int64).reshape(-1, 2)


def whole_number(text: str, line: int, what: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(f"Line {line:,}: {what} must be a whole number, not {text[:40]!r}.")
    return int(text)


def finite_number(value: Any, place: str) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{place}: the weight {str(value)[:40]!r} is not a finite number.")
    return number


def listed(names: Sequence[str], most: int = 4) -> str:
    shown = ", ".join(repr(name[:40]) for name in names[:most])
    return shown + (f" and {len(names) - most:,} more" if len(names) > most else "")


def choose_part(
    names: list[str], options: ReadOptions, findings: Findings, kind: str = "file"
) -> int:
    """Which of a file's several networks to read: the one asked for, or else the first."""
    # Inside a zip archive, the option may have been spent on choosing the file.
    spent = options.part is not None and bool(findings.parts)
    chosen = 0 if spent else _find_part(names, options.part or 1)
    if len(names) > 1 and not findings.parts:
        findings.parts, findings.detected["part"] = names, names[chosen]
    if len(names) > 1 and kind != "file":
        others = listed(names[:chosen] + names[chosen + 1 :])
        findings.notes.append(
            f"Read the {kind} {names[chosen][:40]!r}, and not {others}. Set the part for another."
        )
    return chosen


def _find_part(names: list[str], part: str | int) -> int:
    for spelling in (names, [name.rpartition("/")[2] for name in names]):
        if isinstance(part, str) and part.casefold() in (folded := [*map(str.casefold, spelling)]):
            return folded.index(part.casefold())
    if str(part) in numbered(len(names)):
        return int(part) - 1
    raise ParameterError(f"There is no part {part!r}. The file has: {listed(names, 12)}.")


def distinct_names(labels: Sequence[str], ids: Sequence[str], notes: list[str]) -> list[str]:
    """Keep nodes that share a label apart, by adding their ids."""
    uses = Counter(labels)
    repeated = [label for label, count in uses.items() if count > 1]
    names = list(labels)
    if repeated:
        notes.append(f"Added the id to labels that several nodes share: {listed(repeated)}.")
        taken = set(uses)
        for position, label in enumerate(labels):
            if uses[label] > 1:
                while names[position] in taken:
                    names[position] += f" ({ids[position]})"
                taken.add(names[position])
    return names


def from_matrix(matrix: Any, names: list[str] | None = None, *, two_sided: bool = False) -> Draft:
    """A scipy or numpy matrix, whose rows are numbered from 0 unless `names` are given.

    If it is not square, or `two_sided`, its rows are one side and its columns the other.
    """
    if matrix.ndim != 2 or matrix.dtype.kind not in "biuf":
        raise InputError("A matrix must have rows and columns of real numbers.")
    height, width = matrix.shape
    check_counts(nodes=max(height, width))
    check_counts(links=matrix.nnz if sparse.issparse(matrix) else int(np.count_nonzero(matrix)))
    if not sparse.issparse(matrix):
        filled = np.nonzero(matrix := np.asarray(matrix))
        matrix = sparse.coo_array((matrix[filled].astype(float), filled), shape=matrix.shape)
    entries = sparse.csr_array(matrix.astype(float))
    entries.sum_duplicates()
    notes = []
    if np.isinf(entries.data).any():
        raise InputError("The matrix holds an infinite value.")
    if missing := int(np.isnan(entries.data).sum()):
        notes.append(f"Read {counted(missing, 'missing value')} as no link.")
        entries.data = np.nan_to_num(entries.data)
    entries.eliminate_zeros()
    links, weights = np.column_stack(entries.tocoo().coords).astype(np.int64), entries.data
    if height != width or two_sided:
        if names is None:
            names = [f"L{row}" for row in range(height)] + [f"R{row}" for row in range(width)]
            notes.append("Rows and columns are two sides, so names start with L and R.")
        draft = from_two_sides(names, height, links, weights)
    else:
        draft = from_square(names or list(map(str, range(height))), links, weights)
    draft.notes[:0] = notes
    return draft


def from_two_sides(names: list[str], height: int, links: IntArray, weights: FloatArray) -> Draft:
    """Entries whose rows are the first `height` of the names, and whose columns are the rest."""
    sides = (np.arange(len(names)) >= height).astype(np.int64)
    attributes = {"side": ["right" if side else "left" for side in sides.tolist()]}
    kept = None if (weights == 1).all() else weights
    return Draft(names, links + np.array([0, height]), kept, attributes, sides=sides)


def from_square(names: list[str], links: IntArray, weights: FloatArray) -> Draft:
    """Links from a square matrix's non-zero entries, where a mirrored entry is no repeat."""
    matrix = sparse.csr_array((weights, links.T), shape=(len(names), len(names)))
    uneven = (matrix != matrix.T).nnz // 2
    upper, lower = (links[:, 0] < links[:, 1]).any(), (links[:, 0] > links[:, 1]).any()
    notes, directed = [], None
    if not uneven:
        keep = links[:, 0] <= links[:, 1]
        links, weights, directed = links[keep], weights[keep], False
    elif upper and lower:
        directed = True
        notes.append(
            f"{ASYMMETRY}: its two entries differ for "
            f"{counted(uneven, 'pair')} of nodes. Either entry makes a link."
        )
    else:
        notes.append("The matrix is not symmetric: only one triangle is filled.")
    kept = None if (weights == 1).all() else weights
    return Draft(names, links, kept, notes=notes, directed=directed)
