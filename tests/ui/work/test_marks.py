import networkx as nx
import pytest

import linkviz
from linkviz.core.network import part_of
from linkviz.ui.work.marks import Marks
from tests.support import sample


def cut(count, network=None):
    return linkviz.detect(network or sample("dolphins"), n_communities=count)


def jaccard(one, other):
    return len(one & other) / len(one | other)


def test_a_name_follows_its_community_until_that_is_gone_and_then_comes_back():
    marks, named = Marks(), cut(3).communities[0]
    marks.name(cut(3), {0: "Pod"})
    seen = set()
    for count in (1, 2, 4, 6, 12, 30, 3):
        result = marks.applied_to(cut(count))
        likeness = [jaccard(named, community) for community in result.communities]
        wanted = {likeness.index(max(likeness)): "Pod"} if max(likeness) >= 0.5 else {}
        assert result.names == wanted
        seen.add((bool(wanted), max(likeness) == 1))
    assert seen == {(True, True), (True, False), (False, False)}


def test_renaming_or_clearing_at_another_cut_leaves_the_first_name_at_its_own():
    marks = Marks()
    marks.name(cut(2), {0: "Whole"})
    (heir,) = marks.applied_to(cut(3)).names
    assert cut(3).communities[heir] != cut(2).communities[0]
    for name, wanted in ("Part", {heir: "Part"}), ("", {}):
        marks.name(cut(3), {heir: name})
        assert marks.applied_to(cut(3).named({heir: "Whole"})).names == wanted
        assert marks.applied_to(cut(2)).names == {0: "Whole"}


def test_a_name_outlasts_a_filter_that_removes_most_of_its_nodes():
    cliques = linkviz.Network.from_networkx(nx.ring_of_cliques(3, 9))
    whole, marks = linkviz.detect(cliques, "louvain"), Marks()
    marks.name(whole, {1: "B"})
    gone = [cliques.index[node] for node in sorted(whole.communities[1])[4:]]
    keep = cliques.degrees > 0
    keep[gone] = False
    result = marks.applied_to(linkviz.detect(part_of(cliques, nodes=keep), "louvain"))
    assert result.names == {2: "B"}
    assert result.communities[2] < whole.communities[1]


def test_only_a_community_can_be_named():
    with pytest.raises(linkviz.ParameterError, match="no community 7"):
        Marks().name(cut(3), {7: "x"})
