"""What needs no browser; tests/ui/browser/test_html_page.py opens the file."""

import linkviz
from linkviz.export.html_page import network_html
from tests.support import sample


def test_the_file_is_small_and_the_same_each_time():
    first, again = (network_html(linkviz.fit(sample("karate")).result()) for _ in range(2))
    assert first == again
    assert len(first.encode()) < 400_000


def test_the_file_grows_slowly_enough_for_cond_mat_to_fit_in_8_megabytes():
    small, large = (linkviz.detect(sample(name)) for name in ("karate", "netscience"))
    per_link = (len(network_html(large)) - len(network_html(small))) / large.network.n_links
    assert len(network_html(small)) + per_link * 47_594 < 8e6
