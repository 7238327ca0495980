"""Where the Enrichment page's terms come from: the nodes' own attributes, or uploaded files."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import IO, Any

import streamlit as st

from linkviz.analysis.terms import Terms, load_terms
from linkviz.core.errors import LinkvizError
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.reading.annotations import FORMATS
from linkviz.reading.source import named
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets.text import plain

_FILES = "Upload files"
_UPLOADERS = {
    "annotations": ("Annotations", "gene,term rows, GMT, GAF or SGD's slim mapping; also zipped."),
    "ontology": ("Ontology (optional)", "An OBO file, which names terms and carries them upward."),
}


@dataclass(eq=False)
class _Held:
    """Uploaders empty themselves when the page changes, so their files are kept here."""

    offered: dict[str, Any] = field(default_factory=dict)  # uploads, by role
    working: tuple[dict[str, Any], str | None] | None = None  # the last files and format that read
    uploader_keys: int = 0

    def forget(self) -> None:
        self.offered, self.working = {}, None
        self.uploader_keys += 1


_terms: Memo[Terms] = Memo(keep=2)


def source(view: View) -> Mapping[str, frozenset[str]] | None:
    """Pick groups that serve as terms; None stands for uploaded files."""
    options = {f"Attribute: {name}": name for name in _grouping_attributes(view.network)}
    own = [] if state.current().reference_label in options.values() else ["Known groups"]
    labels = [*options, *(own if view.reference else []), _FILES]
    chosen = st.selectbox("Terms", labels, key="terms-source", persist_state="session")
    if chosen in options:
        return view.network.groups(options[chosen])
    return None if chosen == _FILES else view.reference


def terms(view: View, groups: Mapping[str, frozenset[str]] | None) -> Terms | None:
    """The terms of `groups`, or else of the uploads. After a bad upload, the last good ones."""
    held: _Held = st.session_state.setdefault("annotation-files", _Held())
    network = view.network
    if groups is not None:
        key = (network.fingerprint, *groups.items())
        return _terms.get(held, key, lambda: load_terms(network, groups))
    file_format = _uploaders(held)
    if "annotations" not in held.offered:
        return None
    try:
        found = _read(held, network, held.offered, file_format)
    except LinkvizError as error:
        if held.working in (None, (held.offered, file_format)):
            raise
        st.error(plain(f"{error} The earlier files are still in use."))
        return _read(held, network, *held.working)
    held.working = dict(held.offered), file_format
    return found


def _grouping_attributes(network: Network) -> list[str]:
    """Attributes whose values repeat; a label or a coordinate makes no term."""
    return [
        name
        for name, values in network.attributes.items()
        if 1 < len(set(map(str, values))) <= 0.8 * network.n_nodes
    ]


def _uploaders(held: _Held) -> str | None:
    def take(role: str, key: str) -> None:
        if upload := st.session_state[key]:
            held.offered[role] = upload
        else:
            held.offered.pop(role, None)

    *places, reading = st.columns([2, 2, 1])
    for place, (role, (label, about)) in zip(places, _UPLOADERS.items(), strict=True):
        key = f"upload-{role}-{held.uploader_keys}"
        shown = place.file_uploader(label, help=about, key=key, on_change=take, args=(role, key))
        if role in held.offered and shown is None:
            place.caption(plain(f"Using {held.offered[role].name}"))
    chosen = reading.selectbox(
        "Read the annotations as",
        ["", *FORMATS],
        format_func=lambda name: FORMATS.get(name, "detected"),
        key="annotation-format",
        persist_state="session",
    )
    if held.offered:
        reading.button("Forget the files", on_click=held.forget, type="tertiary")
    return chosen or None


def _read(held: _Held, network: Network, files: dict[str, Any], file_format: str | None) -> Terms:
    def opened(role: str) -> IO[bytes]:
        return named(files[role].getvalue(), files[role].name)

    def load() -> Terms:
        with tasks.progress_bar("Reading the annotations"):
            ontology = opened("ontology") if "ontology" in files else None
            return load_terms(network, opened("annotations"), ontology, file_format)

    key = (network.fingerprint, file_format, *(file.file_id for file in files.values()))
    return _terms.get(held, key, load)
