"""The first rows of a table with each column's role, and controls that change how it is read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import streamlit as st

from linkviz.reading.options import SEPARATORS, Findings
from linkviz.reading.tables.shape import as_option
from linkviz.ui.widgets import controls, tables
from linkviz.ui.widgets.text import plain

WIDTH = 146
NONE = -1  # the choice of no column

_ROWS, _ROWS_IN_SIGHT, _ROW_HEIGHT = 50, 5, 28
_MOST_COLUMNS = 100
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
_FIXED_CHOICES: dict[str, tuple[str, Mapping[Any, str]]] = {
    "header": ("First row", {True: "header", False: "data"}),
    "separator": ("Separator", {mark: name for name, mark in SEPARATORS.items()}),
    "encoding": ("Encoding", _ENCODINGS),
    "split": ("Lists in a cell", {False: "none", ";": "a;b", ",": "a,b", "|": "a|b", " ": "a b"}),
    "missing": ("No name is", {False: "only blank", **{n: n for n in ("NA", "-", "0", "null")}}),
    "decimal": ("Decimal mark", {".": "point: 1.5", ",": "comma: 1,5"}),
    "comments": (r"Lines with \# or %", {True: "are comments", False: "are data"}),
}
_COLUMNS = ("source", "target", "weight", "node", "group", "gene", "term")
# Choices that lose their meaning when another one changes.
_UNDONE_BY = {
    "sheet": ("skip_rows", "header", *_COLUMNS),
    **dict.fromkeys(("encoding", "separator", "skip_rows", "header", "comments"), _COLUMNS),
    "layout": _COLUMNS,
}


@dataclass
class Form:
    """The controls for one file. `change` takes new options as keywords; None takes one away."""

    key: str
    findings: Findings
    options: Mapping[str, Any]
    change: Callable[..., None]

    def value(self, name: str) -> Any:
        return self.options.get(name, self.findings.detected.get(name))

    def others(self) -> None:
        """Each other reading that a doubt names, to be had in one click."""
        with row():
            for number, other in enumerate(self.findings.others):
                counts = f": {other.counts}" if other.counts else ""
                st.button(
                    plain(f"Use {other.summary}{counts}"),
                    key=f"{self.key}-other-{number}",
                    icon=":material/swap_horiz:",
                    on_click=self.change,
                    kwargs=other.options,
                )

    def table(self, roles: Sequence[str]) -> None:
        marks: dict[Any, list[str]] = {}
        for role in roles if self.findings.columns else ():
            found = self.findings.detected.get(role)
            for position in found if isinstance(found, list) else [found]:
                marks.setdefault(position, []).append(role)
        named = {position: " and ".join(names) for position, names in marks.items()}
        show_rows(self.findings.preview, self.findings.columns, named)

    def column(self, role: str, label: str = "") -> None:
        headings = self.findings.columns
        if headings:
            self.select(
                role,
                label or role.capitalize(),
                column_labels(headings),
                self.findings.detected.get(role),
                lambda position: {role: as_option(headings, position)},
            )

    def fixed(self, name: str) -> None:
        """The control for an option whose choices are the same in every file."""
        if name == "sheet":
            self.select(name, "Sheet", {sheet: sheet for sheet in self.findings.sheets})
        elif name == "skip_rows":
            self.number(name, "Lines to skip", least=0)
        else:
            self.select(name, *_FIXED_CHOICES[name])

    def select(
        self,
        name: str,
        label: str,
        choices: Mapping[Any, str],
        value: Any = None,
        as_options: Callable[[Any], dict[str, Any]] | None = None,
        **widget: Any,
    ) -> None:
        value = self.value(name) if value is None and as_options is None else value
        st.selectbox(
            label,
            [*choices, *([] if value is None or value in choices else [value])],
            index=None if value is None else 0,
            format_func=lambda choice: choices.get(choice, str(choice)),
            **{"placeholder": "automatic", "width": WIDTH, **widget},
            **self.bound(name, value, as_options),
        )

    def number(self, name: str, label: str, *, least: int, **widget: Any) -> None:
        st.number_input(
            label,
            min_value=least,
            value=None,
            **{"placeholder": "automatic", "width": WIDTH, **widget},
            **self.bound(name, self.options.get(name)),
        )

    def bound(
        self, name: str, value: Any, as_options: Callable[[Any], dict[str, Any]] | None = None
    ) -> dict[str, Any]:
        def change(choice: Any) -> None:
            if choice == value:  # the same column under another file's heading
                return
            undone = {key: None for key in _UNDONE_BY.get(name, ()) if key in self.options}
            chosen = as_options(choice) if as_options and choice is not None else {name: choice}
            self.change(**{**undone, **chosen})

        return controls.bound(f"{self.key}-{name}", value, change)

    @contextmanager
    def more(self) -> Iterator[bool]:
        """A menu for the rarer controls, which must be drawn only while it is open."""
        menu = st.popover("More", width=WIDTH, key=f"{self.key}-more", on_change="rerun")
        with menu, st.container(horizontal=True, gap="xsmall", width=2 * WIDTH + 10):
            yield bool(menu.open)

    def undo(self, keep: Sequence[str] = ()) -> None:
        if changed := [name for name in self.options if name not in keep]:
            reset = dict.fromkeys(changed)
            st.button(
                "Undo corrections", key=f"{self.key}-undo", on_click=self.change, kwargs=reset
            )


def members(form: Form, roles: tuple[str, str], first: Callable[[], None] | None = None) -> None:
    """The preview of a file of groups or annotations; `first` draws a control of its own kind."""
    findings = form.findings
    form.table(roles)
    with row():
        if first:
            first()
        for role in roles:
            form.column(role, f"{role.capitalize()}s in")
        if "header" in findings.detected:
            form.fixed("header")
        if findings.sheets:
            form.fixed("sheet")
        if findings.preview:
            of_text = () if findings.sheets else ("separator", "encoding")
            names = (*(["split"] if findings.columns else []), "skip_rows", "comments", *of_text)
            with form.more() as is_open:
                for name in names if is_open else ():
                    form.fixed(name)
        form.undo()


def row() -> Any:
    return st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall")


def column_labels(headings: Sequence[str], width: int = 0) -> dict[int, str]:
    padded = [*headings, *[""] * (width - len(headings))][:_MOST_COLUMNS]
    return {p: f"{p + 1}: {text}" if text else f"column {p + 1}" for p, text in enumerate(padded)}


def show_rows(
    rows: Sequence[tuple[int, list[str]]], headings: Sequence[str], roles: Mapping[Any, str]
) -> None:
    import pandas as pd

    if not (rows := rows[:_ROWS]):
        return
    labels = column_labels(headings, max(len(cells) for _, cells in rows))
    frame = pd.DataFrame(
        [[*cells, *[""] * len(labels)][: len(labels)] for _, cells in rows],
        index=pd.Index([line for line, _ in rows], name="line"),
        columns=[text + (f" → {roles[p]}" if p in roles else "") for p, text in labels.items()],
    )
    most = _ROWS_IN_SIGHT * _ROW_HEIGHT + 37
    tables.show(frame, most=most, row_height=_ROW_HEIGHT, hide_index=False)
