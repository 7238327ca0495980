"""The line that is always in sight: network, method, headline scores and how the cut was chosen."""

from html import escape

from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.methods.registry import get_method
from linkviz.scores.quality import eq, partition_density
from linkviz.ui.shell.state import Session

_CUT_RULES = {"eq": "best EQ", "density": "best density", "multilevel": "multi-level"}

_headlines: Memo[list[str]] = Memo()


def status_html(session: Session) -> str:
    network = session.network
    size = f"{counted(network.n_nodes, 'node')}, {counted(network.n_links, 'link')}"
    parts = [
        f"<b class='name'>{escape(network.name)}</b> {size}",
        f"<b>{escape(get_method(session.method).title)}</b>",
    ]
    if (result := session.result) and session.gives(result):
        parts += _headlines.get(result, None, lambda: _headline(result))
    spans = "".join(f"<span>{part}</span>" for part in parts)
    return f"<div class='lv-status' data-testid='status'>{spans}</div>"


def _headline(result: Result) -> list[str]:
    network, count = result.network, result.n_communities
    parts = [
        f"<b>{count:,}</b> {'community' if count == 1 else 'communities'}",
        f"EQ <b>{eq(network, result.membership):.3f}</b>",
        f"density <b>{partition_density(network, result.link_labels):.3f}</b>",
        f"coverage <b>{(result.memberships_per_node > 0).mean():.0%}</b>",
    ]
    method, values = get_method(result.method), result.parameters
    if values.get("prune"):
        parts.append(f"pruned at {values['prune']:g}")
    if method.hand_picked(method.resolve(values)):
        parts.append("<i class='picked'>hand-picked</i>")
    elif method.family == "tree":
        parts.append(f"<i>automatic: {_CUT_RULES[values['cut']]}</i>")
    elif method.family == "peaks":
        parts.append("<i>automatic</i>")
    return parts
