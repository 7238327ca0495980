import io

import pytest

from linkviz import InputError, Network, read_groups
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
