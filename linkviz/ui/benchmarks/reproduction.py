"""The Benchmarks page's rerun of the papers' tables."""

import pandas as pd
import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.experiments.papers.measures import measure_label
from linkviz.experiments.papers.published import PAPERS, read_paper
from linkviz.experiments.papers.reproduce import Row, record, reproduce, tally
from linkviz.reading.read import read_network
from linkviz.reading.source import named
from linkviz.ui.shell import tasks
from linkviz.ui.widgets import tables
from linkviz.ui.widgets.text import plain

_TINTS = {"matches": "rgba(0, 158, 115, 0.25)", "differs": "rgba(230, 159, 0, 0.25)"}


def choose() -> str:
    """Pick a paper, and recompute its values on request."""
    paper: str = st.radio(
        "Paper",
        PAPERS,
        format_func=lambda name: read_paper(name)["title"],
        horizontal=True,
        key="paper",
        persist_state="session",
    )
    st.caption(plain(read_paper(paper)["citation"]))
    with st.container(horizontal=True, vertical_alignment="center"):
        asked = st.button("Recompute", type="primary")
        synthetic = _offer(paper, "seeds", "Add the synthetic experiments (about a minute)")
        slow = _offer(paper, "count_from", "Add the slow fits (several minutes)")
        upload = None
        if source := read_paper(paper).get("yeast"):
            with st.popover("Add the yeast rows"):
                upload = st.file_uploader(f"The edge list of {source['source']}")
    if asked:
        try:
            with tasks.progress_bar("Recomputing"):
                yeast = read_network(named(upload.getvalue(), upload.name)) if upload else None
                _done()[paper] = reproduce([paper], synthetic=synthetic, slow=slow, yeast=yeast)
        except LinkvizError as error:
            st.error(plain(error))
    return paper


def show(paper: str) -> None:
    rows = _done().get(paper)
    if rows is None:
        st.info("Recompute to run the paper's methods here, and see its values beside ours.")
        return
    summary = f"**Of {len(rows)} values: {tally(rows)}.**"
    tables.footer(summary, lambda: pd.DataFrame(map(record, rows)), f"reproduced-{paper}")
    reasons = list(dict.fromkeys(row.reason for row in rows if row.reason))
    table = pd.DataFrame(
        {
            "Where": row.claim.table,
            "Network": row.claim.network,
            "Method": row.claim.method,
            "Measure": measure_label(row.claim.measure),
            "Published": row.claim.printed,
            "Ours": row.ours_printed,
            "Verdict": row.verdict,
            "Why": str(reasons.index(row.reason) + 1) if row.reason else "",
        }
        for row in rows
    )
    values, why = st.columns([3, 2], gap="medium")
    with values:
        tables.show(table.style.map(_tint, subset="Verdict"), 420)
    with why:
        st.markdown("**Why values differ**")
        st.caption("\n".join(f"1. {plain(reason)}" for reason in reasons))
        st.caption(plain(read_paper(paper)["omitted"]))


def _done() -> dict[str, list[Row]]:
    done: dict[str, list[Row]] = st.session_state.setdefault("reproduced", {})
    return done


def _offer(paper: str, feature: str, label: str) -> bool:
    """A checkbox, if one of the paper's tables has the feature."""
    offered = any(feature in table for table in read_paper(paper)["tables"])
    return offered and st.checkbox(label, key=f"reproduce-{feature}", persist_state="session")


def _tint(verdict: str) -> str:
    return f"background-color: {_TINTS[verdict]}" if verdict in _TINTS else ""
