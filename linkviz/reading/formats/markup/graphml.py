"""GraphML and GEXF. Both declare attributes, then give nodes and edges that fill them in."""

from collections.abc import Mapping
from typing import NamedTuple

from linkviz.core.errors import InputError, LimitError
from linkviz.reading.draft import Draft
from linkviz.reading.formats.builder import BUILDER_OPTIONS, typed
from linkviz.reading.formats.markup.stream import GraphReader, Item
from linkviz.reading.formats.spec import Format, contains
from linkviz.reading.opening import Content

MAX_ATTRIBUTES = 1000


class _Key(NamedTuple):
    """A declared attribute."""

    name: str
    kind: str
    owner: str  # node, edge or all


class _Reader(GraphReader):
    def __init__(self, content: Content) -> None:
        super().__init__(content)
        self.builder.unit_weights = content.xml_root == "gexf"
        self._keys: dict[tuple[str, str], _Key] = {}
        self._declaring = _Key("", "", "node")
        self._filling: _Key | None = None
        self._directions = ["undirected"]  # the default of each open graph

    def starts(self, tag: str, marks: Mapping[str, str]) -> None:
        if tag in ("node", "edge"):
            self.items.append(Item(tag, marks, self.line))
        elif tag == "data":
            # The data of a port, or of a graph inside a node, is not the node's.
            own = self.items and self.path[-1] in ("node", "edge")
            self._filling, self.text = self._key(marks.get("key", "")) if own else None, []
        elif tag == "attvalue" and self.items:
            key = self._key(marks.get("for") or marks.get("id", ""))
            self.items[-1].values[key.name] = typed(marks.get("value", ""), key.kind)
        elif tag in ("NodeLabel", "default"):
            self.text = []
        elif tag in ("key", "attribute"):
            self._declare(tag, marks)
        elif tag == "attributes":
            self._declaring = _Key("", "", marks.get("class", "node"))
        elif tag == "graph":
            self._start_graph(marks)
        elif tag == "hyperedge":
            raise InputError(f"Line {self.line:,}: hyperedges cannot be read.")
        elif tag != "Label.Text":
            self._filling = None  # markup, such as yEd's graphics, is no value

    def ends(self, tag: str) -> None:
        if tag in ("node", "edge"):
            self._finish(self.items.pop())
            self.text = []
        elif tag == "data" and (key := self._filling) is not None and self.items:
            self.items[-1].values[key.name] = typed("".join(self.text), key.kind)
            self._filling = None
        elif tag in ("NodeLabel", "Label.Text") and self.items and "port" not in self.path:
            if label := "".join(self.text).strip():
                self.items[-1].values.setdefault("label", label)
        elif tag == "default" and (text := "".join(self.text)).strip():
            name, kind, owner = self._declaring
            if owner in ("node", "all"):
                self.builder.node_defaults.setdefault(name, typed(text, kind))
            if owner in ("edge", "all"):
                self.builder.link_defaults.setdefault(name, typed(text, kind))
        elif tag == "graph":
            self._directions.pop()

    def _declare(self, tag: str, marks: Mapping[str, str]) -> None:
        key = marks.get("id", "")
        if tag == "key":
            name, kind, owner = marks.get("attr.name"), marks.get("attr.type"), marks.get("for")
        else:
            name, kind, owner = marks.get("title"), marks.get("type"), self._declaring.owner
        self._declaring = _Key(name or key, (kind or "").lower(), owner or "all")
        self._keys[self._declaring.owner, key] = self._declaring
        if max(len(self._keys), len(self.builder.node_defaults)) > MAX_ATTRIBUTES:
            raise LimitError(f"It declares more than the limit of {MAX_ATTRIBUTES:,} attributes.")

    def _key(self, key: str) -> _Key:
        found = self._keys.get((self.items[-1].tag, key)) or self._keys.get(("all", key))
        return found or _Key(key, "", "all")

    def _start_graph(self, marks: Mapping[str, str]) -> None:
        if self.items:
            self.builder.note("Graphs nested inside nodes are read as part of one network.")
        elif self.has_graph:
            raise InputError(f"Line {self.line:,} starts a second graph. Keep one to a file.")
        elif marks.get("mode") == "dynamic":
            self.builder.note("Ignored time: every node and link that ever exists is read.")
        self.has_graph = True
        default = marks.get("edgedefault") or marks.get("defaultedgetype")
        self._directions.append(default or self._directions[-1])

    def _finish(self, item: Item) -> None:
        marks, values = item.marks, item.values
        own = "label" if item.tag == "node" else "weight"
        if own in marks:
            values[own] = marks[own]
        if item.tag == "node":
            self.builder.node(marks.get("id"), values, item.line)
            return
        direction = marks.get("directed") or marks.get("type") or self._directions[-1]
        directed = direction.lower() in ("true", "1", "directed")
        self.builder.link(marks.get("source"), marks.get("target"), values, item.line, directed)


def _read(content: Content) -> Draft:
    return _Reader(content).read()


GRAPHML = Format(
    "graphml",
    "GraphML",
    _read,
    BUILDER_OPTIONS,
    marked=lambda content: content.xml_root == "graphml",
    resembles=contains(r"<(node|edge) +(id|source)="),
)
GEXF = Format(
    "gexf", "GEXF", _read, BUILDER_OPTIONS, marked=lambda content: content.xml_root == "gexf"
)
