"""How often each community comes back: measured behind the page, and on request where slow."""

import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.analysis.trust import stability, trust_seconds
from linkviz.core.arrays import FloatArray
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import background
from linkviz.ui.widgets.text import duration, plain

_UNASKED_SECONDS = 5


def measured(view: View) -> FloatArray | None:
    """A share per community, once it is known."""
    job = _job(view)
    return job.value if job and job.done else None


def explain_absence(view: View, key: str) -> None:
    """Offer to measure it, or say that it is on its way or why it is not."""
    job, forecast = _job(view), duration(trust_seconds(view.result))
    if job is None:
        label = f"Measure stability ({forecast})"
        st.button(label, key=key, help=TERMS["stability"].help, on_click=_start, args=(view,))
    elif not job.done:
        st.caption(f"Measuring stability ({forecast})…", width="content")
    elif job.error:
        st.caption(plain(f"Stability could not be measured. {job.error}"))


def _job(view: View) -> background.Job[FloatArray] | None:
    wanted = background.known(_key(view)) or trust_seconds(view.result) <= _UNASKED_SECONDS
    return _start(view) if wanted else None


def _start(view: View) -> background.Job[FloatArray]:
    result = view.result
    return background.ask(_key(view), lambda: stability(result), lane="stability")


def _key(view: View) -> tuple[object, ...]:
    return ("stability", background.result_key(view.result))
