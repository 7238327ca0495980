"""Each picture of a fitted model, with how to read it."""

import numpy as np
import streamlit as st

from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing.evidence import factors as figures
from linkviz.drawing.evidence import seeding, splits
from linkviz.drawing.evidence.fitted_model import FittedModel
from linkviz.methods.model.descent import MAX_STEPS
from linkviz.methods.model.factors import Factors
from linkviz.methods.seeded_em.seeded_em import SeededFit
from linkviz.ui.widgets import charts

_POISSON_LOSS = "Minus the log-likelihood"


def factors(model: FittedModel) -> None:
    charts.show(figures.factors_figure(model), "Sizes and node weights")
    limits = []
    if len(model.names) > figures.MOST_COMMUNITIES:
        limits.append(f"the first {figures.MOST_COMMUNITIES} of {len(model.names):,} communities")
    if len(model.node_order) > figures.MOST_NODES:
        limits.append(f"the {figures.MOST_NODES} nodes that matter most")
    st.caption(
        "A bar is ω, twice the links that the model gives a community. Its row is φ, the chance "
        "that it picks each node as the end of a link, so a node strong in two rows joins them."
        + (f" Shown: {' and '.join(limits)}." if limits else "")
    )


def adjacency(model: FittedModel) -> None:
    charts.show(figures.adjacency_figure(model), "Observed and expected adjacency")
    per_block = len(model.node_order) / figures.MOST_BLOCKS
    st.caption(
        "Rows and columns are nodes, sorted by community and then by importance. The better the "
        "fit, the more the right side looks like a smoothed copy of the left; links with no colour "
        "opposite them are those that no community explains."
        + (
            f" Each cell averages blocks of about {per_block:,.0f} nodes."
            if per_block > 1.5
            else ""
        )
    )


def losses(fit: Factors, *, squared: bool) -> None:
    title = "Squared error" if squared else _POISSON_LOSS
    charts.show(figures.loss_figure(fit.losses, title, fit.penalised), "Loss")
    best = fit.losses[fit.best_start]
    ending = "was stopped at" if len(best) > MAX_STEPS else "settled at"
    st.caption(
        f"Each line is one random start, and lower is better. The best {ending} {best[-1]:,.2f} "
        f"after {counted(len(best) - 1, 'step')}. Lines that end at different heights found "
        "different communities, so another seed may do so too."
        + (
            " The penalty phase then scales the best to the right total."
            if len(fit.penalised)
            else ""
        )
    )


def seeded_loss(fit: SeededFit) -> None:
    charts.show(figures.loss_figure([fit.losses], _POISSON_LOSS, np.empty(0)), "Loss")
    st.caption(
        "Each step of EM shares the links anew among the memberships that sampling found likely, "
        f"and lower is better. Starting so near the answer, it took "
        f"{counted(len(fit.losses) - 1, 'step')}."
    )


def rounds(fit: SeededFit) -> None:
    charts.show(seeding.rounds_figure(fit), "Resolution")
    left = int(fit.groups.max()) + 1
    joined = f" Joining entangled groups then left {left:,}."
    st.caption(
        "Louvain runs at resolution 1, then again at the resolution that its own groups imply, "
        "until that settles or eight rounds are up. A higher resolution gives smaller groups."
        + (joined if left < fit.rounds[-1].n_groups else "")
    )


def memberships(result: Result) -> None:
    figure = seeding.memberships_figure(result)
    if figure is None:
        st.info("No node came near a second community, so there was no overlap to weigh.")
        return
    charts.show(figure, "Second memberships")
    st.caption(
        "Each point is a node's claim to a further community (an even sample, if there are over "
        f"{seeding.MOST_POINTS:,}). To be kept it must lie right of the upright line, being likely "
        "enough, and reach the level one, with half the links of the node's strongest community. "
        f"The model puts {result.evidence.stray:.1%} of the links down to chance."
    )


def tree(result: Result, chosen: int | None) -> None:
    charts.show(splits.splits_figure(result, chosen), "Tree of splits")
    n_pieces = len(result.evidence.sizes)
    limit = f" Only the largest {splits.MOST_PIECES:,} of {n_pieces:,} pieces are drawn."
    st.caption(
        "Each grey bar is a set of links, split by the model or by components; its number is the "
        "partition density gained, and darker gained more. Coloured bars are the communities, and "
        "the one between arrows is the split chosen above. Click a bar to go deeper."
        + (limit if n_pieces > splits.MOST_PIECES else "")
    )
