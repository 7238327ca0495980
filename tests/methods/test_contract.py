"""What every registered method promises, on the networks most likely to break it."""

import json
import math
import re
import sys
from types import ModuleType

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.analysis.tables import community_table, node_table
from linkviz.core import progress
from linkviz.methods import registry
from linkviz.methods.registry import NAMES, get_method
from linkviz.scores import score
from tests.support import ROOT, network, random_network, sample

NETWORKS = {
    "one link": network("ab"),
    "one link among isolated nodes": linkviz.Network("abcd", [(1, 2)]),
    "two links": network("ab bc"),
    "separate links": network("ab cd ef"),
    "triangle": network("ab bc ac"),
    "square": network("ab bc cd ad"),
    "disconnected": network("ab bc ac de ef df fg hi"),
    "star": linkviz.Network.from_networkx(nx.star_graph(8)),
    "complete": linkviz.Network.from_networkx(nx.complete_graph(7)),
    **{f"random {seed}": random_network(seed, 18, 12 + 16 * seed) for seed in range(3)},
}


@pytest.fixture(params=[*NAMES, "components"])
def any_method(request, monkeypatch):
    """Each registered method, and the manual's example of a new one."""
    if request.param not in NAMES:
        manual = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
        module = ModuleType("example")
        exec(re.search("```python\n(.*?)```", manual, re.S)[1], vars(module))
        monkeypatch.setitem(sys.modules, "example", module)
        monkeypatch.setitem(registry.MODULES, request.param, "example")
        monkeypatch.setattr(registry, "NAMES", tuple(registry.MODULES))
    return get_method(request.param)


@pytest.fixture
def method(any_method):
    if advice := any_method.missing():
        pytest.skip(advice)
    return any_method


def check(result):
    case, labels, held = result.network, result.link_labels, result.membership.toarray()
    assert held.shape == (case.n_nodes, result.n_communities)
    assert set(held.ravel()) <= {0, 1}
    assert not held[case.degrees == 0].any(), "an isolated node has a community"
    sizes = list(map(len, result.communities))
    assert sizes == held.sum(axis=0).tolist() == sorted(sizes, reverse=True)
    assert 0 not in sizes

    assert labels.shape == (case.n_links,)
    assert labels.dtype == np.int64
    assert set(labels) <= set(range(-1, result.n_communities))
    labelled = labels >= 0
    assert held[case.links[labelled], labels[labelled, None]].all(), "a link has left its ends"

    scores = score(result)
    assert all(math.isfinite(value) for value in scores.values()), scores
    assert -1 <= scores["eq"] <= 1
    assert community_table(result)["Share of EQ"].sum() == pytest.approx(scores["eq"])
    assert len(node_table(result)) == case.n_nodes


@pytest.mark.parametrize("case", NETWORKS.values(), ids=NETWORKS)
def test_the_result_is_sound_and_repeatable(method, case):
    links = case.links.copy()
    brief = {"runs": 3} if method.takes("runs") else {}
    result = linkviz.fit(case, method.name, seed=1, **brief).result()
    check(result)
    again = linkviz.fit(case, method.name, **json.loads(json.dumps(result.parameters))).result()
    assert again.communities == result.communities
    assert np.array_equal(again.link_labels, result.link_labels)
    assert np.array_equal(case.links, links)
    seconds, size, advice = linkviz.estimate(case, method.name)
    assert 0 <= seconds < 60
    assert 0 < size < 1e9
    assert advice


@pytest.mark.parametrize("nodes", ["", "abc"])
def test_a_network_without_links_is_refused(method, nodes):
    with pytest.raises(linkviz.InputError, match="no links"):
        linkviz.detect(linkviz.Network(nodes, []), method.name)


def test_pruning_only_removes_memberships(method):
    case = NETWORKS["random 2"]
    if not method.takes("prune"):
        with pytest.raises(linkviz.ParameterError, match="prune"):
            linkviz.detect(case, method.name, prune=1)
        return
    before, after = (linkviz.detect(case, method.name, prune=level) for level in (0, 1))
    check(after)
    assert (after.memberships_per_node <= before.memberships_per_node).all()
    # A node loses its last community only when that has no link left, and so goes whole.
    lost = (after.memberships_per_node == 0) & (before.memberships_per_node > 0)
    in_one_that_went = before.membership @ ~np.isin(before.own_labels, after.own_labels) > 0
    assert not (lost & ~in_one_that_went).any()


def test_work_is_reported_and_can_be_abandoned(method):
    def stop(_, stage):
        if stage not in ("Starting", "Done"):
            raise InterruptedError

    with progress.listening(stop), pytest.raises(InterruptedError):
        linkviz.fit(sample("karate"), method.name)


def test_a_fit_past_the_memory_limit_is_refused(method, monkeypatch):
    monkeypatch.setenv("LINKVIZ_MAX_GB", "1e-9")
    with pytest.raises(linkviz.LimitError, match="LINKVIZ_MAX_GB"):
        linkviz.fit(sample("karate"), method.name)


def test_it_describes_itself(any_method):
    method = any_method
    assert get_method(method.name) is method
    assert all([method.title, method.summary, method.when, method.citation, method.formula])
    for parameter in method.parameters:
        assert parameter.label
        assert parameter.help
        if parameter.default is not None:
            assert parameter.parse(parameter.format(parameter.default)) == parameter.default
