"""Where the Enrichment page's terms come from: the nodes' own attributes, or uploaded files."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import partial
from typing import IO, Any, NamedTuple

import streamlit as st

from linkviz.analysis.terms import Terms, load_terms
from linkviz.core.errors import LinkvizError
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.reading.annotations import FORMATS, WORDS
from linkviz.reading.options import Findings
from linkviz.reading.source import named
from linkviz.ui.load import preview, summary
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls
from linkviz.ui.widgets.text import plain

_ATTRIBUTE, _KNOWN, _FILES = "Attribute: ", "Known groups", "Upload files"
_UPLOADERS = {
    "annotations": ("Annotations", "gene,term rows, GMT, GAF or SGD's slim mapping; also zipped."),
    "ontology": ("Ontology (optional)", "An OBO file, which names terms and carries them upward."),
}


@dataclass(eq=False)
class Held:
    """The visitor's choices of terms. Uploaders empty themselves, so their files are kept here."""

    source: str = ""
    pool: str = "annotated"  # the background
    options: dict[str, Any] = field(default_factory=dict)  # of `load_terms`
    findings: dict[Hashable, Findings] = field(default_factory=dict)  # by reading, the last few
    offered: dict[str, Any] = field(default_factory=dict)  # uploads, by role
    working: tuple[dict[str, Any], dict[str, Any]] | None = None  # files and options that read
    uploader_keys: int = 0

    def forget(self) -> None:
        self.offered, self.options, self.working = {}, {}, None
        self.uploader_keys += 1

    def remember(self, reading: Hashable, findings: Findings) -> Findings:
        """Terms that were remembered are not read again, and so bring no findings."""
        if findings.detected:
            self.findings = {**dict(list(self.findings.items())[-3:]), reading: findings}
        return self.findings.get(reading, findings)

    def correct(self, **changes: Any) -> None:
        self.options = {k: v for k, v in {**self.options, **changes}.items() if v is not None}


class Source(NamedTuple):
    label: str
    key: Hashable
    load: Callable[[], Terms]  # needs no session, so it can run behind the page


_terms: Memo[Terms] = Memo(keep=2)
_attributes: Memo[list[str]] = Memo()


def held() -> Held:
    kept: Held = state.kept("annotations", Held)
    return kept


def source(view: View) -> Source | None:
    """Pick groups that serve as terms; None stands for uploaded files."""
    labels, chosen = _choices(view)
    if len(labels) > 1:
        binding = controls.bound("terms-source", chosen, partial(setattr, held(), "source"))
        st.selectbox("Terms", labels, width=240, **binding)
    return _groups(view, chosen)


def terms(view: View, groups: Source | None) -> Terms | None:
    """The terms of `groups`, or else of the uploads. After a bad upload, the last good ones."""
    if groups is not None:
        return groups.load()
    kept = held()
    names = ", ".join(file.name for file in kept.offered.values())
    # After the annotations it stays open for the ontology, until the page is left.
    is_uploading = bool(st.session_state.get(f"upload-annotations-{kept.uploader_keys}"))
    is_open = not kept.working or (is_uploading and "ontology" not in kept.offered)
    fold = st.expander(plain(f"Files: {names}") if names else "Files", expanded=is_open)
    with fold:
        _uploaders(kept)
    if "annotations" not in kept.offered:
        return None
    tried, findings = (dict(kept.offered), dict(kept.options)), Findings()
    files = _files(view.network, *tried, findings)
    try:
        with tasks.progress_bar("Reading the annotations"):
            found = files.load()
    except LinkvizError as error:
        _preview(fold, kept, kept.remember(files.key, findings))
        if kept.working in (None, tried):
            raise
        st.error(plain(f"{error} The earlier files are still in use."))
        return _files(view.network, *kept.working).load()
    summary.doubts(found.notes)
    _preview(fold, kept, kept.remember(files.key, findings))
    kept.source, kept.working = _FILES, tried
    return found


def _preview(fold: Any, kept: Held, findings: Findings) -> None:
    # Controls of its own for each file, as the browser would send the last one's columns back.
    key = f"annotations-{kept.offered['annotations'].file_id}"
    form = preview.Form(key, findings, kept.options, kept.correct)

    def file_format() -> None:
        chosen = kept.options.get("file_format", findings.detected.get("format"))
        columns = dict.fromkeys(WORDS)
        form.select(
            "file_format", "Format", FORMATS, chosen, lambda f: columns | {"file_format": f}
        )

    with fold:
        preview.members(form, WORDS, file_format)
    form.others()


def in_use(view: View) -> Source | None:
    """The terms that the Enrichment page would test, if there are any."""
    working = held().working
    return _groups(view, _choices(view)[1]) or (working and _files(view.network, *working))


def _choices(view: View) -> tuple[list[str], str]:
    """The sources on offer, and the one in use."""
    names = _attributes.get(view.network, None, lambda: _grouping_attributes(view.network))
    labels = [_ATTRIBUTE + name for name in names]
    if view.reference:
        own = _ATTRIBUTE + state.current().reference_label
        known = own if own in labels else _KNOWN
        labels = [known, *(label for label in labels if label != known)]
    labels.append(_FILES)
    return labels, held().source if held().source in labels else labels[0]


def _groups(view: View, label: str) -> Source | None:
    network, attribute = view.network, label.removeprefix(_ATTRIBUTE)
    if label == _FILES:
        return None
    groups = (view.reference or {}) if label == _KNOWN else network.groups(attribute)
    name = "known groups" if label == _KNOWN else attribute
    return _source(name, network, tuple(groups.items()), lambda: load_terms(network, groups))


def _files(
    network: Network,
    files: dict[str, Any],
    options: dict[str, Any],
    findings: Findings | None = None,
) -> Source:
    def opened(role: str) -> IO[bytes]:
        return named(files[role].getvalue(), files[role].name)

    def load() -> Terms:
        ontology = opened("ontology") if "ontology" in files else None
        return load_terms(network, opened("annotations"), ontology, findings=findings, **options)

    key = (*options.items(), *(file.file_id for file in files.values()))
    return _source(files["annotations"].name, network, key, load)


def _source(label: str, network: Network, key: Hashable, load: Callable[[], Terms]) -> Source:
    return Source(label, key, partial(_terms.get, held(), (network.fingerprint, key), load))


def _grouping_attributes(network: Network) -> list[str]:
    """Attributes whose values repeat; a label or a coordinate makes no term."""
    return [
        name
        for name, values in network.attributes.items()
        if 1 < len(set(map(str, values))) <= 0.8 * network.n_nodes
    ]


def _uploaders(kept: Held) -> None:
    def take(role: str, key: str) -> None:
        if role == "annotations":
            kept.options = {}
        if upload := st.session_state[key]:
            kept.offered[role] = upload
        else:
            kept.offered.pop(role, None)

    *places, reading = st.columns([2, 2, 1], vertical_alignment="center")
    for place, (role, (label, about)) in zip(places, _UPLOADERS.items(), strict=True):
        key = f"upload-{role}-{kept.uploader_keys}"
        shown = place.file_uploader(label, help=about, key=key, on_change=take, args=(role, key))
        if role in kept.offered and shown is None:
            place.caption(plain(f"Using {kept.offered[role].name}"))
    if kept.offered:
        reading.button("Forget the files", on_click=kept.forget, type="tertiary")
