import networkx as nx
import numpy as np

import linkviz
from linkviz.methods.elpa import elpa
from linkviz.methods.elpa import state as elpa_state
from tests.methods import plain_labels as plain
from tests.support import network, random_network, sample


def test_karate_goes_15_9_5_2_and_ends_in_the_factions():
    karate = sample("karate")
    result = linkviz.detect(karate, "elpa")
    assert [len(set(labels)) for labels in result.evidence.stages] == [15, 9, 5]
    assert set(result.communities) == set(karate.groups("faction").values())
    assert [karate.nodes[node] for node in result.evidence.founders[:2]] == ["34", "1"]


def test_bridges_are_the_links_between_the_factions():
    karate = sample("karate")
    sides = np.array(karate.attributes["faction"])[karate.links]
    assert np.array_equal(linkviz.detect(karate, "elpa").bridges, sides[:, 0] != sides[:, 1])


def test_dolphins_smaller_group_is_found_but_for_one():
    dolphins = sample("dolphins")
    result = linkviz.detect(dolphins, "elpa")
    assert result.n_communities == 4
    closest = max(plain.groups_of(result.membership), key=lambda g: len({*g} & plain.SMALLER_POD))
    assert set(closest) ^ plain.SMALLER_POD == {39}


def test_matches_the_plain_version(monkeypatch):
    monkeypatch.setattr(elpa_state, "_CHUNK", 7)
    for case in [*plain.assorted(), sample("dolphins"), sample("lesmis")]:
        stages, bridges, groups = plain.elpa(case)
        result = linkviz.fit(case, "elpa").result()
        assert [labels.tolist() for labels in result.evidence.stages] == stages
        assert result.bridges.tolist() == bridges
        assert plain.groups_of(result.membership) == groups


def test_nodes_that_cycle_stop_where_the_plain_version_stops():
    case = random_network(462, 60, 110)
    result = linkviz.detect(case, "elpa")
    assert not result.evidence.settled
    assert (result.bridges.tolist(), plain.groups_of(result.membership)) == plain.elpa(case)[1:]


def test_a_long_chain_stops_at_the_limit_and_says_so(monkeypatch):
    chain = linkviz.Network.from_networkx(nx.path_graph(60))
    assert linkviz.fit(chain, "elpa").evidence.settled
    monkeypatch.setattr(elpa, "MAX_LINK_ROUNDS", 10)
    evidence = linkviz.fit(chain, "elpa").evidence
    assert (evidence.rounds[1], evidence.settled) == (10, False)


def test_two_cliques_with_a_link_between_them_stay_apart():
    cliques = network("ab ac ad ae bc bd be cd ce de pq pr ps pt qr qs qt rs rt st ep")
    result = linkviz.detect(cliques, "elpa")
    assert set(result.communities) == {frozenset("abcde"), frozenset("pqrst")}
    assert result.bridges.sum() == 1
