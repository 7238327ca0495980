"""The Method, Evidence, Communities and Compare pages, run headless."""

import json
import sys
import threading
import time
from dataclasses import replace
from types import ModuleType
from typing import get_args, get_type_hints

import networkx as nx
import pytest
from streamlit.testing.v1 import AppTest

import linkviz
from linkviz.analysis.comparison import run_method
from linkviz.analysis.gf_curve import gf_curve
from linkviz.core import progress
from linkviz.core.cover import Cover
from linkviz.core.parameters import PRUNE, Parameter
from linkviz.drawing.colours import community_colours
from linkviz.drawing.evidence.labels import label_colours
from linkviz.drawing.figures.communities import distribution_figure
from linkviz.methods import registry
from linkviz.methods.registry import list_methods
from linkviz.methods.spec import Cost, Method
from linkviz.scores.quality import eq
from linkviz.ui.compare import runs
from linkviz.ui.method import gallery
from linkviz.ui.shell.state import Session
from tests.support import ROOT, network, sample

TABS = ["Communities", "Nodes", "Graph of communities", "Nested communities", "Membership matrix"]
METHODS = [m.name for m in list_methods() if m.family in ("labels", "baseline") and not m.missing()]
AWKWARD = linkviz.Network(
    ["<b>x</b>", "**x**", "%{y}", "=1+1", "$a$", "alone"],
    [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)],
)


def visit(page, case, method, **choices):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page(f"pages/{page}.py")
    app.session_state["linkviz"] = Session(case, method=method, choices={method: choices})
    return app


def run(app, **widgets):
    for key, value in widgets.items():
        app.session_state[key] = value
    app.run()
    assert [element.value for element in [*app.error, *app.exception]] == []
    return app


def tab(app, title):
    return run(app, **{"communities-tab": title})


def charts(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def finish(app):
    """Let the work behind the page end, and draw the page again."""
    for job in list(app.session_state["background"].jobs.values()):
        assert job.ended.wait(100)
    return run(app)


def words(app):
    return " ".join(element.value for element in [*app.markdown, *app.caption, *app.info])


@pytest.mark.parametrize("method", METHODS)
def test_every_step_of_the_evidence_draws(method):
    for case in AWKWARD, network("ab"):
        app = run(visit("evidence", case, method, **({"runs": 3} if method == "copra" else {})))
        for step in range(1, len(app.segmented_control[0].options) if app.segmented_control else 0):
            run(app, **{f"step-{method}": step})
        assert app.expander[0].label.startswith("Formulas")
        assert "<b>" not in json.dumps(charts(app))


@pytest.mark.parametrize("family", get_args(get_type_hints(Method)["family"]))
def test_a_new_method_of_any_family_needs_only_its_module_and_its_entry(family, monkeypatch):
    toy = ModuleType("toy")
    toy.METHOD = Method(
        name="toy",
        title="Components",
        summary="Each connected piece is a community.",
        when="Choose it to try the pages.",
        citation="",
        parameters=(PRUNE, Parameter("picks", "Picks", "", "indices", (), refits=False)),
        fit=lambda network: network.components,
        choose=lambda network, pieces, picks: Cover(pieces[network.links[:, 0]]),
        estimate=lambda network: Cost(0, 0, ""),
        family=family,
    )
    # The families that have a picker are defined by the evidence that it draws.
    if kin := {"tree": "lc", "peaks": "ldc", "scales": "scales"}.get(family):
        toy.METHOD = replace(registry.get_method(kin), name="toy")
    monkeypatch.setitem(sys.modules, "toy", toy)
    monkeypatch.setitem(registry.MODULES, "toy", "toy")
    monkeypatch.setattr(registry, "NAMES", tuple(registry.MODULES))
    app = run(visit("evidence", network("ab bc ac de ef df"), "toy"))
    assert f"It found **{app.session_state['linkviz'].result.n_communities} comm" in words(app)
    assert app.slider(key="parameter-toy-prune").value == 0


def test_elpa_counts_its_labels_and_survivors_keep_their_colours():
    assert "15 → 9 → 5 → 2" in words(run(visit("evidence", sample("karate"), "elpa")))
    result = linkviz.detect(sample("karate"), "elpa")
    colours = label_colours(result, result.evidence.founders.argsort())
    assert len(set(colours)) == 15
    assert [colours[label] for label in result.own_labels] == community_colours(result)


def test_ces_follows_its_controls():
    app = run(visit("evidence", sample("karate"), "ces"))
    assert "7 before pruning, 1 after" in words(app)
    app.slider(key="ces-prop").set_value(0.0)
    assert "7 before pruning, 1 after" not in words(run(app))
    app.number_input(key="ces-gf").set_value(12.0)
    assert "There is 1 centre" in words(run(app))


def test_each_point_of_the_gf_curve_is_what_ces_gives_there():
    dolphins, choices = sample("dolphins"), {"prop": 0.1, "prune": 0.4}
    points = gf_curve(linkviz.detect(dolphins, "ces", **choices))
    assert len({point.eq for point in points}) > 1
    for point in points[::4]:
        result = linkviz.detect(dolphins, "ces", gf=point.gf, **choices)
        assert (point.eq, point.n_communities) == (
            eq(dolphins, result.membership),
            result.n_communities,
        )


@pytest.mark.parametrize(("case", "method"), [(AWKWARD, "cpm"), (network("ab"), "lpa")])
def test_every_tab_shows_something_and_names_stay_text(case, method):
    app = visit("communities", case, method)
    for title in TABS:
        tab(app, title)
        assert app.dataframe or charts(app) or app.info
        assert "<b>" not in json.dumps(charts(app))


def test_the_tabs_show_the_result():
    app = visit("communities", sample("karate"), "cpm")
    assert tab(app, "Communities").dataframe[0].value["Nodes"].tolist() == [25, 6, 3]
    assert tab(app, "Nodes").dataframe[0].value["Node"][:2].tolist() == ["1", "32"]
    assert len(tab(app, "Graph of communities").dataframe[0].value) == 2
    (matrix,) = charts(tab(app, "Membership matrix"))
    assert len(matrix["data"][0]["customdata"]) == 25 + 6 + 3


def test_nested_communities_are_listed_and_drawn():
    app = tab(visit("communities", sample("dolphins"), "lc", cut=0.7, min_links=1), TABS[3])
    inner, _, outer, _ = app.dataframe[0].value.iloc[0]
    groups = app.session_state["linkviz"].result.communities
    assert groups[inner - 1] <= groups[outer - 1]
    assert f"community {inner} are drawn thick, among those of community {outer}." in words(app)


def test_the_matrix_turns_pages():
    app = tab(visit("communities", sample("dolphins"), "louvain"), "Membership matrix")
    app.number_input[0].set_value(2)
    assert "nodes 36 to 62 of 62" in words(tab(app, "Membership matrix"))


def test_a_pasted_list_is_placed_in_its_communities():
    app = run(visit("communities", sample("karate"), "cpm"), **{"communities-tab": "Nodes"})
    run(app, **{"pasted-nodes": "1, 5, 12, *x*", "communities-tab": "Nodes"})
    assert app.dataframe[0].value[["Community", "Which"]].values.tolist() == [[2, "1, 5"], [1, "1"]]
    assert r"In no community: \'12\'. Not in this network: \'\*x\*\'." in words(app)


def test_the_panel_counts_the_sides_apart_and_lists_terms_with_their_members():
    app = run(visit("communities", sample("davis"), "louvain"))
    session = app.session_state["linkviz"]
    first = session.result.communities[0]
    women = {name for name in first if session.network.sides[session.network.index[name]] == 0}
    session.selected, session.reference = 0, {"<i>": first, "rest": session.result.communities[1]}
    finish(run(app))
    assert f"({len(women)} of side 1, {len(first - women)} of side 2)" in words(app)
    assert [set(code.value.split(", ")) for code in app.code] == [women, first - women]
    (terms,) = [html.proto.body for html in app.get("html") if "<details" in html.proto.body]
    assert "&lt;i&gt;" in terms
    assert all(name in terms for name in first)


def test_compare_shows_every_row_before_any_method_ends_and_asks_before_slow_ones(monkeypatch):
    go = threading.Event()
    monkeypatch.setattr(runs, "run_method", lambda *call: go.wait(60) and run_method(*call))
    monkeypatch.setattr(runs, "_forecast", lambda _, name, __: {"ldc": 200}.get(name, 0))
    app = run(visit("compare", sample("karate"), "elc"), **{"compare-methods": ["lc", "ldc"]})
    assert app.dataframe[0].value["note"].tolist() == ["running…", "needs about 3 min"]
    go.set()
    assert finish(app).dataframe[0].value["note"].tolist() == ["", "needs about 3 min"]
    next(b for b in app.button if b.label.startswith("Run 1 slower")).click()
    assert finish(run(app)).dataframe[0].value["n_communities"].tolist() == [8, 2]


def test_thumbnails_skip_slow_methods_and_leave_the_remembered_fits_alone(monkeypatch):
    monkeypatch.setattr(gallery, "_seconds", lambda _, name: {"ces": 30}.get(name, 0))
    case = network("ab bc ac cd de ce")
    evidence = linkviz.detect(case, "lc").evidence
    app = finish(run(visit("method", case, "elc")))
    cards = [html.proto.body for html in app.get("html") if "<figure" in html.proto.body]
    assert ["<img" in card for card in cards] == [True] * 7 + [False]
    assert "Takes about 30 s" in cards[-1]
    assert linkviz.detect(case, "lc").evidence is evidence


def test_work_that_no_page_wants_is_abandoned(monkeypatch):
    started = threading.Event()

    def endless(*_):
        while True:
            started.set()
            progress.report(0, "Working")
            time.sleep(0.01)

    monkeypatch.setattr(runs, "run_method", endless)
    app = run(visit("compare", network("ab bc"), "lc"), **{"compare-methods": ["lc"]})
    (job,) = [job for key, job in app.session_state["background"].jobs.items() if key[0] == "run"]
    assert started.wait(60)
    run(app, **{"compare-methods": []})
    assert job.ended.wait(10)


def test_a_result_without_communities_says_so():
    path = linkviz.Network.from_networkx(nx.path_graph(4))
    assert "found no communities" in words(run(visit("communities", path, "cpm")))
    assert "no clique of 3" in words(run(visit("evidence", path, "cpm")))


def test_a_wide_distribution_is_binned_by_doubling():
    bars = distribution_figure(sample("celegans").degrees, "Degree", "Nodes").data[0]
    assert list(bars.x[:3]) == ["1", "2–3", "4–7"]
    assert sum(bars.y) == sample("celegans").n_nodes
