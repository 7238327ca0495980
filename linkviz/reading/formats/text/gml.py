"""GML, as written by networkx, igraph, Gephi, yEd and Cytoscape, or by hand."""

import re
from typing import Any

from linkviz.core import progress
from linkviz.core.errors import InputError, LimitError
from linkviz.reading.draft import MAX_NODES, Draft, check_counts
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder
from linkviz.reading.formats.decoding import check_depth, line_at
from linkviz.reading.formats.spec import COMMENTS, Format, contains, starts_with
from linkviz.reading.formats.text.words import number_or_text, unescape
from linkviz.reading.opening import Content

MAX_VALUES = 1_000_000  # of one node, link or list

_TOKEN = re.compile(
    # The usual link in one step, as most of a file is links.
    r"edge\s*+\[\s*+source\s++(?P<source>\d++)\s++target\s++(?P<target>\d++)\s*+"
    r"(?:(?P<measure>weight|value)\s++(?P<amount>[\d.]++)\s*+)?(?P<link>\])"
    r'|(?P<key>[^\W\d][\w.-]*+)\s*+(?:(?P<open>\[)|"(?P<text>[^"]*+)"|(?P<bare>[^\s\[\]"]++))'
    r"|(?P<close>\])|#.*|(?P<junk>\S)"
)


def read_gml(content: Content) -> Draft:
    text, options, findings = content.text, content.options, content.findings
    check_counts(links=text.count("[") - MAX_NODES, so_far=True)
    builder = Builder(options, findings)
    stack: list[tuple[str, dict[str, Any], int]] = []
    values: dict[str, Any] = {}
    graphs, line, counted_to = 0, 1, 0
    for step, token in enumerate(_TOKEN.finditer(text)):
        kind = token.lastgroup
        if step % 50_000 == 49_999:
            progress.report(counted_to / len(text), "Reading")
        if kind in ("link", "open"):
            line += text.count("\n", counted_to, token.start())
            counted_to = token.start()
        if kind == "link":
            source, target, measure, amount = token.group(1, 2, 3, 4)
            builder.link(source, target, {measure: amount} if measure else {}, line)
        elif kind == "open":
            stack.append((token["key"].lower(), values, line))
            check_depth(len(stack))
            values = {}
            graphs += len(stack) == 1 and stack[0][0] == "graph"
            if graphs > 1:
                raise InputError(f"Line {line:,} starts a second graph. Keep one to a file.")
        elif kind == "text":
            _store(values, token["key"], unescape(token["text"]))
        elif kind == "bare":
            _store(values, token["key"], _bare_value(token["key"], token["bare"]))
        elif kind == "close" and stack:
            key, outer, opened = stack.pop()
            _close(builder, key, values, outer, len(stack), opened)
            values = outer
        elif kind is not None:
            found = text[token.start() : token.start() + 30].partition("\n")[0]
            raise InputError(f"Line {line_at(text, token.start()):,}: {found!r} is not GML.")
    if stack:
        key, _, opened = stack[-1]
        raise InputError(f"The {key} opened on line {opened:,} is never closed with ']'.")
    if not graphs:
        raise InputError("It has no 'graph [' block.")
    return builder.finish()


def _close(
    builder: Builder, key: str, values: dict[str, Any], outer: dict[str, Any], depth: int, line: int
) -> None:
    if depth == 1 and key == "node":
        builder.node(values.pop("id", None), values, line)
    elif depth == 1 and key == "edge":
        values.pop("id", None)
        builder.link(values.pop("source", None), values.pop("target", None), values, line)
    elif depth == 0 and key == "graph":
        builder.directed = values.get("directed") == 1
    elif depth == 2 and key == "labelgraphics" and "text" in values:
        outer.setdefault("label", values["text"])


def _store(values: dict[str, Any], key: str, value: Any) -> None:
    """A repeated key makes a list."""
    if key.lower() in ("id", "source", "target"):
        key = key.lower()
    held = values.get(key)
    if max(len(values), len(held) if isinstance(held, list) else 0) > MAX_VALUES:
        raise LimitError(f"One block holds more than the limit of {MAX_VALUES:,} values.")
    if key not in values:
        # networkx marks a list of one with this value.
        values[key] = [] if value == "_networkx_list_start" else value
    elif isinstance(values[key], list):
        values[key].append(value)
    elif key != "label":
        values[key] = [values[key], value]


def _bare_value(key: str, text: str) -> Any:
    if key.lower() in ("id", "source", "target", "label", "name"):
        return text
    return number_or_text(text)


FORMAT = Format(
    "gml",
    "GML",
    read_gml,
    BUILDER_OPTIONS,
    marked=starts_with(
        COMMENTS + r'(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)\s*+){0,20}graph\s*\['
    ),
    resembles=contains(r"^[ \t]*+(node|edge)\s*+\[\s*+(id|source)\s"),
)
