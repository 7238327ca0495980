"""Seeded: a known network or cover, in any shape and order, is read right or with a doubt."""

from random import Random

import pytest

from linkviz import Network, read_groups
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.read import read_file
from linkviz.reading.source import named
from tests.reading.helpers import links, read
from tests.reading.tables import shapes

SEEDS = 30


def doubted(found):
    return any(note.startswith("Check:") for note in found.notes)


@pytest.mark.parametrize("shape", shapes.NETWORK_SHAPES, ids=lambda shape: shape.__name__)
def test_a_network_is_right_or_doubted_and_all_advice_works(shape):
    right = 0
    for seed in range(SEEDS):
        random = Random(seed)
        nodes, pairs = shapes.network(random)
        random.shuffle(pairs)
        text, findings = shape(random, nodes, pairs), Findings()
        network = read_file(named(text.encode(), "net"), ReadOptions(), findings).network
        same_links = set(map(frozenset, links(network))) == set(map(frozenset, pairs))
        is_right = same_links and set(network.nodes) == set(nodes)
        assert is_right or doubted(network), (seed, text[:200])
        right += is_right
        for other in findings.others:
            followed = read(text, **other.options)
            assert other.counts.startswith(f"{followed.n_nodes:,} nodes and {followed.n_links:,} l")
    assert right >= 0.9 * SEEDS


@pytest.mark.parametrize("shape", shapes.GROUP_SHAPES, ids=lambda shape: shape.__name__)
def test_groups_are_right_or_doubted(shape):
    right = 0
    for seed in range(SEEDS):
        random = Random(seed)
        nodes, pairs = shapes.network(random)
        groups = shapes.cover(random, nodes, overlapping=seed % 2)
        text = shape(random, nodes, groups)
        found = read_groups(named(text.encode(), "groups"), Network.from_pairs(pairs))
        is_right = sorted(map(sorted, found.values())) == sorted(map(sorted, groups.values()))
        assert is_right or doubted(found), (seed, text[:200])
        right += is_right
    assert right >= 0.9 * SEEDS
