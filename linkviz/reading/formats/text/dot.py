"""Graphviz's DOT language. pydot reads it too, but only some hundreds of links a second."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, product
from typing import Any, NamedTuple

from linkviz.core import progress
from linkviz.core.errors import InputError, LimitError
from linkviz.reading.draft import Draft, check_counts
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder
from linkviz.reading.formats.decoding import check_depth
from linkviz.reading.formats.spec import Format, contains, starts_with
from linkviz.reading.formats.text.words import number_or_text, unescape
from linkviz.reading.opening import Content

MAX_CHARACTERS = 30_000_000

_GAP = r"(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*+"
_NAME = r"[\w\x80-\U0010ffff.]++|-[\d.]++"
_TOKEN = re.compile(
    _GAP
    + rf'(?:(?P<mark>--|->|[{{}}\[\];,=:+]|\Z)|(?P<bare>{_NAME})|"(?P<text>(?:[^"\\]|\\[\s\S])*+)"'
    r"|(?P<other>\S))"
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")

_Values = dict[str, str]


class _Token(NamedTuple):
    kind: str  # "name", a keyword, a mark, or "" at the end
    text: str
    line: int


def _tokens(text: str) -> Iterator[_Token]:
    position, line = 0, 1
    while found := _TOKEN.match(text, position):
        group = found.lastgroup or ""
        word, end = found[group], found.end()
        if group == "mark":
            kind = word
        elif group == "bare":
            kind = word.lower() if word.lower() in _KEYWORDS else "name"
        elif group == "text":
            kind, word = "name", word.replace("\\\n", "").replace('\\"', '"')
        elif word == "<" and (closed := _end_of_markup(text, found.start(group))):
            plain = re.sub(r"<[^<>]*+>", " ", text[end : closed - 1])
            kind, word, end = "name", unescape(" ".join(plain.split())), closed
        else:
            kind = "unknown"
        line += text.count("\n", position, end)
        if end >> 18 != position >> 18:
            progress.report(end / len(text), "Reading")
        position = end
        yield _Token(kind, word, line)


def _end_of_markup(text: str, start: int) -> int | None:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, start):
        if not (depth := depth + (1 if bracket[0] == "<" else -1)):
            return bracket.end()
    return None


class _Parser:
    """Follows the grammar. Links are only counted, since one statement can stand for millions."""

    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self.next = next(self._tokens)
        self.nodes: dict[str, _Values] = {}
        self.statements: list[tuple[list[str], list[str], _Values, int]] = []
        self._n_links = 0

    def take(self, *kinds: str) -> _Token | None:
        if self.next.kind not in kinds:
            return None
        taken, self.next = self.next, next(self._tokens)
        return taken

    def expect(self, *kinds: str) -> _Token:
        if taken := self.take(*kinds):
            return taken
        found = repr(self.next.text[:30]) if self.next.kind else "the end of the file"
        wanted = " or ".join("a name" if kind == "name" else repr(kind) for kind in kinds)
        raise InputError(f"Line {self.next.line:,}: DOT needs {wanted} here, not {found}.")

    def name(self) -> str:
        text = self.expect("name").text
        while self.take("+"):
            text += self.expect("name").text
        return text

    def block(self, defaults: dict[str, _Values], cluster: str | None, depth: int) -> list[str]:
        """The statements between braces; gives the nodes that they name."""
        check_depth(depth)
        self.expect("{")
        defaults, members = dict(defaults), dict[str, None]()
        while not self.take("}"):
            if keyword := self.take("graph", "node", "edge"):
                # Defaults for drawing would be copied to every node, and tell nothing about it.
                kept = {k: v for k, v in self._values().items() if k in ("weight", "dir", "group")}
                defaults[keyword.kind] = {**defaults.get(keyword.kind, {}), **kept}
            elif not self.take(";", ","):
                members.update(dict.fromkeys(self._statement(defaults, cluster, depth)))
        return list(members)

    def _statement(
        self, defaults: dict[str, _Values], cluster: str | None, depth: int
    ) -> list[str]:
        line, is_block = self.next.line, self.next.kind != "name"
        ends = [self._end(defaults, cluster, depth)]
        while self.take("--", "->"):
            ends.append(self._end(defaults, cluster, depth))
        values = self._values()
        if len(ends) == 1 and not is_block:
            for node in ends[0]:
                self.nodes[node].update(values)
        for sources, targets in pairwise(ends):
            self._n_links += len(sources) * len(targets)
            check_counts(links=self._n_links, so_far=True)
            self.statements.append((sources, targets, {**defaults.get("edge", {}), **values}, line))
        return [node for end in ends for node in end]

    def _end(self, defaults: dict[str, _Values], cluster: str | None, depth: int) -> list[str]:
        if self.take("subgraph") or self.next.kind == "{":
            title = self.name() if self.next.kind == "name" else ""
            if title and self.next.kind != "{":
                raise InputError(f"Line {self.next.line:,}: a subgraph needs its body in braces.")
            return self.block(
                defaults, title if title.startswith("cluster") else cluster, depth + 1
            )
        names = [self.name()]
        if self.take("="):  # an attribute of the graph
            self.name()
            return []
        while mark := self.take(":", ","):
            if mark.kind == ":":  # a port
                self.name()
            elif self.next.kind == "name":
                names.append(self.name())
        for name in names:
            if name not in self.nodes:
                self.nodes[name] = dict(defaults.get("node", {}))
                check_counts(nodes=len(self.nodes), so_far=True)
            if cluster:
                self.nodes[name].setdefault("cluster", cluster)
        return names

    def _values(self) -> _Values:
        values = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                values[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return values


def read_dot(content: Content) -> Draft:
    text, options = content.text, content.options
    if len(text) > MAX_CHARACTERS:
        raise LimitError(
            f"It has {len(text):,} characters, and the limit for DOT is {MAX_CHARACTERS:,}. "
            "Export the links as CSV."
        )
    parser = _Parser(text)
    parser.take("strict")
    directed = parser.expect("graph", "digraph").kind == "digraph"
    if parser.next.kind == "name":
        parser.name()
    parser.block({}, None, 1)
    parser.take(";")
    if parser.next.kind:
        raise InputError(f"Line {parser.next.line:,} goes on past the graph. Keep one to a file.")

    # As a drawing does, name nodes by their labels; but a record's label is a layout, not a name.
    labelled = [values for values in parser.nodes.values() if "label" in values]
    laid_out = any(re.search(r"[|{]|<\w+>", values["label"]) for values in labelled)
    chosen = replace(options, label=options.label or ("id" if laid_out else None))
    builder = Builder(chosen, content.findings)
    builder.directed, builder.unit_weights = directed, True
    for name, values in parser.nodes.items():
        builder.node(name, _node_values(name, values), 0)
    for sources, targets, values, line in parser.statements:
        way = values.pop("dir", None) if directed else None
        for pair in product(sources, targets):
            source, target = pair[::-1] if way == "back" else pair
            builder.link(source, target, values, line, False if way in ("both", "none") else None)
    return builder.finish()


def _node_values(name: str, values: _Values) -> dict[str, Any]:
    plain: dict[str, Any] = {key: number_or_text(text) for key, text in values.items()}
    for key in values.keys() & {"label", "name"}:
        plain[key] = " ".join(re.sub(r"\\[nlr]", " ", values[key]).replace("\\N", name).split())
    return plain


FORMAT = Format(
    "dot",
    "Graphviz DOT",
    read_dot,
    BUILDER_OPTIONS,
    marked=starts_with(rf'{_GAP}(strict\b{_GAP})?(di)?graph\b{_GAP}({_NAME}|"[^"]*+")?{_GAP}\{{'),
    resembles=contains(r'^(strict )?(di)?graph( \w++| "[^"\n]*+")? ?\{'),
)
