import pytest

import linkviz
from linkviz.analysis.members import find_nodes, members, shares
from tests.support import network

NAMES = linkviz.Network(["abc1", "ABC1", "Smith, J.", "New York", "007", "x"], [(0, 1)])


@pytest.mark.parametrize(
    ("text", "found", "unknown"),
    [
        ("x 007,ABC1;x\r\n", ["x", "007", "ABC1"], []),
        ("Smith, J.\nnew york\tX", ["Smith, J.", "New York", "x"], []),
        ("Abc1", ["ABC1", "abc1"], []),
        ("['x', \"007\"]", ["x", "007"], []),
        ("7 x 8", ["x"], ["7", "8"]),
        ("San Jose\nx\n\nSan Jose", ["x"], ["San Jose"]),
        (" ,\n", [], []),
    ],
)
def test_a_pasted_list_is_read_however_it_is_separated(text, found, unknown):
    nodes, rest = find_nodes(NAMES, text)
    assert (sorted(NAMES.nodes[node] for node in nodes), rest) == (sorted(found), unknown)


def test_members_come_most_central_first_and_shares_most_nodes_first():
    # Two triangles on the link b-c, and a third that hangs from d.
    result = linkviz.detect(network("ab ac bc bd cd de df ef fz"), "cpm")
    nodes, inside = members(result, 0)
    assert [result.network.nodes[node] for node in nodes] == list("bcad")
    assert inside.tolist() == [3, 3, 2, 2]
    wanted, _ = find_nodes(result.network, "z e d")
    assert shares(result, wanted) == [(1, ["e", "d"]), (0, ["d"])]
