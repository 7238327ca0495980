import json
import re
import shlex

import pytest

from linkviz import InputError
from linkviz.cli import main
from linkviz.core.network import arcs
from linkviz.reading.tables.table import Table, TextTable
from tests.reading.helpers import brief, read, said

RING = [(n, n % 8 + 1) for n in range(1, 9)]
TIES = "ego,alter,help,like\n" + "".join(
    f"{a},{b},{int(abs(a - b) == 1)},{int(a + b == 5)}\n" for a in range(1, 5) for b in range(1, 5)
)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (TIES, {}, "1-2 2-3 3-4"),
        (TIES, {"ignore_weights": True}, "1-2 2-3 3-4"),
        (TIES, {"weight": "like", "min_weight": 1}, "1-4=1 2-3=1"),
        ("a,b,c\nd,e", {"format": "adjlist"}, "a-b a-c d-e"),
        ("1: 2, 3\n2: 4\n5:", {}, "1-2 1-3 2-4 5"),
        ("id,age,f1,f2\n1,2,3,0\n2,3,1,99\n3,1,,", {"target": ["f1", 4]}, "1-2 1-3"),
        ("s,t\na,b/c", {"split": "/", "header": True}, "a-b a-c"),
        ("a,b;c\nb,c", {"split": False}, "a-b;c b-c"),
        ("name,pals\na,\"['b', 'c']\"\nd,[]", {"header": True}, "a-b a-c d"),
        ("a,?\nb,a", {"missing": "?"}, "a-b"),
        ("gene1,gene2,weight\nb,a,2\nc,a,1\nd,b,1", {}, "a-b=2 a-c=1 b-d=1"),
        ("0 1 3\n0 2 1\n0 3 4\n0 4 2\n0 5 1", {}, "0-1=3 0-2=1 0-3=4 0-4=2 0-5=1"),
        (
            "V1,V2,V3,V4\naa,bb,up,lab\nbb,cc,up,lab\ncc,aa,down,\naa,dd,up,",
            {},
            "aa-bb aa-cc aa-dd bb-cc",
        ),
        ("paper,au1,au2,au3\np,A,B,C\nq,B,A,\nr,C,,", {"header": True}, "A-p A-q B-p B-q C-p C-r"),
        ("(1, 2)\n(2, 3)\n", {}, "1-2 2-3"),
        ("gene1,gene2,pvalue\na,b,0.01\nb,c,0.2", {}, "a-b b-c"),
        (",a,b,c\na,0\nb,1,0\nc,0,2,0", {}, "a-b=1 b-c=2"),
        (",a,b,c,Sum\na,0,2,0,2\nb,2,0,0,2\nc,0,0,0,0\nSum,2,2,0,4", {}, "a-b=2 c"),
        ("name,sex,a,b,c\na,M,0,1,0\nb,F,1,0,1\nc,F,0,1,0", {}, "a-b b-c"),
        ("1 .5 .2 0\n.5 1 0 0\n.2 0 1 .8\n0 0 .8 1", {}, "1-2=0.5 1-3=0.2 3-4=0.8"),
        ("1 0 1\n0 1 0", {"format": "matrix", "bipartite": True}, "L1-R1 L1-R3 L2-R2"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_shapes_and_roles(text, options, expected):
    assert brief(read(text, **options)) == expected


def rows(pattern, header=""):
    return header + "".join(pattern.format(a=a, b=b, n=a * 7 % 5 + 20) + "\n" for a, b in RING)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (rows("p{a},q{a}"), "no two links share a node"),
        (rows("p{a},human"), "every link ends in 'human'"),
        (rows("{a},{b},{n}", "from,to,mails\n"), "'mails' holds numbers"),
        (rows("n{a},n{b}\nn{a},null"), "'null' is read as a node"),
        (rows("n{a},n{b},n{b}{a}\nn{b},n{a},n{b}{a}\nn{b}{a},n{a},n{b}"), "names nodes too"),
        ("".join(f"n{a},n{b},{a + b}\n" for a in range(7) for b in range(a)), "every pair"),
        (TIES, "more than one column"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_signs_of_a_misreading_are_pointed_out(text, doubt):
    assert re.search(f"Check: [^.]*{doubt}", said(read(text)))


def test_the_command_words_advice_as_flags_that_work(tmp_path, capsys):
    path = tmp_path / "ties.csv"
    path.write_text(TIES.replace("like", "is liked"))

    def network(*flags):
        main(["detect", str(path), "--method", "lc", "--json", *flags])
        return json.loads(capsys.readouterr().out)["network"]

    counts, flags = re.search(r"\(([^()]*)\), add ([^.]*)", " ".join(network()["notes"])).groups()
    followed = network(*shlex.split(flags))
    assert (
        counts
        == f"{followed['nodes']} nodes and {followed['links']} links"
        == "4 nodes and 2 links"
    )


def test_a_refusal_names_a_reading_that_works():
    with pytest.raises(InputError, match=r"two sides \(6 nodes and 4 links\), set bipartite=True"):
        read("1 0 0 1\n0 1 1 0")


def test_direction_and_sides():
    def arrows(text):
        network = read(text, directed=True)
        return [network.nodes[a] + network.nodes[b] for a, b in arcs(network)[0]]

    assert arrows("Target,Source\na,b\nb,c") == ["ba", "cb"]
    assert arrows(",a,b,c\na,0,1,0\nb,0,0,0\nc,0,1,0") == ["ab", "cb"]
    assert read(",x,y,z\na,1,0,1\nb,0,0,0").sides.tolist() == [0, 0, 1, 1, 1]


@pytest.mark.parametrize("separator", [" ", "\t", ","])
@pytest.mark.parametrize("oddity", ["", "7\n", "\n", "7,8,\n"])
def test_the_short_way_through_long_tables_equals_the_plain_one(separator, oddity, monkeypatch):
    monkeypatch.setattr("linkviz.reading.tables.table._PIECE_CHARACTERS", 500)
    body = "".join(f"n{n % 41},n{n % 67},{n % 9 / 2 + 1}\n" for n in range(300))
    text = f"# note\nfrom,to,weight\n{body}{oddity}{body}".replace(",", separator)
    short = read(text)
    monkeypatch.setattr(TextTable, "plain_pieces", Table.plain_pieces)
    plain = read(text)
    assert (short.fingerprint, short.notes) == (plain.fingerprint, plain.notes)


@pytest.mark.parametrize("odd", ["8", "007", "x", "", " 7", "1 2", "12345678901234567890123", "٧"])
def test_numbering_plain_ids_by_array_equals_numbering_by_name(odd, monkeypatch):
    monkeypatch.setattr("linkviz.reading.tables.links.collect._BLOCK_ROWS", 3)
    text = f"from,to\n0,10\n7,9999999\n10,7\n7,100\n{odd},0\n100,10\n0,7\n"
    by_array = read(text)
    monkeypatch.setattr("linkviz.reading.tables.links.collect._plain_numbers", lambda names: None)
    assert (by_array.fingerprint, by_array.notes) == (read(text).fingerprint, read(text).notes)
