"""A preview of the latest upload, and controls that override each guess about it."""

from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any

import streamlit as st

from linkviz.reading.options import FORMATS, SEPARATORS, ReadOptions
from linkviz.reading.read import FORMAT_OPTIONS
from linkviz.ui.load import loading
from linkviz.ui.load.loading import Upload
from linkviz.ui.widgets import controls
from linkviz.ui.widgets.text import plain

_PREVIEW_ROWS = 50
_MOST_COLUMNS = 100
_WIDTH = 146
_NO_WEIGHT = -1
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
    "mac_roman": "Mac Roman",
}
_COLUMNS = ("source", "target", "weight")
# Choices that lose their meaning when another one changes.
_UNDONE_BY = {
    "format": tuple(f.name for f in fields(ReadOptions) if f.name not in ("encoding", "sheet")),
    "sheet": ("skip_rows", "header", *_COLUMNS),
    **dict.fromkeys(("encoding", "separator", "skip_rows", "header", "comments"), _COLUMNS),
}


def show(upload: Upload) -> None:
    findings = upload.findings
    if upload.error:
        st.error(f"{plain(upload.error)}  \nThe current network and your choices are unchanged.")
    if findings.saved or not (findings.detected or findings.sheets or upload.options):
        return
    with st.container(border=True, key="corrections", gap="xsmall"):
        if findings.preview:
            _preview(upload)
        st.caption(f"How {plain(upload.name)} is read. Change anything that is wrong.")
        applicable = FORMAT_OPTIONS.get(findings.detected.get("format", ""), ("separator",))
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            _column_controls(upload)
            _file_controls(upload, applicable)
            _rarer_controls(upload, applicable)


def _preview(upload: Upload) -> None:
    import pandas as pd

    findings = upload.findings
    rows = findings.preview[:_PREVIEW_ROWS]
    width = min(max(len(cells) for _, cells in rows), _MOST_COLUMNS)
    roles = {findings.detected.get(role): f" → {role}" for role in _COLUMNS if findings.columns}
    frame = pd.DataFrame(
        [[*cells, *[""] * width][:width] for _, cells in rows],
        index=pd.Index([line for line, _ in rows], name="line"),
        columns=[_column_label(upload, p) + roles.get(p, "") for p in range(width)],
    )
    st.dataframe(frame, height=min(len(rows), 5) * 28 + 37, row_height=28)


def _column_label(upload: Upload, position: int) -> str:
    heading = "".join(upload.findings.columns[position : position + 1])
    return f"{position + 1}: {heading}" if heading else f"column {position + 1}"


def _column_controls(upload: Upload) -> None:
    findings = upload.findings
    headings = findings.columns[:_MOST_COLUMNS]
    labels = {position: _column_label(upload, position) for position in range(len(headings))}

    def as_option(position: int) -> str | int:
        """By heading where that is safe, as it reads better in "Copy as Python"."""
        heading = headings[position]
        plain_heading = heading and not heading.isdigit() and headings.count(heading) == 1
        return heading if plain_heading else position + 1

    for role in ("source", "target") if headings else ():
        _select(role, role.capitalize(), labels, findings.detected.get(role), as_option)
    if findings.node_attributes:
        names = {name: name for name in ("id", *findings.node_attributes)}
        _select("label", "Names from", names, findings.detected.get("label"))
    weights: Mapping[Any, str] = labels or {name: name for name in findings.link_attributes}
    if weights:
        weight = findings.detected.get("weight")
        weight = _NO_WEIGHT if weight is None else weight
        _select(
            "weight",
            "Weight",
            {_NO_WEIGHT: "none", **weights},
            weight,
            as_option if labels else str,
        )


def _file_controls(upload: Upload, applicable: tuple[str, ...]) -> None:
    findings = upload.findings
    used = {**findings.detected, **upload.options}
    if "header" in applicable:
        _select("header", "First row", {True: "header", False: "data"}, used.get("header"))
    if findings.sheets:
        _select("sheet", "Sheet", {name: name for name in findings.sheets}, used.get("sheet"))
    elif "separator" in applicable:
        marks = {mark: name for name, mark in SEPARATORS.items()}
        _select("separator", "Separator", marks, used.get("separator"))
    formats = {key: FORMATS[key] for key in ("edges", "matrix")} if findings.sheets else FORMATS
    _select("format", "Format", formats, used.get("format"))
    if not findings.sheets and not upload.pasted:
        _select("encoding", "Encoding", _ENCODINGS, used.get("encoding"))


def _rarer_controls(upload: Upload, applicable: tuple[str, ...]) -> None:
    choices: dict[str, tuple[str, dict[Any, str]]] = {
        "decimal": ("Decimal mark", {".": "point: 1.5", ",": "comma: 1,5"}),
        "comments": (r"Lines with \# or %", {True: "are comments", False: "are data"}),
        "bipartite": ("The two ends", {False: "share ids", True: "are two sides"}),
    }
    if offered := [name for name in ("skip_rows", *choices) if name in applicable]:
        with st.popover("More", width=_WIDTH):
            for name in offered:
                if name in choices:
                    _select(name, *choices[name], upload.options.get(name))
                else:
                    st.number_input(
                        "Lines to skip",
                        min_value=0,
                        value=None,
                        placeholder="automatic",
                        width=_WIDTH,
                        **_bound(name, upload.options.get(name), int),
                    )
    if upload.options:
        reset = dict.fromkeys(upload.options)
        st.button("Undo corrections", on_click=loading.correct, kwargs=reset)


def _select(
    name: str,
    label: str,
    choices: Mapping[Any, str],
    value: Any,
    as_option: Callable[[Any], Any] = lambda choice: choice,
) -> None:
    st.selectbox(
        label,
        [*choices, *([] if value is None or value in choices else [value])],
        index=None if value is None else 0,
        format_func=lambda choice: choices.get(choice, str(choice)),
        placeholder="automatic",
        width=_WIDTH,
        **_bound(name, value, as_option),
    )


def _bound(name: str, value: Any, as_option: Callable[[Any], Any]) -> dict[str, Any]:
    def change(choice: Any) -> None:
        changes: dict[str, Any] = dict.fromkeys(_UNDONE_BY.get(name, ()))
        if name == "weight":
            changes["ignore_weights"] = choice == _NO_WEIGHT or None
        changes[name] = None if choice in (None, _NO_WEIGHT) else as_option(choice)
        loading.correct(**changes)

    return controls.bound(f"read-{name}", value, change)
