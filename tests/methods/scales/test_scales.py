from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.methods.scales import candidates
from linkviz.methods.scales.ladder import typical_size
from tests.support import sample


def found(graph, **parameters):
    result = linkviz.detect(linkviz.Network.from_networkx(graph), "scales", **parameters)
    return set(result.communities)


def named(groups):
    return {frozenset(map(str, group)) for group in groups}


def unequal_cliques():
    """Fortunato and Barthélemy's example, in which modularity joins the two small cliques."""
    graph = nx.disjoint_union_all(map(nx.complete_graph, (20, 20, 5, 5)))
    graph.add_edges_from([(0, 20), (21, 40), (41, 45), (46, 1)])
    return graph


@pytest.mark.parametrize(
    "graph",
    [
        nx.ring_of_cliques(12, 5),
        nx.ring_of_cliques(30, 3),
        nx.barbell_graph(5, 0),
        nx.disjoint_union(nx.complete_graph(3), nx.complete_graph(8)),
        nx.windmill_graph(12, 5),
        nx.complete_graph(9),
        unequal_cliques(),
    ],
)
def test_textbook_graphs_give_their_cliques(graph):
    assert found(graph) == named(clique for clique in nx.find_cliques(graph) if len(clique) > 2)


def test_the_southern_women_part_as_most_studies_have_it():
    graph = nx.davis_southern_women_graph()
    women = graph.graph["top"]
    assert {group & set(women) for group in found(graph)} == named([women[:9], women[9:]])


@pytest.mark.parametrize(
    ("count", "left", "right", "inside", "between"), [(10, 20, 10, 0.4, 0.01), (12, 3, 3, 1, 0.02)]
)
def test_planted_two_sided_groups(count, left, right, inside, between):
    rows, columns = np.arange(count * left) // left, np.arange(count * right) // right
    chances = np.where(rows[:, None] == columns, inside, between)
    links = np.argwhere(np.random.default_rng(0).random(chances.shape) < chances)
    groups = np.concatenate([rows, columns])
    network = linkviz.Network(range(len(groups)), links + np.array([0, len(rows)]))
    result = linkviz.detect(network, "scales")
    known = [np.flatnonzero(groups == group) for group in range(count)]
    assert result.n_communities == count
    assert linkviz.score(result, known)["nmi"] > 0.9


def test_complexes_in_a_loose_web_are_suggested():
    rng, web = np.random.default_rng(0), nx.barabasi_albert_graph(900, 1, seed=0)
    ends = np.cumsum(rng.integers(5, 12, 30))
    complexes = np.split(rng.permutation(900)[: ends[-1]], ends[:-1])
    web.add_edges_from(pair for group in complexes for pair in combinations(group.tolist(), 2))
    result = linkviz.detect(linkviz.Network.from_networkx(web), "scales")
    assert named(complexes) <= set(result.communities)
    assert result.evidence.reason.startswith("Small dense groups")


def test_large_blocs_are_suggested_where_smaller_groups_are_arbitrary():
    # Each bloc is a smooth ring, which can be cut anywhere.
    graph = nx.disjoint_union_all(nx.watts_strogatz_graph(150, 16, 0.15, seed) for seed in range(3))
    graph.add_edges_from(np.random.default_rng(0).choice(450, (60, 2)).tolist())
    assert found(graph) == named(np.arange(450).reshape(3, -1))


@pytest.mark.parametrize("unit", [1, 1e-300, 1e300])
def test_weights_alone_can_make_the_groups_whatever_their_unit(unit):
    graph = nx.complete_graph(12)
    for one, other, link in graph.edges(data=True):
        link["weight"] = unit * (3 if one // 6 == other // 6 else 1)
    assert found(graph, weighted=True) == named([range(6), range(6, 12)])


def test_the_ladder_runs_from_coarse_to_fine_and_each_rung_is_a_result():
    fitted = linkviz.fit(sample("lesmis"), "scales", weighted=True)
    rungs = fitted.evidence.rungs
    sizes = [typical_size(rung.sizes) for rung in rungs]
    assert sizes == sorted(sizes, reverse=True)
    assert sizes[0] > 4 * sizes[-1]
    assert fitted.result().details == {"scale": fitted.evidence.suggested, "n_scales": len(rungs)}
    results = [fitted.result(scale=scale) for scale in range(len(rungs))]
    assert len({frozenset(result.communities) for result in results}) == len(rungs)
    for result, rung in zip(results, rungs, strict=True):
        assert result.own_labels.tolist() == list(range(rung.n_communities))
        assert (result.link_counts.sum(axis=0) > 0).all()
    for (before, after), rung in zip(pairwise(results), rungs[1:], strict=True):
        for community, parent in zip(after.communities, rung.parents, strict=True):
            shared = [len(community & other) for other in before.communities]
            assert parent == (np.argmax(shared) if any(shared) else -1)
    with pytest.raises(linkviz.ParameterError, match=f"from 0 to {len(rungs) - 1}, not 23"):
        fitted.result(scale=23)


def test_seeds_agree_on_real_groups_and_not_on_a_random_graph():
    noise = linkviz.Network.from_networkx(nx.gnm_random_graph(150, 700, seed=0))
    real, chance = (linkviz.fit(each, "scales").evidence for each in (sample("football"), noise))
    assert real.rungs[real.suggested].agreement > 0.9
    assert chance.rungs[chance.suggested].agreement < 0.5
    assert "agree only" in chance.reason


def test_threads_change_nothing(monkeypatch):
    alone = linkviz.fit(sample("dolphins"), "scales").evidence.rungs
    monkeypatch.setattr(candidates, "lane_count", lambda _: 4)
    together = linkviz.fit(sample("dolphins"), "scales").evidence.rungs
    assert [rung.link_labels.tolist() for rung in alone] == [
        rung.link_labels.tolist() for rung in together
    ]
