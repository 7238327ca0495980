"""How often each community comes back: measured behind the page, and on request where slow."""

from functools import partial

import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.analysis.trust import stability, trust_seconds
from linkviz.core.arrays import FloatArray
from linkviz.ui.shell import state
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

        def start() -> None:
            _start(view)

        label = f"Measure stability ({forecast})"
        st.button(label, key=key, help=TERMS["stability"].help, on_click=start)
    elif not job.done:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(f"Measuring stability ({forecast})…", width="content")
            if _is_slow(view):
                stop = partial(background.abandon, _key(view))
                st.button("Stop", key=f"{key}-stop", type="tertiary", on_click=stop)
    elif job.error:
        st.caption(plain(f"Stability could not be measured. {job.error}"))


def _job(view: View) -> background.Job[FloatArray] | None:
    return _start(view) if background.known(_key(view)) or not _is_slow(view) else None


def _start(view: View) -> background.Job[FloatArray]:
    result = view.result

    def lasts() -> bool:
        return state.current().gives(result)

    return background.ask(_key(view), lambda: stability(result), lane="stability", lasts=lasts)


def _is_slow(view: View) -> bool:
    return trust_seconds(view.result) > _UNASKED_SECONDS


def _key(view: View) -> tuple[object, ...]:
    return ("stability", background.result_key(view.result))
