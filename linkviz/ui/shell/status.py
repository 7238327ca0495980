"""What is always in sight: network, method, headline scores, trust, and what the method uses."""

from functools import partial
from html import escape

import streamlit as st

from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.methods.registry import get_method
from linkviz.scores.quality import eq, partition_density
from linkviz.ui.shell import previews
from linkviz.ui.widgets import controls
from linkviz.ui.work.session import SWITCHES, Session

_CUT_RULES = {"eq": "best EQ", "density": "best density", "multilevel": "multi-level"}
_AUTOMATIC = {"peaks": "automatic", "scales": "suggested scale"}
_NOUNS = dict(zip(SWITCHES, ("weights", "direction", "two sides"), strict=True))

_headlines: Memo[list[str]] = Memo()


class Banner:
    """Two lines of a fixed height, so that nothing below them moves."""

    def __init__(self, session: Session) -> None:
        self._session = session
        with st.container(key="status", gap=None):
            self._headline = st.empty()
            with st.container(
                horizontal=True, vertical_alignment="center", wrap=False, key="status-more"
            ):
                previews.reserve_place()
                self.trust = st.container(key="trust")
                _switches(session)
        self.refresh()

    def refresh(self) -> None:
        self._headline.html(status_html(self._session))


def status_html(session: Session) -> str:
    """A picker rewrites the parts marked `data-live` while it is dragged."""
    network = session.network
    size = f"{counted(network.n_nodes, 'node')}, {counted(network.n_links, 'link')}"
    parts = [
        f"<b class='name'>{escape(network.name)}</b> {size}",
        f"<b data-live='method'>{escape(get_method(session.method).title)}</b>",
    ]
    if (result := session.result) and session.gives(result):
        parts += _headlines.get(result, None, lambda: _headline(result))
    spans = "".join(f"<span>{part}</span>" for part in parts)
    return f"<div class='lv-status' data-testid='status'>{spans}</div>"


def _headline(result: Result) -> list[str]:
    network, count = result.network, result.n_communities
    noun = "community" if count == 1 else "communities"
    method, values = get_method(result.method), result.parameters
    weighted, two_mode = bool(values.get("weighted")), bool(values.get("two_mode"))
    density = partition_density(network, result.link_labels, two_mode=two_mode)
    quality = eq(network, result.membership, weighted=weighted)
    eq_name = "Weighted EQ" if weighted else "EQ"
    parts = [
        f"<b data-live='count'>{count:,}</b> <span data-live='noun'>{noun}</span>",
        f"<span data-live='eq-name'>{eq_name}</span> <b data-live='eq'>{quality:.3f}</b>",
        f"density <b data-live='density'>{density:.3f}</b>",
        f"coverage <b data-live='coverage'>{(result.memberships_per_node > 0).mean():.0%}</b>",
    ]
    if values.get("min_overlap"):
        parts.append("approximate")
    if values.get("prune"):
        parts.append(f"pruned at {values['prune']:g}")
    if method.hand_picked(method.resolve(values)):
        parts.append("<i class='picked' data-live='choice'>hand-picked</i>")
    elif method.family == "tree":
        parts.append(f"<i data-live='choice'>automatic: {_CUT_RULES[values['cut']]}</i>")
    elif method.family in _AUTOMATIC:
        parts.append(f"<i data-live='choice'>{_AUTOMATIC[method.family]}</i>")
    return parts


def _switches(session: Session) -> None:
    """A switch for each thing that the network has, or a word that the method ignores it."""
    method, values = get_method(session.method), session.parameters
    present = method.ignores(session.network, {})
    if ignored := [_NOUNS[name] for name in present if not method.takes(name)]:
        st.caption(f"This method ignores {' and '.join(ignored)}.", width="content")
    for name in filter(method.takes, present):
        if session.can_use(name):
            change = partial(_flip, session, name)
            st.toggle(f"Use {_NOUNS[name]}", **controls.bound(f"use-{name}", values[name], change))
        else:
            st.caption(
                "Weights of 0 or less cannot be used: set a minimum on Load.", width="content"
            )


def _flip(session: Session, name: str, is_on: bool) -> None:
    session.set_parameters({name: is_on})
