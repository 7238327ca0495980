"""Reading a network from a file of any supported format."""

import re
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network, counted
from linkviz.core.result import Result
from linkviz.reading import sniff
from linkviz.reading.draft import Draft, check_counts, listed
from linkviz.reading.filters import FILTERS, refine
from linkviz.reading.formats.edges import read_edges
from linkviz.reading.formats.gml import read_gml
from linkviz.reading.formats.matrix import read_matrix
from linkviz.reading.formats.metis import read_metis
from linkviz.reading.formats.mtx import read_mtx
from linkviz.reading.formats.node_link import parse_json, read_node_link
from linkviz.reading.formats.pajek import read_pajek
from linkviz.reading.formats.sif import read_sif
from linkviz.reading.formats.xml_graphs import read_xml
from linkviz.reading.groups import within
from linkviz.reading.opening import open_content
from linkviz.reading.options import FORMATS, WARNING, Findings, ReadOptions
from linkviz.reading.saved import Analysis, is_analysis, restore_analysis
from linkviz.reading.source import File, Source, blaming, file_name, load
from linkviz.reading.tables.separators import separator_name
from linkviz.reading.tables.table import Table, TextTable

_READERS: dict[str, Callable[[str, ReadOptions, Findings], Draft]] = {
    "gml": read_gml,
    "graphml": read_xml,
    "gexf": read_xml,
    "pajek": read_pajek,
    "sif": read_sif,
    "metis": read_metis,
    "mtx": read_mtx,
}
_COMMON = ("format", "encoding", *FILTERS)
_TABULAR = ("sheet", "separator", "skip_rows", "comments", "header", "decimal")
_DECLARED = ("weight", "label")
# The options that each format takes, beside the common ones.
FORMAT_OPTIONS = {
    "edges": (*_TABULAR, "source", "target", "weight", "bipartite"),
    "matrix": _TABULAR,
    "gml": _DECLARED,
    "graphml": _DECLARED,
    "gexf": _DECLARED,
    "json": _DECLARED,
    "pajek": ("label",),
    "sif": ("separator", "skip_rows", "comments"),
    "metis": (),
    "mtx": ("bipartite",),
}

Opened = tuple[Network, Result | None, dict[str, frozenset[str]] | None]


def read_network(file: File, **options: Any) -> Network:
    """Read a path or an open file. `notes` on the network says what was detected and changed.

    Each option overrides a guess: `format`, `encoding`, `sheet`, `separator`, `skip_rows`,
    `comments`, `header`, `source`, `target`, `weight`, `decimal`, `bipartite`, `label`. Sheets and
    columns go by name, or by number from 1. Then `min_weight`, `ignore_weights` and
    `largest_component` apply, in that order.

    >>> from io import StringIO
    >>> network = read_network(StringIO("Source;Target;Weight\\n007;7;0,5\\n7;NA;2"))
    >>> network.nodes, network.weights.tolist()
    (('007', '7', 'NA'), [0.5, 2.0])
    """
    return open_any(file, ReadOptions.checked(options))[0]


def open_any(
    file: File, options: ReadOptions | None = None, findings: Findings | None = None
) -> Opened:
    """A network, with its result and reference groups if the file is a saved analysis."""
    options, findings = options or ReadOptions(), findings or Findings()
    result: Result | None
    with blaming(file):
        source = load(file)
        content = _read(source, file_name(file), options, findings)
        if isinstance(content, Analysis):
            whole, result, reference = content
        else:
            whole = _build(content, PurePosixPath(source.name), options, findings)
            result = reference = None
    network = refine(whole, options)
    # A saved result belongs to the network as it was saved.
    if result is None or network is not whole:
        result, network.origin = None, options.as_call("read_network", file_name(file))
    return network, result, within(reference, network) if reference else None


def _read(source: Source, path: str, options: ReadOptions, findings: Findings) -> Draft | Analysis:
    content = open_content(source, options, findings)
    name = options.format
    if isinstance(content, str):
        # A Markdown code fence round pasted text; its lines stay, so that numbers do too.
        if fenced := re.fullmatch(r"\s*+```\w*+(\n.*\n)```\s*+", content, re.DOTALL):
            content = fenced[1]
            findings.notes.append("Left out the code fence round the text.")
        name = name or sniff.marked_format(content, source.suffix)
    elif name not in (None, "edges", "matrix"):
        raise ParameterError(f"A workbook holds edges or a matrix, not {FORMATS[name]}.")
    if name in (None, "edges", "matrix"):
        table = TextTable(content, options) if isinstance(content, str) else content
        findings.preview = table.head
        findings.detected["separator"] = table.separator
        name = name or sniff.table_format(table, source.suffix)
        if name != "sif":
            _announce(name, options, findings, table)
            return (read_edges if name == "edges" else read_matrix)(table, findings)
    assert name is not None
    assert isinstance(content, str)
    _announce(name, options, findings)
    if name != "json":
        return _READERS[name](content, options, findings)
    document = parse_json(content)
    if is_analysis(document):
        findings.saved = True
        return restore_analysis(document, path)
    return read_node_link(document, options, findings)


def _announce(
    name: str, options: ReadOptions, findings: Findings, table: Table | None = None
) -> None:
    findings.detected["format"] = name
    facts = [f"Format: {FORMATS[name]}"]
    if encoding := findings.detected.get("encoding"):
        facts.append(f"encoding: {encoding}")
    if table and table.separator:
        facts.append(f"separator: {separator_name(table.separator)}")
    findings.notes.insert(0, "; ".join(facts) + ".")
    if unused := [key for key in options.changed() if key not in _COMMON + FORMAT_OPTIONS[name]]:
        raise ParameterError(
            f"The format is {FORMATS[name]}, to which {listed(unused)} cannot apply. "
            "Leave it out, or set the format."
        )


def _build(draft: Draft, name: PurePosixPath, options: ReadOptions, findings: Findings) -> Network:
    check_counts(nodes=len(draft.nodes), links=len(draft.links))
    links, weights, notes = draft.links, draft.weights, [*findings.notes, *draft.notes]
    if weights is not None and (missing := int(np.isnan(weights).sum())):
        if missing == len(weights):
            weights = None
            notes.append("No link has a weight.")
        elif options.min_weight is None:
            weights = np.nan_to_num(weights, nan=1.0)
            notes.append(f"Gave weight 1 to {counted(missing, 'link')} without a weight.")
        else:
            links, weights = links[~np.isnan(weights)], weights[~np.isnan(weights)]
            notes.append(f"Dropped {counted(missing, 'link')} without a weight to compare.")
    unfiltered = options.min_weight is None
    if weights is not None and unfiltered and (low := int((weights <= 0).sum())):
        notes.append(
            f"{WARNING}kept {counted(low, 'link')} of weight 0 or less. "
            "A minimum weight leaves such links out."
        )
    if re.search("[\ud800-\udfff]", "".join(draft.nodes)):
        raise InputError("A name holds half of a Unicode character (a lone surrogate).")
    # KONECT calls its files out.NAME.
    title = name.suffix[1:] if name.stem == "out" and len(name.suffix) > 8 else name.stem
    network = Network(
        draft.nodes, links, weights=weights, attributes=draft.attributes, name=title, notes=notes
    )
    if network.n_links == 0:
        raise InputError(f"It holds no links between two nodes. {' '.join(network.notes)}")
    return network
