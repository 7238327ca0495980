"""Figures from independent, plain implementations of the same definitions."""

import pytest

import linkviz
from linkviz.core.paths import SAMPLE_DATA
from linkviz.reading.read import read_network
from linkviz.scores.quality import eq
from tests.methods.plain_labels import SMALLER_POD
from tests.support import nmi, sample


def known_groups(name):
    network = sample(name)
    if name == "dolphins":
        smaller = {network.nodes[node] for node in SMALLER_POD}
        return [smaller, set(network.nodes) - smaller]
    return list(network.groups({"karate": "faction", "football": "conference"}[name]).values())


@pytest.mark.parametrize(
    ("method", "name", "count", "quality", "agreement"),
    [
        ("elpa", "karate", 2, 0.371, 1.0),
        ("elpa", "football", 11, 0.603, 0.799),
        ("ces", "karate", 2, 0.372, 0.919),
        ("ces", "dolphins", 2, 0.366, 0.888),
        ("ces", "football", 12, 0.483, 0.590),
        ("cns", "karate", 2, 0.371, 1.0),
        ("cns", "dolphins", 3, 0.464, 0.521),
        ("cns", "football", 5, 0.283, 0.622),
    ],
)
def test_networks_with_known_groups(method, name, count, quality, agreement):
    result = linkviz.detect(sample(name), method)
    assert result.n_communities == count
    assert eq(result.network, result.membership) == pytest.approx(quality, abs=5e-4)
    assert nmi(result, known_groups(name)) == pytest.approx(agreement, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("dolphins", {"elpa": 0.526}),
        ("netscience", {"elpa": 0.919, "ces": 0.940, "cns": 0.799}),
        ("power", {"elpa": 0.692, "ces": 0.824, "cns": 0.544}),
        ("hep-th", {"elpa": 0.707, "ces": 0.783, "cns": 0.400}),
    ],
)
def test_eq(name, expected):
    large = SAMPLE_DATA / "large" / f"{name}.txt.gz"
    network = read_network(large) if name == "hep-th" else sample(name)
    found = {method: eq(network, linkviz.detect(network, method).membership) for method in expected}
    assert found == pytest.approx(expected, abs=5e-4)


def test_coverage_of_football():
    covered = {
        m: linkviz.detect(sample("football"), m).memberships_per_node for m in ("ces", "cns")
    }
    assert covered["ces"].all()
    assert round((covered["cns"] > 0).mean(), 2) == 0.44


@pytest.mark.parametrize(
    ("name", "k", "count", "quality"),
    [
        ("karate", 3, 3, 0.186),
        ("dolphins", 3, 4, 0.361),
        ("polbooks", 3, 4, 0.437),
        ("power", 3, 297, 0.158),
        ("football", 4, 13, 0.559),
    ],
)
def test_cpm(name, k, count, quality):
    result = linkviz.detect(sample(name), "cpm", k=k)
    assert result.n_communities == count
    assert eq(result.network, result.membership) == pytest.approx(quality, abs=5e-4)
