"""How a network and a result print, as a line of text and as HTML for notebooks.

Their classes import this module, so it cannot name their types.
"""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import numpy as np

_MOST_ROWS = 6
_MOST_NAMES = 6
_LONGEST_NAME = 40


def network_text(network: Any) -> str:
    size = f"{network.n_nodes} nodes, {network.n_links} links"
    return f"<Network {network.name!r}: {', '.join([size, *_kinds(network)])}>"


def network_html(network: Any) -> str:
    degrees, weights, sides = network.degrees, network.weights, network.sides
    facts = {"Nodes": f"{network.n_nodes:,}", "Links": f"{network.n_links:,}"}
    if network.n_links:
        facts["Components"] = f"{network.components.max() + 1:,}"
        facts["Links per node"] = f"{degrees.mean():,.1f} on average, {degrees.max():,} at most"
        facts["Most linked"] = _listed(network.nodes[v] for v in _largest(degrees))
        if weights is not None:
            facts["Weights"] = f"{weights.min():.4g} to {weights.max():.4g}"
    if sides is not None:
        facts["Sides"] = " and ".join(f"{count:,}" for count in np.bincount(sides, minlength=2))
    if network.attributes:
        facts["Attributes"] = _listed(network.attributes)
    about = ", ".join(["network", *_kinds(network)])
    return _card(network.name, about, [_row("td", fact) for fact in facts.items()], network.notes)


def result_text(result: Any) -> str:
    return f"<Result of {result.method} on {result.network.name!r}: {_headline(result)}>"


def result_html(result: Any) -> str:
    """The largest communities, each with the members that have most links in it."""
    members, links = result.membership.tocsc(), result.link_counts.tocsc()
    rows = [_row("th", ("Community", "Nodes", "Main members"))]
    for index in range(min(result.n_communities, _MOST_ROWS)):
        nodes = members.indices[members.indptr[index] : members.indptr[index + 1]]
        leading = nodes[_largest(links[:, [index]].toarray()[nodes, 0], _MOST_NAMES + 1)]
        label = f"{index + 1} {result.names.get(index, '')}".strip()
        names = _listed(result.network.nodes[node] for node in leading)
        rows.append(_row("td", (label, f"{len(nodes):,}", names)))
    more = result.n_communities - _MOST_ROWS
    notes = [f"And {more:,} more; community_table() lists them all."] * (more > 0)
    title = f"{result.method} on {result.network.name}"
    return _card(title, _headline(result), rows if result.n_communities else [], notes)


def _kinds(network: Any) -> list[str]:
    has = {"weighted": network.weights, "directed": network.directions, "two-sided": network.sides}
    return [kind for kind, values in has.items() if values is not None]


def _headline(result: Any) -> str:
    if not result.n_communities:
        return "no communities"
    sizes, per_node = np.bincount(result.membership.indices), result.memberships_per_node
    found = f"{len(sizes):,} {'community' if len(sizes) == 1 else 'communities'}"
    span = " to ".join(f"{size:,}" for size in sorted({sizes.min(), sizes.max()}))
    shared, alone = (per_node > 1).sum(), (per_node == 0).sum()
    return f"{found} of {span} nodes; {shared:,} in several, {alone:,} in none"


def _largest(values: np.ndarray, count: int = _MOST_NAMES) -> np.ndarray:
    return np.argsort(-values, kind="stable")[:count]


def _listed(names: Iterable[str]) -> str:
    shown = [n if len(n) <= _LONGEST_NAME else f"{n[:_LONGEST_NAME]}…" for n in map(str, names)]
    return ", ".join(shown[:_MOST_NAMES] + ["…"] * (len(shown) > _MOST_NAMES))


def _row(tag: str, cells: Iterable[str]) -> str:
    inner = "".join(f"<{tag} style='text-align:left'>{_text(cell)}</{tag}>" for cell in cells)
    return f"<tr>{inner}</tr>"


def _card(title: str, about: str, rows: Sequence[str], notes: Sequence[str]) -> str:
    below = "".join(f"<div>{_text(note)}</div>" for note in notes[:_MOST_ROWS])
    return (
        f"<div><b>{_text(title)}</b>: {_text(about)}"
        f"<table style='margin:4px 0'>{''.join(rows)}</table>{below}</div>"
    )


def _text(text: str) -> str:
    """Escaped; and each $ or backslash in an element of its own, or Jupyter would typeset it."""
    return escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
