"""The Evidence page that any method gets: its result, beside its settings and a short account."""

import streamlit as st

from linkviz.core.network import counted
from linkviz.drawing.figures.communities import distribution_figure
from linkviz.methods import node_sets
from linkviz.ui.evidence import baselines, stepper
from linkviz.ui.shell import navigation
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, network_view, settings


def show(view: View) -> None:
    left, right = st.columns([5, 3], gap="medium")
    with left:
        stepper.draw(view, None, network_view.HOW_TO_READ)
    with right:
        st.markdown(view.method.summary)
        if (own_page := navigation.own_page(view.method.family)) != "Evidence":
            navigation.link(own_page, f"See how it decides: {own_page} →")
        settings.show(view)
        baselines.ACCOUNTS.get(view.method.name, _sizes)(view)
        stepper.explain(view)


def _sizes(view: View) -> None:
    result = view.result
    st.markdown(
        f"It found **{counted(result.n_communities, 'community', 'communities')}**, with "
        f"{counted(len(result.overlapping_nodes), 'node')} in more than one and "
        f"{(result.memberships_per_node == 0).sum():,} in none."
    )
    if result.n_communities:
        sizes = node_sets.sizes(result.membership)
        charts.show(distribution_figure(sizes, "Nodes in it", "Communities"), "sizes")
