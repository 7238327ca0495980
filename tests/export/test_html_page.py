"""What needs no browser; tests/ui/browser/test_html_page.py opens the file."""

import numpy as np

import linkviz
from linkviz.export.html_page import network_html
from tests.support import ROOT, sample


def test_the_file_is_small_and_the_same_each_time():
    first, again = (network_html(linkviz.fit(sample("karate")).result()) for _ in range(2))
    assert first == again
    assert len(first.encode()) < 1.5e6


def test_the_file_of_cond_mat_is_under_8_megabytes():
    network = linkviz.read_network(ROOT / "sample_data" / "large" / "cond-mat.txt.gz")
    # Random positions save laying it out, and compress no better than real ones.
    positions = np.random.default_rng(0).random((network.n_nodes, 2))
    assert len(network_html(linkviz.detect(network, "lc"), positions)) < 8e6
