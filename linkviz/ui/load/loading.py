"""What the visitor is loading, and making it the current network only once it has been read."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.core.network import Network
from linkviz.reading.filters import refine
from linkviz.reading.groups import within
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.read import Opened, open_any
from linkviz.reading.samples import load_sample
from linkviz.reading.source import named
from linkviz.ui.shell import state, tasks

_KEY = "linkviz-loading"


@dataclass
class Upload:
    """A file or pasted text, with the visitor's corrections and the outcome of reading it."""

    name: str
    data: bytes
    pasted: bool = False
    options: dict[str, Any] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)
    error: str = ""


@dataclass
class Loading:
    shown: Network  # the current network, as this page last saw it
    whole: Network  # the same before filters, where it came from no upload
    sample: str | None
    filters: dict[str, Any] = field(default_factory=dict)
    source: Upload | None = None  # the upload behind `shown`
    latest: Upload | None = None  # the one open for correction, which may have failed
    groups: state.Groups | None = None  # the known groups before filters
    work: Callable[[], None] | None = None  # asked for by a widget, and not yet done
    uploader: int = 0  # changing the uploader's key empties it


def current() -> Loading:
    """This visitor's loading, started afresh if something else has changed the network."""
    session = state.current()
    loading: Loading | None = st.session_state.get(_KEY)
    if loading is None or loading.shown is not session.network:
        uploader = loading.uploader + 1 if loading else 0
        loading = Loading(session.network, session.network, session.sample, uploader=uploader)
        st.session_state[_KEY] = loading
    return loading


def do_work() -> None:
    """Do what a widget asked for. That happens here, as a callback can show no progress."""
    loading = current()
    if loading.work is None:
        return

    def drop() -> None:
        loading.work = None

    try:
        with tasks.progress_bar("Loading", on_stop=drop):
            loading.work()
    except LinkvizError as error:
        state.current().notices.append(str(error))
    except Exception:
        drop()
        raise
    drop()
    st.rerun()


def open_upload(upload: Upload) -> None:
    current().work = lambda: _read(upload)


def correct(**changes: Any) -> None:
    """Read the latest upload again with other options; None leaves one to be worked out."""
    if latest := current().latest:
        options = {k: v for k, v in {**latest.options, **changes}.items() if v is not None}
        open_upload(replace(latest, options=options))


def set_filter(name: str, value: Any) -> None:
    loading = current()
    filters = ReadOptions.checked({**loading.filters, name: value}).changed()
    loading.work = lambda: _filter(filters)


def _read(upload: Upload) -> None:
    loading = current()
    upload = replace(upload, findings=Findings(), error="")
    try:
        network, result, reference = _open(upload, {})
    except LinkvizError as error:
        upload.error, loading.latest = str(error), upload
        return
    same_file = loading.source is not None and loading.source.data is upload.data
    _show(network, keep_groups=same_file)
    loading.source = loading.latest = upload
    loading.filters = {}
    if result is not None:
        state.open_result(result)
        state.set_reference(reference, "saved groups")


def _filter(filters: dict[str, Any]) -> None:
    loading = current()
    if loading.source is None and loading.sample and filters:
        network = load_sample(loading.sample, **filters)
    elif loading.source is None:
        network = refine(loading.whole, ReadOptions.checked(filters))
    else:
        # Read again, as a minimum weight also decides what becomes of missing weights.
        network = _open(replace(loading.source, findings=Findings()), filters)[0]
    # A filter that changes nothing leaves the result and any hand-picked cut in place.
    if network.fingerprint != loading.shown.fingerprint:
        whole = loading.source is None and network.fingerprint == loading.whole.fingerprint
        network, sample = (loading.whole, loading.sample) if whole else (network, None)
        _show(network, keep_groups=True, sample=sample)
    loading.filters = filters


def _open(upload: Upload, filters: dict[str, Any]) -> Opened:
    options = ReadOptions.checked({**upload.options, **filters})
    opened = open_any(named(upload.data, upload.name), options, upload.findings)
    if upload.pasted:
        opened[0].origin = ""
    return opened


def _show(network: Network, *, keep_groups: bool, sample: str | None = None) -> None:
    loading, session = current(), state.current()
    label = session.reference_label
    if not keep_groups:
        loading.groups = None
    elif within(loading.groups, loading.shown) != session.reference:
        loading.groups = session.reference
    state.set_network(network, sample)
    groups = within(loading.groups, network)
    state.set_reference(groups, label if groups else "")
    loading.shown = network
