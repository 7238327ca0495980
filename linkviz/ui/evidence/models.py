"""The evidence of the methods that fit a model: the network beside tabs of pictures."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.drawing.evidence import fitted_model
from linkviz.drawing.evidence.fitted_model import FittedModel
from linkviz.drawing.evidence.seeding import start_overlay
from linkviz.drawing.evidence.splits import signed
from linkviz.drawing.scene import Overlay
from linkviz.methods.model import ball, bipartition, nmf
from linkviz.methods.model.bipartition import Splits
from linkviz.methods.model.factors import Factors
from linkviz.methods.seeded_em.seeded_em import SeededFit
from linkviz.ui.evidence import model_tabs, stepper
from linkviz.ui.shell import frame, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import network_view, settings, tabs

_HEIGHT = 450
_MOST_PIECES_OFFERED = 200

_piece_fits: Memo[Factors] = Memo(keep=4)

# What is drawn on the network, and how to read it.
_Picture = tuple[Overlay | None, str]
# A tab draws itself, and may ask for a picture of its own in place of the soft memberships.
_Tabs = dict[str, Callable[[], _Picture | None]]


def show(view: View) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        settings.show(view, width="content")
        evidence = view.result.evidence
        piece = _choose_piece(evidence) if isinstance(evidence, Splits) else None

    if isinstance(evidence, Splits):
        model, pictures = _bipartition(view, piece)
    else:
        model = fitted_model.whole_model(view.result)
        if isinstance(evidence, SeededFit):
            pictures = _seeded_tabs(view, model, evidence)
        else:
            pictures = _factor_tabs(view, model, evidence)

    left, right = st.columns([5, 6])
    with right:
        picture = tabs.show(pictures, f"model-tab-{type(evidence).__name__}")
    with left, frame.errors_as_messages(view):
        network_view.graph_parcel(view.network)  # refuses a huge network before any work on it
        overlay, caption = picture or _soft_memberships(view, model)
        network_view.show(view, overlay=overlay, height=_HEIGHT)
        st.caption(caption)
    stepper.explain(view)


def _factor_tabs(view: View, model: FittedModel, factors: Factors) -> _Tabs:
    squared = view.method.takes("solver")
    return {
        "Sizes and nodes": partial(model_tabs.factors, model),
        "Observed and expected": partial(model_tabs.adjacency, model),
        "Loss": partial(model_tabs.losses, factors, squared=squared),
    }


def _seeded_tabs(view: View, model: FittedModel, fit: SeededFit) -> _Tabs:
    def start() -> _Picture:
        model_tabs.rounds(fit)
        return start_overlay(view.result), (
            "The disjoint groups that the fit starts from, each in the colour of the community "
            "that it became. Dashed links run between groups. Open another tab to see the overlaps."
        )

    return {
        "Overlaps": partial(model_tabs.memberships, view.result),
        "Starting groups": start,
        "Sizes and nodes": partial(model_tabs.factors, model),
        "Observed and expected": partial(model_tabs.adjacency, model),
        "Loss": partial(model_tabs.seeded_loss, fit),
    }


def _bipartition(view: View, piece: int | None) -> tuple[FittedModel | None, _Tabs]:
    def tree() -> _Picture:
        model_tabs.tree(view.result, piece)
        return None, network_view.HOW_TO_READ

    if piece is None:
        return None, {"Tree of splits": tree}
    values, links = view.parameters, view.result.evidence.links(piece)
    fitter = (
        partial(nmf.factorise, solver=values["solver"]) if "solver" in values else ball.factorise
    )

    def refit() -> Factors:
        with tasks.progress_bar("This split"):
            return bipartition.fit_piece(
                view.network, links, fitter, values["weighted"], values["seed"]
            )

    factors = _piece_fits.get(view.result.evidence, piece, refit)
    model = fitted_model.split_model(view.network, links, factors, values["weighted"])
    return model, {"Tree of splits": tree, **_factor_tabs(view, model, factors)}


def _choose_piece(splits: Splits) -> int | None:
    """One of the largest pieces that a model was fitted to; None if there is no such piece."""
    gains = np.where(splits.is_leaf, splits.refused, splits.gains)
    fitted = np.flatnonzero(~splits.disconnected & ~np.isnan(gains))
    largest = fitted[np.argsort(-splits.sizes[fitted], kind="stable")[:_MOST_PIECES_OFFERED]]
    outcomes = np.where(splits.is_leaf, "refused", "density")
    labels = {
        piece: f"Piece {piece + 1}: {counted(int(splits.sizes[piece]), 'link')}, "
        f"{outcomes[piece]} {signed(gains[piece])}"
        for piece in largest.tolist()
    }
    if not labels:
        return None
    return st.selectbox(
        "Split to look into",
        list(labels),
        format_func=labels.__getitem__,
        help="The tabs after the tree show the two-community model of this set of links.",
        width=340,
    )


def _soft_memberships(view: View, model: FittedModel | None) -> _Picture:
    if model is None:
        return None, network_view.HOW_TO_READ
    caption = (
        "A link has the colour of the community likeliest to have made it, and is thinner and "
        "greyer the less sure that is. A node is a pie of its links' shares; hover for the figures."
    )
    if view.result.bridges.any():
        caption += " Dashed links ended as bridges, their ends sharing no community."
    if faint := int((model.rates < fitted_model.FAINT).sum()):
        caption += (
            f" The model expects next to nothing of {counted(faint, 'link')} "
            f"({faint / len(model.links):.0%}), drawn thin: do not trust the shares there."
        )
    return fitted_model.soft_overlay(model), caption
