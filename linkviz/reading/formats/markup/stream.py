"""XML as a stream of elements, without expanding entities or fetching anything."""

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
from linkviz.reading.draft import Draft, check_counts
from linkviz.reading.formats.builder import Builder
from linkviz.reading.formats.decoding import check_depth
from linkviz.reading.opening import Content

MAX_TAGS = 40_000_000

_PIECE = 2**20


@dataclass
class Item:
    """A node or edge whose element is still open."""

    tag: str
    marks: Mapping[str, str]
    line: int
    values: dict[str, Any] = field(default_factory=dict)


class GraphReader(ContentHandler):
    """A format says what to do as each element `starts` and `ends`; tags lose their prefixes."""

    def __init__(self, content: Content) -> None:
        super().__init__()
        self.builder = Builder(content.options, content.findings)
        self.items: list[Item] = []
        self.path: list[str] = []  # the open elements, above the one in hand
        self.text: list[str] = []
        self.has_graph = False
        self._source = content.text
        # A DOCTYPE may name an outside file; the parser never fetches it.
        self._parser = DefusedExpatParser(forbid_external=False)
        self._parser.setContentHandler(self)

    def starts(self, tag: str, marks: Mapping[str, str]) -> None:
        raise NotImplementedError

    def ends(self, tag: str) -> None:
        raise NotImplementedError

    @property
    def line(self) -> int:
        return int(self._parser.getLineNumber())

    def startElement(self, name: str, attrs: AttributesImpl) -> None:  # noqa: N802
        tag = name.rpartition(":")[2]
        self.starts(tag, dict(attrs.items()))
        self.path.append(tag)
        check_depth(len(self.path))

    def endElement(self, name: str) -> None:  # noqa: N802
        self.ends(self.path.pop())

    def characters(self, content: str) -> None:
        self.text.append(content)

    def read(self) -> Draft:
        text = self._source
        check_counts(nodes=text.count("<node "), links=text.count("<edge "))
        if (tags := text.count("<")) > MAX_TAGS:
            raise LimitError(f"It has {tags:,} tags, and the limit is {MAX_TAGS:,}. Export CSV.")
        # The text is decoded already. Lines before the declaration are moved after it.
        opening = re.match(r"\s*<\?xml[^>]*\?>", text)
        try:
            self._parser.feed("\n" * opening[0].count("\n") if opening else "")
            for start in range(opening.end() if opening else 0, len(text), _PIECE):
                if start >= _PIECE:
                    progress.report(start / len(text), "Reading")
                self._parser.feed(text[start : start + _PIECE])
            self._parser.close()
        except SAXParseException as error:
            raise InputError(
                f"Line {error.getLineNumber():,} is not well-formed XML: {error.getMessage()}."
            ) from None
        except DefusedXmlException:
            raise InputError(
                "It declares XML entities, which are not expanded. Remove its DOCTYPE."
            ) from None
        if not self.has_graph:
            raise InputError("It has no <graph> element.")
        return self.builder.finish()
