"""GraphML and GEXF, read as a stream and without expanding entities."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from linkviz.core import progress
from linkviz.core.errors import InputError, LimitError
from linkviz.reading.draft import Draft
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder
from linkviz.reading.formats.spec import Format, contains
from linkviz.reading.opening import Content
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import check_depth

MAX_ATTRIBUTES = 1000

_PIECE = 2**20


@dataclass
class _Key:
    """A declared attribute."""

    name: str
    kind: str
    owner: str  # node, edge or all
    default: Any = None

    def convert(self, text: str) -> Any:
        try:
            if self.kind in ("int", "integer", "long"):
                return int(text)
            if self.kind in ("float", "double"):
                return None if text.strip().lower() == "nan" else float(text)
        except ValueError:
            return text
        if self.kind == "boolean":
            return text.strip().lower() in ("true", "1")
        if self.kind.startswith("list"):
            return [item.strip() for item in re.split(r"[|,;]", text.strip("[]")) if item.strip()]
        return text


@dataclass
class _Item:
    """A node or edge whose element is still open."""

    tag: str
    marks: Mapping[str, str]
    line: int
    values: dict[str, Any] = field(default_factory=dict)


class _Reader(ContentHandler):
    """Both formats declare attributes, then give nodes and edges that fill them in."""

    def __init__(self, options: ReadOptions, findings: Findings) -> None:
        super().__init__()
        # A DOCTYPE may name an outside file; the parser never fetches it.
        self.parser = DefusedExpatParser(forbid_external=False)
        self.parser.setContentHandler(self)
        self.builder = Builder(options, findings)
        self.graphs = 0
        self._depth = 0
        self._keys: dict[tuple[str, str], _Key] = {}
        self._defaults: list[_Key] = []
        self._declaring = _Key("", "", "node")
        self._items: list[_Item] = []
        self._filling: _Key | None = None
        self._text: list[str] = []
        self._directed_by_default = False

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        self._depth += 1
        check_depth(self._depth)
        tag = name.rpartition(":")[2]
        if tag in ("node", "edge"):
            self._items.append(_Item(tag, dict(attrs.items()), self.parser.getLineNumber()))
        elif tag == "data" and self._items:
            self._filling, self._text = self._key(attrs.get("key", "")), []
        elif tag == "attvalue" and self._items:
            key = self._key(attrs.get("for") or attrs.get("id", ""))
            self._items[-1].values[key.name] = key.convert(attrs.get("value", ""))
        elif tag in ("NodeLabel", "default"):
            self._text = []
        elif tag in ("key", "attribute"):
            self._declare(tag, attrs)
        elif tag == "attributes":
            self._declaring = _Key("", "", attrs.get("class", "node"))
        elif tag == "graph":
            self._start_graph(attrs)
        elif tag == "hyperedge":
            raise InputError(f"Line {self.parser.getLineNumber():,}: hyperedges cannot be read.")
        elif self._filling is not None and tag != "Label.Text":
            self._filling = None  # markup, such as yEd's graphics, is no value

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:  # noqa: N802
        self._depth -= 1
        tag = name.rpartition(":")[2]
        if tag in ("node", "edge"):
            self._finish(self._items.pop())
            self._text = []
        elif tag == "data" and self._filling is not None and self._items:
            self._items[-1].values[self._filling.name] = self._filling.convert("".join(self._text))
            self._filling = None
        elif tag in ("NodeLabel", "Label.Text") and self._items:
            if label := "".join(self._text).strip():
                self._items[-1].values.setdefault("label", label)
        elif tag == "default" and (text := "".join(self._text)).strip():
            self._declaring.default = self._declaring.convert(text)
            self._defaults.append(self._declaring)

    def _declare(self, tag: str, attrs: AttributesImpl) -> None:
        key = attrs.get("id", "")
        if tag == "key":
            name, kind, owner = attrs.get("attr.name"), attrs.get("attr.type"), attrs.get("for")
        else:
            name, kind, owner = attrs.get("title"), attrs.get("type"), self._declaring.owner
        self._declaring = _Key(name or key, (kind or "").lower(), owner or "all")
        self._keys[self._declaring.owner, key] = self._declaring
        if max(len(self._keys), len(self._defaults)) > MAX_ATTRIBUTES:
            raise LimitError(f"It declares more than the limit of {MAX_ATTRIBUTES:,} attributes.")

    def _key(self, key: str) -> _Key:
        found = self._keys.get((self._items[-1].tag, key)) or self._keys.get(("all", key))
        return found or _Key(key, "", "all")

    def _start_graph(self, attrs: AttributesImpl) -> None:
        if self._items:
            note = "Graphs nested inside nodes are read as part of one network."
        elif self.graphs:
            line = self.parser.getLineNumber()
            raise InputError(f"Line {line:,} starts a second graph. Keep one to a file.")
        else:
            self.graphs = 1
            default = attrs.get("edgedefault") or attrs.get("defaultedgetype")
            self._directed_by_default = default == "directed"
            if attrs.get("mode") != "dynamic":
                return
            note = "Ignored time: every node and link that ever exists is read."
        if note not in self.builder.notes:
            self.builder.notes.append(note)

    def _finish(self, item: _Item) -> None:
        marks, values = item.marks, item.values
        own = "label" if item.tag == "node" else "weight"
        if own in marks:
            values[own] = marks[own]
        for key in self._defaults:
            if key.owner in (item.tag, "all"):
                values.setdefault(key.name, key.default)
        if item.tag == "node":
            self.builder.node(marks.get("id"), values, item.line)
            return
        direction = marks.get("directed") or marks.get("type")
        directed = direction in ("true", "directed") if direction else self._directed_by_default
        self.builder.link(marks.get("source"), marks.get("target"), values, item.line, directed)


def read_xml(content: Content) -> Draft:
    text, options, findings = content.text, content.options, content.findings
    reader = _Reader(options, findings)
    # The text is decoded already. Lines before the declaration are moved after it.
    opening = re.match(r"\s*<\?xml[^>]*\?>", text)
    if opening:
        text = "\n" * opening[0].count("\n") + text[opening.end() :]
    try:
        for start in range(0, len(text), _PIECE):
            if start:
                progress.report(start / len(text), "Reading")
            reader.parser.feed(text[start : start + _PIECE])
        reader.parser.close()
    except SAXParseException as error:
        raise InputError(
            f"Line {error.getLineNumber():,} is not well-formed XML: {error.getMessage()}."
        ) from None
    except DefusedXmlException:
        raise InputError(
            "It declares XML entities, which are not expanded. Remove its DOCTYPE."
        ) from None
    if not reader.graphs:
        raise InputError("It has no <graph> element.")
    return reader.builder.finish()


GRAPHML = Format(
    "graphml",
    "GraphML",
    read_xml,
    BUILDER_OPTIONS,
    marked=lambda content: content.xml_root == "graphml",
    resembles=contains(r"<(node|edge) +(id|source)="),
)
GEXF = Format(
    "gexf", "GEXF", read_xml, BUILDER_OPTIONS, marked=lambda content: content.xml_root == "gexf"
)
