from itertools import combinations

import numpy as np
import pytest

import linkviz
from linkviz.core import progress
from linkviz.experiments.generators import generate
from linkviz.methods.model import descent, poisson_loss, squared_loss
from tests.methods.model import plain
from tests.support import network, random_network, sample

STEPS = 25


@pytest.fixture(params=[False, True], ids=["plain", "weighted"])
def weights(request):
    drawn = np.random.default_rng(0).pareto(2, 78) + 0.1
    return drawn / drawn.mean() if request.param else None


def start(n_communities, weights=None):
    net = sample("karate")
    ends = net.links.astype(np.uint32)
    run = descent.random_starts(ends, n_communities, np.random.default_rng(1))[0]
    adjacency = np.zeros((net.n_nodes, net.n_nodes))
    adjacency[tuple(net.links.T)] = 1 if weights is None else weights
    return adjacency + adjacency.T, ends, run.x


@pytest.mark.parametrize("n_communities", [2, 3])
@pytest.mark.parametrize(
    "options", [{}, {"fourth_root": True}, {"fourth_root": True, "penalty": 0.01}]
)
def test_nmf_steps_match_the_dense_formula(n_communities, options, weights):
    adjacency, ends, x = start(n_communities, weights)
    expected, losses = x.copy(), np.empty(100)
    for first, stop in ((0, 7), (7, STEPS)):
        reached = squared_loss.descend(ends, x, losses, first, stop, weights=weights, **options)
        assert reached == (stop, False)
    for step in range(STEPS):
        loss, expected = plain.squared_step(adjacency, expected, **options)
        assert losses[step] == pytest.approx(loss, rel=1e-10)
    np.testing.assert_allclose(x, expected, rtol=1e-8)


@pytest.mark.parametrize("n_communities", [2, 3])
def test_ball_steps_match_the_dense_formula(n_communities, weights):
    adjacency, ends, theta = start(n_communities, weights)
    expected, losses = theta.copy(), np.empty(100)
    for first, stop in ((0, 7), (7, STEPS)):
        reached = poisson_loss.descend(ends, theta, losses, first, stop, weights=weights)
        assert reached == (stop, False)
    for step in range(STEPS):
        loss, counts = plain.poisson_step(adjacency, expected)
        expected = plain.propensities(counts)
        assert losses[step] == pytest.approx(loss, rel=1e-10)
    np.testing.assert_allclose(theta, expected, rtol=1e-8, atol=1e-90)


@pytest.mark.parametrize("solver", ["damped", "paper"])
def test_the_papers_example_of_two_cliques(solver):
    cliques = linkviz.Network.from_pairs([*combinations("12345", 2), *combinations("56789", 2)])
    result = linkviz.detect(cliques, "nmf", solver=solver)
    fit = result.evidence
    assert set(result.communities) == {frozenset("12345"), frozenset("56789")}
    assert fit.omega.sum() == pytest.approx(40)
    assert fit.phi.sum(axis=0) == pytest.approx([1, 1])
    assert fit.phi[4] == pytest.approx([0.175, 0.175], abs=0.003)
    assert ((cliques.adjacency - fit.x @ fit.x.T) ** 2).sum() == pytest.approx(8.903, abs=0.002)


@pytest.mark.parametrize("seed", range(4))
def test_the_papers_solver_and_em_never_raise_their_objectives(seed):
    net = random_network(seed)
    nmf = linkviz.fit(net, "nmf", solver="paper", n_communities=2 + seed).evidence
    ball = linkviz.fit(net, "ball", n_communities=2 + seed).evidence
    for losses in (*nmf.losses, nmf.penalised, *ball.losses):
        assert losses[-1] < losses[0]
        assert (np.diff(losses) <= 1e-12 * losses[1:]).all()


def test_both_solvers_reach_karates_loss_and_the_damped_one_sooner():
    net = sample("karate")
    damped, paper = (linkviz.detect(net, "nmf", solver=name) for name in ("damped", "paper"))
    assert damped.communities == paper.communities
    for fit in (damped.evidence, paper.evidence):
        assert ((net.adjacency - fit.x @ fit.x.T) ** 2).sum() == pytest.approx(87.71, abs=0.01)
    steps = [sum(map(len, result.evidence.losses)) for result in (damped, paper)]
    assert steps[0] < 0.65 * steps[1]


@pytest.mark.parametrize(
    ("method", "fvcc", "jaccard"), [("nmf", 0.9966, 0.935), ("ball", 0.9979, 0.96)]
)
def test_balls_benchmark(method, fvcc, jaccard):
    made = generate("ball", nodes=10_000, overlapping=500, degree=10)
    scores = linkviz.score(linkviz.detect(made.network, method), made.groups)
    assert scores["fvcc"] == pytest.approx(fvcc, abs=0.002)
    assert scores["overlap_jaccard"] == pytest.approx(jaccard, abs=0.03)


def test_factors_far_from_a_dense_spot_are_tiny_but_still_label_their_links():
    result = linkviz.detect(sample("power"), "nmf")
    x, links = result.evidence.x, result.network.links
    expected = (x[links[:, 0]] * x[links[:, 1]]).sum(axis=1)
    assert expected.min() > 0
    assert set(result.link_labels[expected < 1e-12]) == {0, 1}


@pytest.mark.parametrize("method", ["nmf", "ball"])
def test_isolated_nodes_get_no_community_and_change_nothing(method):
    net = sample("karate")
    padded = linkviz.Network(["alone", *net.nodes, "apart"], net.links + 1)
    assert linkviz.detect(padded, method).communities == linkviz.detect(net, method).communities


@pytest.mark.parametrize("method", ["nmf", "ball"])
def test_impossible_numbers_of_communities_are_refused(method):
    with pytest.raises(linkviz.ParameterError, match="3 links"):
        linkviz.detect(network("ab bc ac"), method, n_communities=4)
    with pytest.raises(linkviz.LimitError, match="Lower n_communities"):
        linkviz.detect(sample("power"), method, n_communities=6000)


@pytest.mark.parametrize("method", ["nmf", "ball"])
def test_threads_and_chunks_change_nothing(method, monkeypatch):
    net = sample("football")
    alone = linkviz.fit(net, method).evidence
    monkeypatch.setattr(descent, "_THREADED_WORK", 0)
    monkeypatch.setattr(descent, "_CHUNK_WORK", 1e5)
    monkeypatch.setattr(descent, "cores", lambda: 3)
    monkeypatch.setattr("linkviz.core.threads.cores", lambda: 3)
    assert np.array_equal(linkviz.fit(net, method).evidence.x, alone.x)


@pytest.mark.parametrize("method", ["nmf", "ball", "nmfib", "ball-ib", "seeded-em"])
def test_progress_only_moves_forward(method, monkeypatch):
    monkeypatch.setattr(descent, "_CHUNK_WORK", 1e4)
    seen = []
    with progress.listening(lambda fraction, _: seen.append(fraction)):
        linkviz.fit(sample("dolphins"), method)
    assert len(set(seen)) > 3
    assert (np.diff(seen) > -1e-9).all()


@pytest.mark.parametrize("method", ["nmf", "ball"])
def test_weights_alone_can_mark_the_groups(method):
    full = network(" ".join(a + b for a, b in combinations("abcdefgh", 2)))
    inside = np.equal(*(full.links % 2).T)
    net = linkviz.Network(full.nodes, full.links, weights=np.where(inside, 50, 1))
    labels = linkviz.detect(net, method, weighted=True).link_labels[inside]
    assert len(set(zip(labels, full.links[inside, 0] % 2, strict=True))) == len(set(labels)) == 2


@pytest.mark.parametrize("method", ["nmf", "ball", "nmfib", "ball-ib"])
def test_equal_weights_change_nothing(method):
    karate = sample("karate")
    net = linkviz.Network(karate.nodes, karate.links, weights=np.full(78, 0.3))
    with_weights = linkviz.detect(net, method, weighted=True)
    assert np.array_equal(with_weights.link_labels, linkviz.detect(karate, method).link_labels)
