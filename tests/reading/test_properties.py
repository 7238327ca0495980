"""Seeded: what is written reads back, and damaged files raise nothing but LinkvizError."""

import contextlib
import gzip
import io
import random

import pytest

import linkviz
from linkviz import LinkvizError, Network
from linkviz.export.write import EXPORTS
from tests.export.test_saved import VERSION_1
from tests.reading import test_edge_tables, test_formats
from tests.reading.helpers import links, read

AWKWARD = [
    *("007", "7", "7.0", "1e3", "-1", "NA", "null", "nan", "True", "-", "2-Sep", "Source", "group"),
    *("=1+1", "'=x", "@a", "+b", "#tag", "% x", "a,b", "a;b", "a|b", "a\tb", "two\nlines", "a  b"),
    *('say "hi"', '"', "'", "\\", "<b>x</b>", "</script>", "<r>x</r>", "&amp;", "]]>", "**x**"),
    *("Zoë", "山田", "🙂", "_x000D_", "*Edges", "node [", "{}", "```", "Total", "sep=;"),
]
SPLINTERS = [b'"', b"\n", b",", b"\t", b" ", b"[", b"]", b"<", b"{", b"*", b"#", b"-1", b"\xff"]
SPLINTERS += [b"0", b"9" * 30, b"1e999", b"nan", b"\x00", b"&#55296;", "²".encode(), b"null"]


def awkward_result(seed):
    generator = random.Random(seed)
    names = generator.sample(AWKWARD, 8)
    pairs = [(n, (n + 1) % 8) for n in range(8)] + [generator.sample(range(8), 2) for _ in range(5)]
    weights = [generator.choice([0.1, 2, 1e-7, 1234.5]) for _ in pairs] if seed % 2 else None
    return linkviz.detect(Network(names, pairs, weights=weights), "lc", min_links=1)


@pytest.mark.parametrize("name", ["links-csv", "xlsx", "graphml", "gexf", "cytoscape", "analysis"])
def test_a_written_network_reads_back(name):
    for seed in range(30):
        result = awkward_result(seed)
        assert links(read(EXPORTS[name].make(result))) == links(result.network), seed


@pytest.mark.parametrize("name", ["csv", "txt", "xlsx"])
def test_written_communities_read_back(name):
    for seed in range(30):
        result = awkward_result(seed)
        file = io.BytesIO(EXPORTS[name].make(result))
        groups = linkviz.read_groups(file, result.network)
        assert list(groups.values()) == result.communities, seed


def test_names_that_xml_cannot_hold_stay_apart():
    result = linkviz.detect(Network.from_pairs([("a\x01", "a\x02"), ("a\x01", "b\r")]), "lc")
    for name in ("graphml", "gexf"):
        network = read(EXPORTS[name].make(result))
        assert (network.n_nodes, network.n_links, network.nodes[2]) == (3, 2, "b\r")


ORIGINALS = {
    **{name: getattr(test_formats, name) for name in ("GML", "GRAPHML", "GEXF", "PAJEK", "JSON")},
    **{name: getattr(test_formats, name) for name in ("MTX", "METIS", "SIF", "MATRIX")},
    **{name: test_edge_tables.VARIANTS[name] for name in ("titles", "R", "utf-16", "xlsx", "zip")},
    "gzip": gzip.compress(test_edge_tables.CLEAN.encode(), mtime=0),
    "analysis": VERSION_1.read_bytes(),
}


def damaged(data, generator):
    for _ in range(generator.randint(1, 3)):
        start = generator.randrange(len(data) + 1)
        end = start + generator.choice([0, 0, 1, 1, 3, 20, len(data)])
        copied = data[generator.randrange(len(data) + 1) :][:15]
        filling = generator.choice(
            [b"", generator.choice(SPLINTERS), generator.randbytes(1), copied]
        )
        data = data[:start] + filling + data[end:]
    return data


@pytest.mark.parametrize("name", ORIGINALS)
def test_damaged_files_raise_only_linkviz_errors(name):
    original = ORIGINALS[name]
    original = original.encode() if isinstance(original, str) else original
    generator, refused = random.Random(name), 0
    for _ in range(120):
        data = damaged(original, generator)
        try:
            assert read(data).n_links > 0
        except LinkvizError:
            refused += 1
        with contextlib.suppress(LinkvizError):
            assert linkviz.read_groups(io.BytesIO(data))
    assert refused > 0
