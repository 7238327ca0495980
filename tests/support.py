"""Networks and data that several test modules use."""

from functools import cache
from pathlib import Path

import networkx as nx
import pytest

import linkviz

ROOT = Path(__file__).resolve().parent.parent
EXTERNAL_DATA = ROOT.parent / "shared" / "data"

sample = cache(linkviz.load_sample)


def external(relative):
    """A data file that may not be committed; the test skips where it is absent."""
    path = EXTERNAL_DATA / relative
    if not path.exists():
        pytest.skip(f"external data {relative} is absent")
    return path


def network(text):
    """network("ab bc") is the path a-b-c."""
    return linkviz.Network.from_pairs(text.split())


def random_network(seed, nodes=20, links=45):
    return linkviz.Network.from_networkx(nx.gnm_random_graph(nodes, links, seed=seed))


def nmi(result, groups):
    return linkviz.score(result, groups)["nmi"]
