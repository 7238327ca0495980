"""Fixtures for the similarities, and the methods that are built on them."""

import pytest

from linkviz.core import threads as lanes
from linkviz.methods.peaks import density
from linkviz.methods.tree import chain, curves, rows
from linkviz.similarity import overlaps, pairs
from tests.methods.tree.plain import AWKWARD


@pytest.fixture(params=AWKWARD)
def awkward(request):
    return AWKWARD[request.param]


@pytest.fixture
def cramped(monkeypatch):
    """Make small networks take the paths of large ones: many chunks, three threads, packing."""
    monkeypatch.setattr(pairs, "CHUNK", 40)
    monkeypatch.setattr(overlaps, "_PRODUCTS_PER_CHUNK", 50)
    monkeypatch.setattr(chain, "SMALL_LINKS", 0)
    monkeypatch.setattr(chain, "_MOST_PROBED_LINKS", 4)
    monkeypatch.setattr(density, "_LINKS_PER_SAMPLED", 5)
    monkeypatch.setattr(rows, "_LEAST_SPARE", 0)
    monkeypatch.setattr(chain, "_STEPS_PER_CHUNK", 100)
    monkeypatch.setattr(curves, "_STEPS_PER_CHUNK", 20)
    monkeypatch.setattr(lanes, "_LINKS_PER_LANE", 5)
    monkeypatch.setattr(lanes, "cores", lambda: 3)
