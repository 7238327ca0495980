"""Each baseline's short account of how its result came about."""

import numpy as np
import pandas as pd
import streamlit as st

from linkviz.core.network import counted
from linkviz.drawing.evidence.baselines import arrivals_figure, runs_figure
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, tables

_TABLE_CAPTIONS = {
    "lpa": "Every node starts with its own label, and the last sweep is the one that changes "
    "nothing. Try other seeds: communities that persist are the ones to trust.",
    "louvain": "Each level merges the communities of the one before, until modularity stops "
    "rising. Without overlaps, EQ is the modularity at resolution 1 with weights ignored.",
    "infomap": "The bits that one step of a random walk takes to describe. The more that "
    "communities save over having just one, the longer the walk stays inside them.",
}


def _cliques(view: View) -> None:
    result, k = view.result, view.parameters["k"]
    evidence, uncovered = result.evidence, int((result.memberships_per_node == 0).sum())
    if evidence.n_cliques == 0:
        advice = "Try a smaller k." if k > 3 else "Try a method that needs no triangles."
        st.info(f"This network has no clique of {k} nodes, so CPM finds nothing. {advice}")
        return
    st.markdown(
        f"**{counted(evidence.n_cliques, evidence.kind)}** made "
        f"**{counted(result.n_communities, 'community', 'communities')}**. The largest holds "
        f"{len(result.communities[0]) / view.network.n_nodes:.0%} of the nodes. "
        f"Left grey, for being in no clique of {k}: {counted(uncovered, 'node')}."
    )
    st.caption("Raise k if one community swallows the network; lower it if too much is grey.")


def _runs(view: View) -> None:
    evidence = view.result.evidence
    charts.show(runs_figure(evidence.runs, evidence.best), "runs")
    median = np.median([run.eq for run in evidence.runs])
    st.caption(
        "Each dot is one run, and the diamond is the one that was kept. The median run has EQ "
        f"{median:.3f}. The wider the spread, the more this result owes to luck."
    )


def _arrivals(view: View) -> None:
    charts.show(arrivals_figure(view.result.evidence.history), "arrivals")
    st.caption(
        "A link that closes a triangle may start a community. The gap between the lines is the "
        "communities that others have absorbed."
    )


def _steps(view: View) -> None:
    tables.show(pd.DataFrame(view.result.evidence.steps).round(3))
    st.caption(_TABLE_CAPTIONS[view.method.name])


ACCOUNTS = {"cpm": _cliques, "copra": _runs, "ilcd": _arrivals}
ACCOUNTS |= dict.fromkeys(_TABLE_CAPTIONS, _steps)
