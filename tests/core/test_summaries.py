import re

import linkviz
from tests.support import network, sample


def cells(html):
    return re.sub(r"(<[^>]*>)+", "|", html).strip("|").split("|")


def test_a_result_says_what_it_holds():
    result = linkviz.detect(network("ab bc ac cd de ce"), "lc").named({1: "Right"})
    headline = "2 communities of 3 nodes; 1 in several, 0 in none"
    assert repr(result) == f"<Result of lc on 'network': {headline}>"
    assert cells(result._repr_html_())[-6:] == ["1", "3", "a, b, c", "2 Right", "3", "c, d, e"]
    assert "no communities" in repr(linkviz.detect(network("ab"), "cpm"))


def test_a_network_says_what_it_has():
    assert repr(sample("lesmis")) == "<Network 'lesmis': 77 nodes, 254 links, weighted>"
    shown = cells(sample("lesmis")._repr_html_())
    assert shown[shown.index("Weights") + 1] == "1 to 31"
    assert shown[shown.index("Most linked") + 1].startswith("Valjean, Gavroche")
    assert cells(linkviz.Network([], [])._repr_html_())[-4:] == ["Nodes", "0", "Links", "0"]


def test_summaries_stay_short_and_names_stay_text():
    assert len(linkviz.detect(sample("netscience"))._repr_html_()) < 3000
    odd = linkviz.Network(["<img>", "$x$"], [(0, 1)], name="<script>", notes=["<img>"])
    for html in odd._repr_html_(), linkviz.detect(odd, "lpa")._repr_html_():
        assert not re.search(r"<img|<script|\$x", html)
