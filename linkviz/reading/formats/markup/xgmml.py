"""XGMML, as Cytoscape writes it: nodes and edges that hold their values in <att> elements."""

import re
from collections.abc import Mapping
from typing import Any

from linkviz.reading.formats.builder import BUILDER_OPTIONS, CYTOSCAPE_WEIGHTS, typed
from linkviz.reading.formats.markup.stream import GraphReader, Item
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content


class _Reader(GraphReader):
    def __init__(self, content: Content) -> None:
        super().__init__(content)
        self.builder.weight_names = CYTOSCAPE_WEIGHTS
        self._list: list[Any] | None = None  # the open attribute, if it is a list

    def starts(self, tag: str, marks: Mapping[str, str]) -> None:
        if tag in ("node", "edge"):
            self.items.append(Item(tag, marks, self.line))
        elif tag == "graph" and self.has_graph:
            self.builder.note("Groups and subnetworks are read as part of one network.")
        elif tag == "graph":
            self.has_graph, self.builder.directed = True, _is_true(marks.get("directed", "0"))
        elif tag == "att" and self.items:
            kind = marks.get("type", "").lower()
            value = typed(marks["value"], kind) if "value" in marks and kind != "list" else None
            if self.path[-1] in ("node", "edge"):
                self._list = [] if kind == "list" else None
                if "name" in marks and (value is not None or kind == "list"):
                    self.items[-1].values[marks["name"]] = self._list if kind == "list" else value
            elif self._list is not None and self.path[-2] in ("node", "edge"):
                self._list += [value] if self.path[-1] == "att" and value is not None else []

    def ends(self, tag: str) -> None:
        self.text.clear()
        if tag not in ("node", "edge"):
            return
        item = self.items.pop()
        marks, values = item.marks, item.values
        if "xlink:href" in marks:  # points at one that is given elsewhere
            return
        own = ("label", "name") if tag == "node" else ("weight",)
        values.update({name: marks[name] for name in own if name in marks and name not in values})
        if tag == "node":
            self.builder.node(marks.get("id", marks.get("label")), values, item.line)
        else:
            directed = _is_true(marks["cy:directed"]) if "cy:directed" in marks else None
            self.builder.link(marks.get("source"), marks.get("target"), values, item.line, directed)


def _is_true(mark: str) -> bool:
    return mark.lower() in ("1", "true")


def _is_marked(content: Content) -> bool:
    """The inside of a GraphML or GEXF file starts with <graph> too."""
    others = r"edgedefault=|defaultedgetype=|<data key=|<attvalue"
    return content.xml_root == "graph" and not re.search(others, content.start)


FORMAT = Format(
    "xgmml", "XGMML", lambda content: _Reader(content).read(), BUILDER_OPTIONS, marked=_is_marked
)
