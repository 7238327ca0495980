"""Writing a result in the format of the next tool. Files number communities from 1."""

from __future__ import annotations

import io
import os
from collections.abc import Callable
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from linkviz.core.errors import LinkvizError, ParameterError
from linkviz.core.result import Result
from linkviz.export.objects import checked, to_linkage, to_pandas
from linkviz.export.saved import analysis_bytes
from linkviz.export.spreadsheets import csv_bytes, quoted, xlsx_bytes
from linkviz.methods.registry import get_method
from linkviz.reading.source import File, file_name

if TYPE_CHECKING:
    import pandas as pd


class Export(NamedTuple):
    title: str
    about: str
    endings: tuple[str, ...]  # of a file's name; the first is the one that the app uses
    make: Callable[[Result], bytes]
    needs_tree: bool = False


def write_result(result: Result, file: File, format: str | None = None) -> None:  # noqa: A002
    """Write to a path or a binary file, in the format that is named or that the name ends in.

    Formats: csv (memberships), links-csv, xlsx, txt, graphml, gexf, cytoscape, newick, linkage and
    analysis.
    """
    write_bytes(EXPORTS[choose_export(file, format, checked(result).method)].make(result), file)


def save_analysis(result: Result, file: File, reference: Any = None) -> None:
    """Save the network, method, parameters, result and known groups for `open_analysis`."""
    write_bytes(analysis_bytes(checked(result), reference), file)


def choose_export(file: File, name: str | None, method: str) -> str:
    """The name of the export to make, checked before any long work is done for it."""
    if name is None:
        lowered = file_name(file).lower()
        ends = {end: key for key, export in EXPORTS.items() for end in export.endings}
        fitting = [end for end in ends if f".{Path(lowered).name}".endswith(end)]
        if not fitting:
            raise ParameterError(
                f"Cannot tell a format from the name {Path(file_name(file)).name!r}. "
                f"End it in one of {', '.join(ends)}, or name the format."
            )
        name = ends[max(fitting, key=len)]
    if (name := str(name).lower()) not in EXPORTS:
        raise ParameterError(f"There is no format {name!r}. Choose from: {', '.join(EXPORTS)}.")
    if EXPORTS[name].needs_tree and get_method(method).family != "tree":
        raise ParameterError(f"{method} builds no tree to write as {name}. lc and elc do.")
    return name


def write_bytes(data: bytes, file: File) -> None:
    try:
        if isinstance(file, str | os.PathLike):
            Path(file).write_bytes(data)
        else:
            file.write(data)
    except (OSError, ValueError, TypeError, AttributeError) as error:
        cause = getattr(error, "strerror", None) or "Give a path or an open binary file"
        raise LinkvizError(f"Cannot write {file_name(file)}. {cause}.") from None


def _numbered(result: Result, table: str) -> pd.DataFrame:
    frame = to_pandas(result, table)
    frame["community"] = (frame["community"] + 1).astype("Int64").mask(frame["community"] < 0)
    return frame.round({"share": 6})


def _workbook(result: Result) -> bytes:
    import pandas as pd

    settings = {"network": result.network.name, "method": result.method, **result.parameters}
    values = ["automatic" if value is None else str(value) for value in settings.values()]
    return xlsx_bytes(
        {
            "Memberships": _numbered(result, "memberships"),
            "Links": _numbered(result, "links"),
            "Settings": pd.DataFrame({"setting": list(settings), "value": values}),
        }
    )


def _community_lines(result: Result) -> bytes:
    members = result.membership.tocsc()
    names = [quoted(name) for name in result.network.nodes]
    lines = (
        "\t".join([names[node] for node in members.indices[start:end].tolist()]) + "\n"
        for start, end in pairwise(members.indptr)
    )
    return "".join(lines).encode(errors="replace")


def _newick(result: Result) -> bytes:
    """Leaves are links, named 'a--b'; a branch's length is the difference in height."""
    network, merges = result.network, to_linkage(result)
    children = merges[:, :2].astype(int).tolist()
    heights = [0.0] * network.n_links + merges[:, 2].tolist()
    parts = []
    # A stack of branches and of text to write as it is; single linkage is too deep to recurse.
    stack: list[int | str] = [";\n", len(heights) - 1]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            parts.append(item)
        elif item < network.n_links:
            name = "--".join(network.nodes[end] for end in network.links[item])
            parts.append("'" + name.replace("'", "''") + "'")
        else:
            left, right = children[item - network.n_links]
            up_left, up_right = (round(heights[item] - heights[end], 12) for end in (left, right))
            stack += [f":{up_right})", right, f":{up_left},", left, "("]
    return "".join(parts).encode(errors="replace")


def _linkage_file(result: Result) -> bytes:
    file = io.BytesIO()
    np.save(file, to_linkage(result), allow_pickle=False)
    return file.getvalue()


def _drawing(name: str) -> Callable[[Result], bytes]:
    """Drawings need networkx and the layout, which `import linkviz` should not wait for."""
    return lambda result: getattr(import_module("linkviz.export.drawings"), name)(result)


EXPORTS = {
    "csv": Export(
        "Memberships (CSV)",
        "A row for each node in each of its communities, with its share of links there.",
        (".csv",),
        lambda result: csv_bytes(_numbered(result, "memberships")),
    ),
    "links-csv": Export(
        "Link labels (CSV)",
        "A row for each link, with its community.",
        (".links.csv",),
        lambda result: csv_bytes(_numbered(result, "links")),
    ),
    "xlsx": Export(
        "Workbook (xlsx)", "Memberships, link labels and settings as sheets.", (".xlsx",), _workbook
    ),
    "txt": Export(
        "Communities (text)",
        "One community to a line, its members separated by tabs.",
        (".txt",),
        _community_lines,
    ),
    "graphml": Export(
        "GraphML",
        "Communities, colours and positions, for Cytoscape, Gephi, igraph or networkx.",
        (".graphml",),
        _drawing("graphml_bytes"),
    ),
    "gexf": Export(
        "GEXF", "Communities, colours and positions, for Gephi.", (".gexf",), _drawing("gexf_bytes")
    ),
    "cytoscape": Export(
        "Cytoscape JSON",
        "Communities, colours and positions, for Cytoscape and Cytoscape.js.",
        (".cyjs",),
        _drawing("cytoscape_bytes"),
    ),
    "newick": Export(
        "Tree (Newick)",
        "The whole dendrogram; its leaves are links.",
        (".nwk", ".newick"),
        _newick,
        needs_tree=True,
    ),
    "linkage": Export(
        "Tree (scipy linkage)",
        "For numpy.load and scipy.cluster.hierarchy; leaves are the rows of the link labels.",
        (".npy",),
        _linkage_file,
        needs_tree=True,
    ),
    "analysis": Export(
        "Saved analysis",
        "The network, method, choices and result. Open it on the Load page to return to this view.",
        (".linkviz.json", ".json"),
        analysis_bytes,
    ),
}
