"""The tree of a bipartition, with the partition density that each split gained."""

import numpy as np
import plotly.graph_objects as go

from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing.colours import community_colours
from linkviz.drawing.evidence.factors import LAYOUT
from linkviz.methods.model.bipartition import Splits

MOST_PIECES = 400  # plotly takes seconds to lay out thousands of labels
_LEVELS_AT_ONCE = 10


def splits_figure(result: Result, chosen: int | None = None) -> go.Figure:
    """An icicle of the largest pieces: each is as wide as its links, and sits on its parts."""
    splits: Splits = result.evidence
    # A part is smaller than its parent, so the largest pieces form a tree.
    pieces = np.sort(np.argsort(-splits.sizes, kind="stable")[:MOST_PIECES]).tolist()
    gains, is_leaf, palette = splits.gains, splits.is_leaf, community_colours(result)
    communities = {piece: index for index, piece in enumerate(result.own_labels.tolist())}
    # Falling into components can gain so much that it would leave the model's splits all pale.
    most = gains[~splits.disconnected].max() or 1
    shades = 225 - 150 * np.sqrt(np.clip(gains / most, 0, 1))

    labels, colours, notes = [], [], []
    for piece in pieces:
        community = communities.get(piece)
        if is_leaf[piece]:
            labels.append("–" if community is None else str(community + 1))
            title = "Pruned away" if community is None else f"Community {community + 1}"
        else:
            labels.append(signed(gains[piece]))
            title = f"Piece {piece + 1}"
        if piece == chosen:
            labels[-1] = f"<b>▸ {labels[-1]} ◂</b>"
        shade = round(shades[piece])
        colours.append(f"rgb({shade},{shade},{shade})" if community is None else palette[community])
        size = counted(int(splits.sizes[piece]), "link")
        notes.append(f"{title}: {size}<br>{_fate(splits, piece, is_leaf[piece], gains[piece])}")
    icicle = go.Icicle(
        ids=[str(piece) for piece in pieces],
        parents=[str(splits.parents[piece]) if piece else "" for piece in pieces],
        values=splits.sizes[pieces],
        branchvalues="total",
        labels=labels,
        hovertext=notes,
        hoverinfo="text",
        marker={"colors": colours, "line": {"width": 0.3}},
        textposition="middle center",
        tiling={"orientation": "v"},
        maxdepth=_LEVELS_AT_ONCE,
        leaf={"opacity": 1},
    )
    return go.Figure(icicle).update_layout(LAYOUT, uniformtext={"minsize": 10, "mode": "hide"})


def signed(gain: float) -> str:
    """Two significant digits with no exponent, as gains on a large network are tiny."""
    return np.format_float_positional(gain, 2, fractional=False, sign=True, trim="-")


def _fate(splits: Splits, piece: int, is_leaf: bool, gain: float) -> str:
    if not is_leaf:
        how = "Fell into its components" if splits.disconnected[piece] else "Split by the model"
        return f"{how}: density {signed(gain)}"
    if np.isnan(splits.refused[piece]):
        return "A clique or a tree, which no split can improve"
    return f"Left whole: the model's split would change density by {signed(splits.refused[piece])}"
