"""Python's own networks: networkx and igraph graphs, DataFrames, matrices, pairs and triples."""

import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import natural_key
from linkviz.reading.draft import Draft, check_counts, distinct_names, from_matrix, listed
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder, id_text
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.tables.links.edges import read_edges
from linkviz.reading.tables.links.measurements import from_measurements
from linkviz.reading.tables.workbook import SheetTable

_EXPECTED = (
    "Expected a Network, a path, a networkx or igraph graph, a DataFrame, a matrix, or pairs of "
    "names"
)


def read_object(thing: Any, options: ReadOptions, findings: Findings) -> tuple[Draft, str]:
    """The Draft, and a name for the network."""
    if is_instance(thing, "networkx", "Graph"):
        return _from_networkx(thing, options, findings), str(thing.name or "network")
    if is_instance(thing, "igraph", "Graph"):
        name = thing["name"] if "name" in thing.attributes() else None
        return _from_igraph(thing, options, findings), str(name or "network")
    if is_instance(thing, "pandas", "DataFrame"):
        return _from_frame(thing, options, findings), "network"
    _refuse_options(options, ())
    if sparse.issparse(thing) or _is_dense_matrix(thing):
        return from_matrix(thing, two_sided=bool(options.bipartite)), "network"
    if is_instance(thing, "networkx.classes.reportviews", "OutEdgeView"):
        thing = thing.data()  # graph.edges is a mapping, and a multigraph's ends in keys
    if isinstance(thing, Iterable) and not isinstance(thing, bytes | bytearray | Mapping):
        return _from_rows(thing), "network"
    raise InputError(f"{_EXPECTED}, not {type(thing).__name__}.")


def is_instance(thing: Any, library: str, kind: str) -> bool:
    """Without importing the library: its object cannot exist unless it is loaded."""
    return isinstance(thing, getattr(sys.modules.get(library), kind, ()))


def _refuse_options(options: ReadOptions, taken: tuple[str, ...]) -> None:
    of_files = ("format", "encoding", "part", "sheet", "separator", "skip_rows", "comments")
    of_columns = ("header", "source", "target", "decimal", *BUILDER_OPTIONS)
    if unused := [n for n in options.changed() if n in of_files + of_columns and n not in taken]:
        raise ParameterError(f"{listed(unused)} cannot apply to this kind of object.")


def _graph_builder(directed: bool, options: ReadOptions, findings: Findings) -> Builder:
    _refuse_options(options, BUILDER_OPTIONS)
    builder = Builder(options, findings, unit="Entry")
    builder.directed, builder.weight_names = directed, ("weight",)
    return builder


def _from_networkx(graph: Any, options: ReadOptions, findings: Findings) -> Draft:
    """A node is its own name, whatever label it carries, so that results can be looked up."""
    options = replace(options, label=options.label or "id")
    builder = _graph_builder(graph.is_directed(), options, findings)
    names = {node: str(node) for node in graph}
    for number, (node, values) in enumerate(graph.nodes(data=True), 1):
        builder.node(names[node], {str(key): value for key, value in values.items()}, number)
    for number, (source, target, values) in enumerate(graph.edges(data=True), 1):
        values = {str(key): value for key, value in values.items()}
        builder.link(names[source], names[target], values, number)
    return builder.finish()


def _from_igraph(graph: Any, options: ReadOptions, findings: Findings) -> Draft:
    label = options.label or ("name" if "name" in graph.vs.attributes() else "id")
    builder = _graph_builder(graph.is_directed(), replace(options, label=label), findings)
    for vertex in graph.vs:
        builder.node(vertex.index, vertex.attributes(), vertex.index + 1)
    for edge in graph.es:
        builder.link(edge.source, edge.target, edge.attributes(), edge.index + 1)
    return builder.finish()


def igraph_names(graph: Any) -> list[str]:
    """The names that `read_object` gives to an igraph graph's vertices."""
    numbers = [str(vertex) for vertex in range(graph.vcount())]
    given = graph.vs["name"] if "name" in graph.vs.attributes() else numbers
    names = [
        at if name in (None, "") else str(name) for name, at in zip(given, numbers, strict=True)
    ]
    return distinct_names(names, numbers, [])


def _from_frame(frame: Any, options: ReadOptions, findings: Findings) -> Draft:
    """A matrix if its rows are named and its cells are numbers, and otherwise an edge table."""
    _refuse_options(options, ("source", "target", "weight", "decimal"))
    if options.correlation or options.transpose is not None:
        numbers = frame.select_dtypes("number")
        numbers = numbers.T if options.transpose else numbers
        values = numbers.to_numpy(float, na_value=np.nan)
        return from_measurements(list(map(str, numbers.index)), values, options, findings)
    rows, columns = [str(name) for name in frame.index], [str(name) for name in frame.columns]
    numeric = all(kind.kind in "biuf" for kind in frame.dtypes)
    if numeric and options.source is options.target is options.weight is None:
        numbered = frame.index.dtype.kind in "iu"
        if sorted(rows) == sorted(columns) and len(set(rows)) == len(rows):
            matrix = frame.set_axis(columns, axis=1)[rows].to_numpy(float, na_value=0)
            if not numbered or _is_dense_matrix(matrix):
                return from_matrix(matrix, rows)
        elif not numbered and frame.index.nlevels == 1 and not set(rows) & set(columns):
            return from_matrix(frame.to_numpy(float, na_value=0), rows + columns, two_sided=True)
    if frame.index.nlevels == 2:  # as groupby and stack leave it
        frame = frame.reset_index(allow_duplicates=True)
    check_counts(links=len(frame))
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    headed = any(isinstance(name, str) for name in frame.columns)
    heading = [[str(name) for name in frame.columns]] if headed else []
    table = SheetTable(heading + cells, replace(options, header=headed, comments=False))
    return read_edges(table, findings)


def _is_dense_matrix(thing: Any) -> bool:
    """Two or three links look like a square too, but seldom have an empty diagonal."""
    if not isinstance(thing, np.ndarray) or thing.ndim != 2 or thing.dtype.kind not in "biuf":
        return False
    height, width = thing.shape
    return width > 3 or (height == width and not thing.diagonal().any())


def _from_rows(rows: Iterable[Any]) -> Draft:
    ends: list[str] = []
    weights: list[float] = []
    if isinstance(rows, np.ndarray):
        rows = rows.tolist() if rows.ndim else [rows.item()]
    for number, row in enumerate(rows, 1):
        whole = isinstance(row, Iterable) and not isinstance(row, str | bytes | Mapping)
        link = tuple(row) if whole else ()
        if len(link) not in (2, 3) or any(_is_missing(end) for end in link[:2]):
            raise InputError(
                f"{_EXPECTED} with or without a weight. Entry {number:,} is {row!r:.60}."
            )
        weight: Any = link[2] if len(link) == 3 else None
        weight = weight.get("weight") if isinstance(weight, Mapping) else weight
        if not (_is_missing(weight) or _is_finite(weight)):
            raise InputError(f"Entry {number:,}: the weight {weight!r:.40} is not a finite number.")
        ends += map(id_text, link[:2])
        weights.append(np.nan if _is_missing(weight) else float(weight))
        check_counts(links=number, so_far=True)
    nodes = sorted(set(ends), key=natural_key)
    index = {name: position for position, name in enumerate(nodes)}
    links = np.array([index[end] for end in ends], dtype=np.int64).reshape(-1, 2)
    return Draft(nodes, links, None if np.isnan(weights).all() else np.array(weights))


def _is_finite(value: Any) -> bool:
    return bool(abs(value) < 1e308) if issubclass(type(value), Real) else False


def _is_missing(value: Any) -> bool:
    if isinstance(value, float | np.floating):
        return bool(np.isnan(value))
    return value is None or type(value).__name__ == "NAType"
