import io
import json
import sys

import networkx as nx
import pytest

import linkviz
from linkviz.export.notebook import show
from tests.support import ROOT, sample


def test_the_example_notebook_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    cells = json.loads((ROOT / "docs" / "example.ipynb").read_text(encoding="utf-8"))["cells"]
    exec("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"), {})
    assert capsys.readouterr().out.startswith("Community 1: 0 1 2")
    assert (tmp_path / "karate.html").exists()


@pytest.mark.parametrize(
    ("method", "first", "event", "picked"),
    [
        ("elc", {"n_communities": 2}, {"cut": 0.7}, {"cut": 0.7}),
        ("ldc", {}, {"rhoMin": 1, "deltaMin": 0.3}, {"rho_min": 1, "delta_min": 0.3}),
        ("ldc", {"rho_min": 1}, {"centres": [3, 70]}, {"centres": [3, 70]}),
        ("scales", {}, {"scale": 0}, {"scale": 0}),
    ],
)
def test_the_result_follows_the_browser_and_returns(method, first, event, picked):
    result = linkviz.detect(sample("karate"), method, **first)
    picker = show(result)
    picker.set_state({"choice": {**event, "names": {"0": "Mine"}}, "selected": 0})
    expected = linkviz.detect(result.network, method, **picked)
    assert picker.result.communities == expected.communities != result.communities
    assert (picker.result.names, picker.selected) == ({0: "Mine"}, 0)
    picker.set_state({"choice": None, "selected": None})
    assert picker.result is result


def test_a_graph_gets_scales_with_its_weights():
    result = show(nx.les_miserables_graph()).result
    assert (result.method, result.parameters["weighted"]) == ("scales", True)
    assert show(nx.karate_club_graph(), "lc", cut=0.5).result.parameters["cut"] == 0.5


def test_a_saved_analysis_gets_its_picker_back():
    file, result = io.BytesIO(), linkviz.detect(sample("karate"), cut=0.7).named({1: "Mine"})
    linkviz.save_analysis(result, file)
    shown = show(linkviz.open_analysis(io.BytesIO(file.getvalue()))[1]).result
    assert shown.evidence is not None
    assert (shown.communities, shown.names) == (result.communities, {1: "Mine"})


def test_mistakes_are_named(monkeypatch):
    result = linkviz.detect(sample("karate"))
    with pytest.raises(linkviz.ParameterError, match="cut cannot apply"):
        show(result, cut=0.5)
    with pytest.raises(linkviz.ParameterError, match="no community 4; they are 0 to 3"):
        show(result).selected = 4
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(linkviz.LinkvizError, match=r"linkviz\[notebook\]"):
        show(result)
