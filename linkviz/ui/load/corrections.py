"""A preview of the latest upload, and controls that override each guess about it."""

from typing import Any

import streamlit as st

from linkviz.reading.formats import tabular
from linkviz.reading.formats.registry import FORMATS
from linkviz.reading.tables.shape import as_option
from linkviz.ui.load import loading, preview
from linkviz.ui.load.preview import NONE, WIDTH, Form
from linkviz.ui.widgets.text import plain
from linkviz.ui.work.origin import Upload

# What is chosen about the file itself still holds in another format.
_OF_THE_FILE = ("encoding", "part", "sheet", "nodes")
_TABLES = [record.name for record in tabular.FORMATS]
_THRESHOLDS = ("min_weight", "min_abs_weight")
_REPEATS = {"max": "largest weight", "sum": "sum", "mean": "mean", "count": "count"}
_NEGATIVE = {"drop": "make no link", "absolute": "count as positive", "keep": "keep their sign"}
_DIRECTED = {"auto": "as the file says", True: "source to target", False: "ignored"}


def show(upload: Upload) -> None:
    findings = upload.findings
    if upload.error:
        st.error(f"{plain(upload.error)}  \nThe current network and your choices are unchanged.")
    if findings.saved or not (
        findings.detected or findings.sheets or findings.parts or upload.options
    ):
        return
    form = Form("read", findings, upload.options, loading.correct)
    record = FORMATS.get(findings.detected.get("format", ""))
    applicable = record.options if record else ("separator",)
    with st.container(key="corrections", gap="xsmall"):
        form.others()
        form.table(("source", "target", "weight"))
        with preview.row():
            _column_controls(form)
            _correlation_controls(form)
            _file_controls(form, applicable)
            _rarer_controls(form, applicable, pasted=upload.pasted)
            form.undo(keep=["nodes"] if form.options.get("nodes") else [])
        if findings.node_columns:
            _node_table(form)


def _column_controls(form: Form) -> None:
    findings = form.findings
    headings, labels = findings.columns, preview.column_labels(findings.columns)
    if findings.detected.get("format") == "adjlist":
        form.column("source", "Node")
        if findings.detected.get("header"):
            st.multiselect(
                "Its neighbours",
                list(labels),
                format_func=labels.__getitem__,
                placeholder="the rest of the row",
                width=2 * WIDTH + 8,
                **form.bound(
                    "targets",
                    findings.detected.get("target", []),
                    lambda chosen: {
                        "target": [as_option(headings, position) for position in chosen] or None,
                        "format": "adjlist",
                    },
                ),
            )
        return
    form.column("source")
    form.column("target")
    if findings.node_attributes:
        form.select("label", "Names from", {n: n for n in ("id", *findings.node_attributes)})

    def weighted_by(choice: Any) -> dict[str, Any]:
        if choice == NONE:
            return {"weight": None, "ignore_weights": True}
        return {"weight": as_option(headings, choice) if labels else choice, "ignore_weights": None}

    weights: dict[Any, str] = {**labels, **{name: name for name in findings.link_attributes}}
    if weights:
        weight = None if form.options.get("ignore_weights") else findings.detected.get("weight")
        choices = {NONE: "none", **weights}
        form.select("weight", "Weight", choices, NONE if weight is None else weight, weighted_by)


def _correlation_controls(form: Form) -> None:
    """For measurements, and for matrices, which may be correlations already."""
    name = form.findings.detected.get("format")

    def keeping(option: str) -> Any:
        # A threshold on the old values says nothing about the new ones.
        return lambda choice: {option: choice, "format": name} | dict.fromkeys(_THRESHOLDS)

    if name == "measurements":
        transposed, kind = bool(form.value("transpose")), form.value("correlation")
        sides = {False: "rows", True: "columns"}
        form.select("transpose", "Link the", sides, transposed, keeping("transpose"))
        kinds = {"pearson": "Pearson", "spearman": "Spearman"}
        form.select("correlation", "Correlation", kinds, kind, keeping("correlation"))
    if name == "measurements" or form.findings.detected.get("signed") or form.value("negative"):
        choice = form.value("negative") or "keep"
        form.select("negative", "Negative values", _NEGATIVE, choice, keeping("negative"))
    if _ranks_in_sight(form):
        _strongest(form)


def _ranks_in_sight(form: Form) -> bool:
    return form.findings.detected.get("format") == "measurements" or "strongest" in form.options


def _strongest(form: Form) -> None:
    about = "Keep a link if it is among the strongest so many of either of its nodes."
    form.number("strongest", "Strongest per node", least=1, placeholder="all", help=about)


def _file_controls(form: Form, applicable: tuple[str, ...]) -> None:
    findings = form.findings

    def in_format(name: str) -> dict[str, Any]:
        return {option: None for option in form.options if option not in _OF_THE_FILE} | {
            "format": name
        }

    records = tabular.FORMATS[::-1] if findings.sheets else FORMATS.values()
    titles = {record.name: record.title for record in records}
    form.select("format", "Format", titles, findings.detected.get("format"), in_format)
    if "header" in applicable:
        form.fixed("header")
    if len(findings.parts) > 1:
        form.select("part", "Part", {name: name for name in findings.parts})
    if findings.sheets:
        form.fixed("sheet")


def _rarer_controls(form: Form, applicable: tuple[str, ...], *, pasted: bool) -> None:
    findings = form.findings
    names = ["split", "missing", "decimal", "skip_rows", "comments"]
    names += [] if findings.sheets else ["separator"]
    with form.more() as is_open:
        if not is_open:
            return
        form.select("directed", "Direction", _DIRECTED, form.options.get("directed", "auto"))
        form.select("repeats", "A repeated link has", _REPEATS, form.options.get("repeats", "max"))
        sides = {False: "are of one kind", True: "are two sides"}
        form.select("bipartite", "The two ends", sides)
        if not _ranks_in_sight(form):
            _strongest(form)
        for name in names:
            if name in applicable:
                form.fixed(name)
        if not findings.sheets and not pasted:
            form.fixed("encoding")
        _choose_node_table(form)


def _choose_node_table(form: Form) -> None:
    """Among the sheets or members of the upload itself."""
    findings = form.findings
    in_use = (findings.detected.get("sheet"), findings.detected.get("part"))
    members = findings.parts if findings.detected.get("format") in _TABLES else []
    names = [name for name in (*findings.sheets, *members) if name not in in_use]
    if names or findings.node_columns:
        chosen = findings.detected.get("nodes", False)
        form.select("nodes", "Node table", {False: "none", **{n: n for n in names}}, chosen)


def _node_table(form: Form) -> None:
    findings = form.findings
    headings, labels = findings.node_columns, preview.column_labels(findings.node_columns)
    key, label = findings.detected.get("node_id"), findings.detected.get("node_label")
    st.caption(plain(f"The node table, {findings.detected['nodes']}"))
    preview.show_rows(findings.node_preview, headings, {key: "id", label: "name"})

    def named_by(choice: int) -> dict[str, Any]:
        return {"label": "id" if choice == NONE else str(as_option(headings, choice))}

    with preview.row():
        form.select("node_id", "Ids in", labels, key, lambda p: {"node_id": as_option(headings, p)})
        if not findings.node_attributes:
            choices, chosen = {NONE: "the ids", **labels}, NONE if label is None else label
            form.select("node_label", "Names from", choices, chosen, named_by)
