"""A card for each method, with a thumbnail of what it finds in the current network."""

import base64
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing.colours import MAX_DRAWN_LINKS
from linkviz.drawing.thumbnail import thumbnail
from linkviz.methods.detection import estimate, fit
from linkviz.methods.registry import NAMES, RECOMMENDED, get_method
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import background
from linkviz.ui.widgets.text import duration

_RECOMMENDED = (RECOMMENDED, "seeded-em")
_PAPERS = ("elc", "ldc", "nmf", "nmfib", "elpa", "ces")
_THUMBNAIL_SECONDS = 4
_WIDTH, _HEIGHT = 104, 92


class _Glance(NamedTuple):
    png: str  # in base64
    n_communities: int


_glances: Memo[_Glance] = Memo(keep=40)


def show(view: View) -> None:
    st.html(Path(__file__).with_suffix(".css"))
    st.markdown("**Recommended**")
    _cards(view, _RECOMMENDED, 2)
    st.markdown("**The five papers**")
    _cards(view, _PAPERS, 3)
    others = [name for name in NAMES if name not in (*_RECOMMENDED, *_PAPERS)]
    # A current method among them must be in sight.
    if view.method.name in others:
        st.session_state.setdefault("baselines", True)
    baselines = st.expander(f"**Baselines** ({len(others)})", key="baselines", on_change="rerun")
    if baselines.open:
        with baselines:
            _cards(view, others, 3)


def ask_thumbnail(view: View, name: str) -> background.Job[_Glance] | None:
    """None where the method is too slow to run for a picture, and has not run anyway."""
    session, network = state.current(), view.network
    values = session.parameters_of(name)
    key = ("thumbnail", name, *values.items())
    ready = session.result if name == session.method and session.gives(session.result) else None
    if network.n_links > MAX_DRAWN_LINKS:
        return None
    if not (ready or background.known(key)) and _seconds(view, name) > _THUMBNAIL_SECONDS:
        return None

    def draw() -> _Glance:
        # `detect` would push the visitor's own fits out of the few that a network remembers.
        return _glance(ready or fit(network, name, **values).result())

    # Lanes keep the baselines, which unfold later, from waiting behind the slowest of the papers.
    lane = "ready" if ready else "papers" if name in (*_RECOMMENDED, *_PAPERS) else "baselines"
    return background.ask(key, lambda: _glances.get(network, key, draw), lane=lane)


def _cards(view: View, names: Sequence[str], across: int) -> None:
    runnable = [name for name in names if not get_method(name).missing()]
    quickest_first = sorted(runnable, key=lambda name: _seconds(view, name))
    jobs = {name: ask_thumbnail(view, name) for name in quickest_first}
    background.linger(filter(None, jobs.values()), 0.05)
    with st.container(key=f"cards-{across}-{names[0]}"):
        for name in names:
            method = get_method(name)
            with st.container(key=f"card-{name}", gap=None):
                st.button(
                    f"**{method.title}**",
                    key=f"method-{name}",
                    type="tertiary",
                    on_click=state.set_method,
                    args=(name,),
                )
                line = method.when if name in _RECOMMENDED else method.when.split(". ")[0]
                current = " data-current" if name == view.method.name else ""
                picture = _picture(view, name, jobs.get(name))
                st.html(
                    f"<figure{current}>{picture}</figure><p>{escape(line.removesuffix('.'))}.</p>"
                )


def _picture(view: View, name: str, job: background.Job[_Glance] | None) -> str:
    if job and job.done and (glance := job.value):
        count = counted(glance.n_communities, "community", "communities")
        image = f"<img alt='' src='data:image/png;base64,{glance.png}'>"
        return f"{image}<figcaption>{count}</figcaption>"
    if job:
        return "<span>No result with these settings</span>" if job.done else "<span>…</span>"
    if get_method(name).missing():
        return "<span>Not installed</span>"
    return f"<span>Takes {duration(_seconds(view, name))} here</span>"


def _glance(result: Result) -> _Glance:
    png = thumbnail(result, _WIDTH, _HEIGHT)
    return _Glance(base64.b64encode(png).decode(), result.n_communities)


def _seconds(view: View, name: str) -> float:
    return estimate(view.network, name, **state.current().parameters_of(name)).seconds
