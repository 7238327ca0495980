"""Writing a result in the format of the next tool. Files number communities from 1."""

from __future__ import annotations

import io
from collections.abc import Callable
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from linkviz.core.errors import ParameterError
from linkviz.core.result import Result
from linkviz.export.files import write_bytes
from linkviz.export.objects import checked, to_linkage, to_pandas
from linkviz.export.saved import analysis_bytes, placed_by_hand
from linkviz.export.spreadsheets import csv_bytes, quoted, xlsx_bytes
from linkviz.methods.registry import get_method
from linkviz.reading.source import File, file_name
from linkviz.reading.tables.cells import guard_formula

if TYPE_CHECKING:
    import pandas as pd


class Export(NamedTuple):
    title: str
    about: str
    endings: tuple[str, ...]  # of a file's name; the first is the one that the app uses
    writer: Callable[..., bytes]  # of a result, and of what it `holds` as keywords
    needs_tree: bool = False
    holds: tuple[str, ...] = ()  # of "positions" and "reference"

    def make(
        self, result: Result, positions: ArrayLike | None = None, reference: Any = None
    ) -> bytes:
        given = {"positions": placed_by_hand(result.network, positions), "reference": reference}
        return self.writer(result, **{name: given[name] for name in self.holds})


def write_result(
    result: Result,
    file: File,
    format: str | None = None,  # noqa: A002
    *,
    positions: ArrayLike | None = None,
) -> None:
    """Write a result for another program. If the write fails, a path holds what it held before.

    Parameters
    ----------
    result : Result
        Its names for communities, directions and sides go into each format that can hold them.
    file : path or open binary file
    format : str, optional
        csv (memberships), links-csv, xlsx, txt, graphml, gexf, cytoscape, html, svg, newick,
        linkage or analysis. By default the ending of the file's name decides.
    positions : array of shape (n, 2), optional
        Where the formats that hold a picture put each node, in the units of `linkviz.positions`.
        By default where they were in a saved analysis, or else where the map puts them.

    Returns
    -------
    None

    Examples
    --------
    >>> import io, linkviz
    >>> file = io.BytesIO()
    >>> linkviz.write_result(linkviz.detect(linkviz.load_sample("karate")), file, "csv")
    >>> file.getvalue().splitlines()[0]
    b'node,community,links,share'
    """
    export = EXPORTS[choose_export(file, format, checked(result).method)]
    write_bytes(export.make(result, positions), file)


def save_analysis(
    result: Result, file: File, reference: Any = None, *, positions: ArrayLike | None = None
) -> None:
    """Save all that `open_analysis` needs to return to a result.

    Parameters
    ----------
    result : Result
        Saved with its network, method, parameters and names for communities.
    file : path or open binary file
        If the write fails, a path holds what it held before.
    reference : optional
        Known groups, in any form that `score` takes.
    positions : array of shape (n, 2), optional
        Where the nodes were put by hand.

    Returns
    -------
    None

    Examples
    --------
    >>> import io, linkviz
    >>> karate, file = linkviz.load_sample("karate"), io.BytesIO()
    >>> linkviz.save_analysis(linkviz.detect(karate), file, karate.groups("club"))
    >>> len(linkviz.open_analysis(io.BytesIO(file.getvalue())).reference)
    2
    """
    write_bytes(analysis_bytes(checked(result), reference, positions), file)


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


def _numbered(result: Result, table: str) -> pd.DataFrame:
    frame = to_pandas(result, table)
    frame["community"] = (frame["community"] + 1).astype("Int64").mask(frame["community"] < 0)
    return frame.round({"share": 6})


def _workbook(result: Result) -> bytes:
    import pandas as pd

    settings = {"network": result.network.name, "method": result.method, **result.parameters}
    values = ["automatic" if value is None else str(value) for value in settings.values()]
    sheets = {
        "Memberships": _numbered(result, "memberships"),
        "Links": _numbered(result, "links"),
        "Settings": pd.DataFrame({"setting": list(settings), "value": values}),
    }
    if not (network := result.network).degrees.all():
        # The links alone would read back without the nodes that have none.
        sides = {} if network.sides is None else {"bipartite": network.sides}
        sheets["Nodes"] = pd.DataFrame({"id": network.nodes, "degree": network.degrees, **sides})
    return xlsx_bytes(sheets)


def _community_lines(result: Result) -> bytes:
    members = result.membership.tocsc()
    names = [quoted(guard_formula(name)) for name in result.network.nodes]
    lines = (
        "\t".join([names[node] for node in members.indices[start:end].tolist()]) + "\n"
        for start, end in pairwise(members.indptr)
    )
    return "".join(lines).encode(errors="replace")


def _newick(result: Result) -> bytes:
    """Leaves are links, named 'a--b'; a branch's length is the difference in height.

    The branch of a community that has a name carries it.
    """
    network, merges = result.network, to_linkage(result)
    children = merges[:, :2].astype(int).tolist()
    heights = [0.0] * network.n_links + merges[:, 2].tolist()
    names = {int(result.own_labels[index]): name for index, name in result.names.items()}
    parts = []
    # A stack of branches and of text to write as it is; single linkage is too deep to recurse.
    stack: list[int | str] = [";\n", len(heights) - 1]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            parts.append(item)
        elif item < network.n_links:
            parts.append(
                _newick_label("--".join(network.nodes[end] for end in network.links[item]))
            )
        else:
            left, right = children[item - network.n_links]
            up_left, up_right = (round(heights[item] - heights[end], 12) for end in (left, right))
            label = _newick_label(names[item]) if item in names else ""
            stack += [f":{up_right}){label}", right, f":{up_left},", left, "("]
    return "".join(parts).encode(errors="replace")


def _newick_label(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"


def _linkage_file(result: Result) -> bytes:
    file = io.BytesIO()
    np.save(file, to_linkage(result), allow_pickle=False)
    return file.getvalue()


def _drawing(module: str, function: str) -> Callable[..., bytes]:
    """Drawings need networkx and the layout, which `import linkviz` should not wait for."""

    def draw(result: Result, **given: Any) -> bytes:
        made = getattr(import_module(f"linkviz.export.{module}"), function)(result, **given)
        return made.encode(errors="replace") if isinstance(made, str) else made

    return draw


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
        _drawing("drawings", "graphml_bytes"),
        holds=("positions",),
    ),
    "gexf": Export(
        "GEXF",
        "Communities, colours and positions, for Gephi.",
        (".gexf",),
        _drawing("drawings", "gexf_bytes"),
        holds=("positions",),
    ),
    "cytoscape": Export(
        "Cytoscape JSON",
        "Communities, colours and positions, for Cytoscape and Cytoscape.js.",
        (".cyjs",),
        _drawing("drawings", "cytoscape_bytes"),
        holds=("positions",),
    ),
    "html": Export(
        "Interactive page",
        "One file with the map and the live picker; opens offline in any browser.",
        (".html", ".htm"),
        _drawing("html_page", "network_html"),
        holds=("positions", "reference"),
    ),
    "svg": Export(
        "Picture (SVG)",
        "The map, with regions, labels and legend.",
        (".svg",),
        _drawing("svg", "map_svg"),
        holds=("positions",),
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
        "For numpy.load and scipy.cluster.hierarchy; leaves are the network's links, in order.",
        (".npy",),
        _linkage_file,
        needs_tree=True,
    ),
    "analysis": Export(
        "Saved analysis",
        "The network, method, choices and result. Open it on the Load page to return to this view.",
        (".linkviz.json", ".json"),
        analysis_bytes,
        holds=("positions", "reference"),
    ),
}
