import io

import pytest

from linkviz import InputError, Network, detect, read_groups
from linkviz.analysis.tables import node_table
from linkviz.export.spreadsheets import csv_bytes
from tests.reading.helpers import workbook
from tests.support import external, sample

NETWORK = Network(["a", "b", "c", "d e", "1", "2", "3", "4"], [(0, 1)])
TWO = {"x": {"a", "b"}, "y": {"b", "d e"}}


def groups(content, network=NETWORK, **options):
    data = content.encode() if isinstance(content, str) else content
    return read_groups(io.BytesIO(data), network, **options)


@pytest.mark.parametrize(
    "content",
    [
        "a,x\nb,x\nb,y\nd e,y",
        "Who;Team\na;x\nb;x\nb;y\nd e;y",
        "x\ta\nx\tb\ny\tb\ny\td e",
        "A title\n\nGroup,size,Node\nx,9,a\nx,9,b\ny,9,b\ny,9,d e\n,0,c".encode("utf-16"),
        workbook(S=[["node", "group"], ["a", "x"], ["b", "x"], ["b", "y"], ["d e", "y"]]),
    ],
    ids=lambda content: repr(content)[:20],
)
def test_node_group_rows(content):
    assert groups(content) == TWO


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a b c\n# note\nc 1", [{"a", "b", "c"}, {"c", "1"}]),
        ("a\tb\nd e\nc", [{"a", "b"}, {"d e"}, {"c"}]),
        ("1 2\n3 4", [{"1", "2"}, {"3", "4"}]),
        ("1 1\n2 1\n3 2\n4 2", [{"1", "2"}, {"3", "4"}]),
    ],
)
def test_the_layout_is_told_from_the_content(text, expected):
    assert list(groups(text).values()) == expected


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("x,y\na,b\nb,d e", {"layout": "columns"}),
        ("x: a, b\ny: b, d e,\n", {}),
        ("y,note,node,x\n0,new,a,1\n1,old,b,1\n1,old,d e,0", {}),
        ("source,target,community\na,b,x\nb,d e,y", {}),
        ("p,q,r\nx,a+b,c\ny,b+d e,c", {"node": "q", "group": 1, "split": "+"}),
    ],
)
def test_other_layouts_and_chosen_columns(text, options):
    assert groups(text, **options) == TWO


def test_the_apps_table_of_nodes_reads_back():
    result = detect(sample("karate"), "lc")
    found = groups(csv_bytes(node_table(result)), result.network)
    assert list(found.values()) == result.communities


def test_groups_of_one_node_are_doubted():
    assert "Check: nearly every group has one node" in " ".join(groups("a\nb\nc\n1").notes)


def test_guesses_can_be_overridden():
    assert groups("1 2\n3 4", layout="rows") == {"2": {"1"}, "4": {"3"}}
    assert groups("a x\nb x", None, layout="lines") == {"1": {"a", "x"}, "2": {"b", "x"}}
    assert groups("a,y\nb,x", header=True) == {"x": {"b"}}


def test_without_a_network_every_name_is_kept():
    assert groups("name,k\n007,1\nNA,2", None) == {"1": {"007"}, "2": {"NA"}}


def test_unknown_names_are_noted_and_no_match_is_refused():
    found = groups("a,x\nz,x")
    assert found == {"x": {"a"}}
    assert any("1 name not in the network: 'z'" in note for note in found.notes)
    with pytest.raises(InputError, match=r"None of its names.*'A'.*'a'"):
        groups("A,x\nB,x")


def test_the_dolphins_two_groups():
    found = read_groups(external("formats/dolphins_groups.tsv"), sample("dolphins"))
    assert [len(group) for group in found.values()] == [42, 20]
