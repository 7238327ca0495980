"""A network of correlations from a table of measurements, such as genes by samples."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray
from linkviz.core.errors import InputError, LimitError
from linkviz.core.network import counted
from linkviz.reading.draft import MAX_LINKS, Draft, distinct_names, listed, numbered
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.tables.cells import Numbers, name_warnings, tidy_name
from linkviz.reading.tables.links.frame import find_frame, is_value
from linkviz.reading.tables.links.thinning import Thinner
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.table import Table

MAX_ROWS = 30_000
MAX_VALUES = 30_000_000

_LEAST_SAMPLES = 3
_FEW_SAMPLES = 8
_LINKS_PER_NODE = 5  # what the automatic threshold aims at: ten neighbours on average
_BLOCK_CELLS = 500_000


def read_measurements(table: Table, findings: Findings) -> Draft:
    options = table.options
    labels, samples, values = _read_values(table, findings)
    if options.transpose:
        labels, values = samples, values.T
    nouns = ("column", "row") if options.transpose else ("row", "column")
    if options.format is None:
        findings.doubt(
            f"this is read as measurements, and its {nouns[0]}s are linked where they correlate.",
            f"correlations between the {nouns[1]}s",
            transpose=not options.transpose,
            format="measurements",
        )
        if values.shape[1] < 8 and not np.nan_to_num(values % 1).any(axis=0).all():
            text = "two of its columns could be the ends of links."
            findings.doubt(text, "an edge table", only_if_other=True, format="edges")
        if np.nanmin(values, initial=0) == 0 and (values == 0).mean() > 0.05:
            findings.doubt(
                "the values could be links between rows and columns.",
                "two sides",
                only_if_other=True,
                format="matrix",
            )
    return from_measurements(labels, values, options, findings, nouns)


def from_measurements(
    labels: list[str],
    values: FloatArray,
    options: ReadOptions,
    findings: Findings,
    nouns: tuple[str, str] = ("row", "column"),
) -> Draft:
    """Link the rows of `values` that correlate. NaN is a missing value."""
    (size, samples), notes = values.shape, findings.notes
    if size > MAX_ROWS:
        raise LimitError(
            f"It has {size:,} {nouns[0]}s to correlate, and the limit is {MAX_ROWS:,}. Keep those "
            "that vary most."
        )
    if samples < _LEAST_SAMPLES or size < 2:
        raise InputError(
            f"Correlations need at least 2 {nouns[0]}s of {_LEAST_SAMPLES} numbers, but this has "
            f"{size:,} of {samples:,}."
        )
    ids = numbered(size)
    names = distinct_names([a or b for a, b in zip(labels, ids, strict=True)], ids, notes)
    kind = options.correlation or "pearson"
    options = replace(options, negative=options.negative or "drop")
    findings.detected.update(correlation=kind, negative=options.negative)
    notes.append(
        f"Weights are {kind.capitalize()} correlations between {counted(size, nouns[0])}, over "
        f"{counted(samples, nouns[1])}."
        + (" Negative ones make no link." if options.negative == "drop" else "")
    )
    if samples < _FEW_SAMPLES:
        findings.doubt(f"over only {samples} {nouns[1]}s, high correlations often arise by chance.")
    standard = _standardised(_ranks(values) if kind == "spearman" else values, names, notes)

    choosing = not options.chooses_by_weight
    if choosing:
        with progress.part(0, 0.5):
            options = _with_threshold(standard, options, findings)
    with progress.part(0.5 * choosing, 1):
        draft = _strong_pairs(standard, names, options, findings)
    draft.notes += name_warnings(names)
    return draft


def _read_values(table: Table, findings: Findings) -> tuple[list[str], list[str], FloatArray]:
    """The labels of the rows and of the columns, and the numbers."""
    frame = find_frame(table)
    findings.detected["header"] = frame.above is not None
    top = [row[frame.beside :] for row in frame.rows(table)]
    samples = frame.above or numbered(frame.size)
    numeric = [
        column
        for column in range(frame.size)
        if 2 * sum(column >= len(row) or is_value(row[column]) for row in top[:40]) > len(top[:40])
    ]
    if len(numeric) < frame.size:
        others = sorted(set(range(frame.size)) - set(numeric))
        findings.notes.append(f"Ignored the text in {listed([samples[c] for c in others])}.")
    numbers, width = Numbers(table.options.decimal, noun="value"), frame.beside + frame.size
    rows, labels, blocks = (
        islice(table.rows(), frame.start, None),
        [],
        [np.zeros((0, len(numeric)))],
    )
    while numeric and (block := list(islice(rows, max(_BLOCK_CELLS // width, 1)))):
        for line, row in block:
            if len(row) < width or trimmed(row[width:]):
                raise InputError(
                    f"Line {line:,} has {counted(len(trimmed(row)), 'value')}, but the table has "
                    f"{width:,} columns."
                )
        cells = [row[frame.beside + column] for _, row in block for column in numeric]
        lines = np.repeat([line for line, _ in block], len(numeric))
        blocks.append(numbers.read(cells, lines.item).reshape(len(block), -1))
        labels += [tidy_name(row[frame.beside - 1]) if frame.beside else "" for _, row in block]
        if len(labels) * len(numeric) > MAX_VALUES:
            raise LimitError(f"It has more than the limit of {MAX_VALUES:,} measurements.")
    findings.notes += numbers.notes() + table.notes()
    return labels, [samples[column] for column in numeric], np.concatenate(blocks)


def _ranks(values: FloatArray) -> FloatArray:
    import pandas as pd

    return pd.DataFrame(values).rank(axis=1).to_numpy()


def _standardised(values: FloatArray, names: list[str], notes: list[str]) -> FloatArray:
    """Rows of mean 0 and length 1, whose products are correlations. A constant row is all 0."""
    absent = np.isnan(values)
    if absent.any():
        notes.append(
            f"Each pair is compared where both have a value; {int(absent.sum()):,} are missing."
        )
    flat = ~(np.fmax.reduce(values, axis=1) > np.fmin.reduce(values, axis=1))
    if flat.any():
        constant = [names[row] for row in np.flatnonzero(flat)]
        notes.append(f"These do not vary, and so have no links: {listed(constant)}.")
    varying = values[~flat] / np.nanmax(np.abs(values[~flat]), axis=1, keepdims=True)
    varying -= np.nanmean(varying, axis=1, keepdims=True)
    standard = np.zeros(values.shape)
    standard[~flat] = varying / np.sqrt(np.nansum(varying**2, axis=1, keepdims=True))
    return standard


def _correlations(standard: FloatArray) -> Iterator[tuple[int, FloatArray]]:
    """Each row's correlations with all rows, and 0 with itself."""
    size, absent = len(standard), np.isnan(standard)
    gaps, filled = absent.any(), np.nan_to_num(standard)
    present, squares = ((~absent).astype(float), filled**2) if gaps else (filled, filled)
    step = max(_BLOCK_CELLS // size, 1)
    for start in range(0, size, step):
        progress.report(start / size, "Correlating")
        rows = slice(start, start + step)
        block = filled[rows] @ filled.T
        if gaps:
            shared = present[rows] @ present.T
            own, others = filled[rows] @ present.T, present[rows] @ filled.T
            count = np.maximum(shared, 1)
            own_spread = squares[rows] @ present.T - own**2 / count
            others_spread = present[rows] @ squares.T - others**2 / count
            usable = (shared >= _LEAST_SAMPLES) & (np.minimum(own_spread, others_spread) > 1e-12)
            scale = np.sqrt(np.where(usable, own_spread * others_spread, np.inf))
            block = (block - own * others / count) / scale
        # Rounding makes a pair's two figures equal, and lets 0.8 reach a threshold of 0.8.
        for row, found in enumerate(np.clip(block, -1, 1).round(10), start):
            found[row] = 0
            yield row, found


def _with_threshold(standard: FloatArray, options: ReadOptions, findings: Findings) -> ReadOptions:
    thinner = Thinner(options, whole_rows=True)
    for _, row in _correlations(standard):
        thinner.keep(row)
    if thinner.histogram() is None:
        raise InputError("No two rows correlate" + " positively." * (options.negative == "drop"))
    size = len(standard)
    least = thinner.threshold_for(min(_LINKS_PER_NODE * size, size * (size - 1) // 6 + 1))
    name = "min_abs_weight" if options.negative == "keep" else "min_weight"
    findings.detected[name] = least
    findings.notes.append(
        f"Kept correlations from {least:g} up, a threshold chosen to give few links for each "
        "node. Set a minimum weight, or how many of the strongest to keep, to choose for yourself."
    )
    return ReadOptions.checked(options.changed() | {name: least})


def _strong_pairs(
    standard: FloatArray, names: list[str], options: ReadOptions, findings: Findings
) -> Draft:
    thinner, size = Thinner(options, whole_rows=True), len(standard)
    keys, weights, count = [], [], 0
    for node, row in _correlations(standard):
        others = np.flatnonzero(thinner.keep(row))
        others = others if thinner.ranks else others[others > node]
        keys.append(np.minimum(node, others) * size + np.maximum(node, others))
        weights.append(row[others])
        if (count := count + len(others)) > MAX_LINKS:
            raise LimitError(
                f"More than the limit of {MAX_LINKS:,} pairs pass. Raise the minimum weight."
            )
    findings.weight_histogram = thinner.histogram()
    if not count:
        raise InputError("No correlation reaches the threshold. Lower the minimum weight.")
    pairs, once = np.unique(np.concatenate(keys), return_index=True)
    links = np.column_stack(np.divmod(pairs, size))
    return Draft(names, links, np.concatenate(weights)[once], directed=False)
