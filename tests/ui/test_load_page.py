"""The Load page's choices, without a browser."""

import gc
import weakref

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

import linkviz
from linkviz.core.paths import APP_ROOT
from linkviz.export.saved import analysis_bytes
from tests.reading.helpers import brief
from tests.support import sample


class Page:
    def __init__(self, method="lc"):
        self.app = AppTest.from_file(APP_ROOT / "app.py", default_timeout=120)
        self.app.query_params.update(network="karate", method=method)
        self.app.switch_page("pages/load.py").run()

    @property
    def session(self):
        return self.app.session_state["linkviz"]

    @property
    def errors(self):
        return [error.value.replace("\\", "") for error in [*self.app.error, *self.app.exception]]

    def upload(self, name, content, uploader=0):
        data = content.encode() if isinstance(content, str) else content
        file = (name, data, "text/plain")
        self.app.file_uploader[uploader].set_value(file if uploader else [file]).run()

    def set(self, kind, key, value):
        getattr(self.app, kind)(key=key).set_value(value).run()


@pytest.fixture
def page():
    return Page()


def test_a_failed_upload_can_be_corrected_and_its_code_follows(page):
    page.upload("n.csv", "Source,Target,Weight,Other\na,b,heavy,c\nb,c,2,d\nc,d,1,e\nd,e,3,f")
    assert "Line 2" in page.errors[0]
    assert (page.session.sample, page.session.method) == ("karate", "lc")
    page.set("selectbox", "read-weight", -1)
    assert (page.errors, brief(page.session.network)) == ([], "a-b b-c c-d d-e")
    page.set("selectbox", "read-target", 3)
    assert brief(page.session.network) == "a-c b-d c-e d-f"
    assert "target='Other', ignore_weights=True" in linkviz.python_code(page.session.result)


def test_filters_keep_the_known_groups_and_can_be_undone(page):
    page.app.text_area(key="pasted").set_value("a b 1\nb c 2\nc d 2\nx y 5")
    next(button for button in page.app.button if button.label == "Load this text").click().run()
    page.upload("g.txt", "a b c\nd x y", uploader=1)
    page.set("number_input", "filter-min_weight", 2)
    page.set("toggle", "filter-largest_component", True)
    assert brief(page.session.network) == "b-c=2 c-d=2"
    assert page.session.reference == {"1": {"b", "c"}, "2": {"d"}}
    page.set("number_input", "filter-min_weight", 9)
    assert any("the largest is 5" in warning.value for warning in page.app.warning)
    page.set("toggle", "filter-largest_component", False)
    assert page.session.reference == {"1": set("abc"), "2": set("dxy")}
    assert page.errors == []


def test_a_filtered_sample_is_no_longer_the_sample(page):
    page.app.button(key="sample-lesmis").click().run()
    page.set("number_input", "filter-min_weight", 3)
    assert (page.session.sample, page.session.network.weights.min()) == (None, 3)
    page.set("number_input", "filter-min_weight", None)
    assert page.session.sample == "lesmis"


def test_a_saved_analysis_brings_back_its_choices_and_groups(page):
    karate = sample("karate")
    saved = linkviz.detect(karate, "lc", cut=0.7, prune=0.5)
    page.upload("k.json", analysis_bytes(saved, karate.groups("club")))
    assert page.session.parameters == saved.parameters
    assert page.session.result.communities == saved.communities
    assert page.session.reference == karate.groups("club")
    page.set("selectbox", "reference", "faction")
    assert page.session.reference == karate.groups("faction")


def test_two_files_in_one_drop_and_a_declared_direction(page):
    nodes, links = b"Id,Label,team\n1,Ada,x\n2,Ben,x\n3,Cy,y", b"Source,Target\n1,2\n2,3\n3,1"
    files = [("nodes.csv", nodes, "text/csv"), ("edges.csv", links, "text/csv")]
    page.app.file_uploader[0].set_value(files).run()
    assert page.session.network.attributes["team"] == ("x", "x", "y")
    assert not page.app.toggle
    page.upload("d.net", "*Vertices 3\n*Arcs\n1 2\n2 3\n3 1")
    assert page.session.parameters["directed"]
    page.set("toggle", "use-directed", False)
    assert not page.session.result.parameters["directed"]
    page.session.choose_method("louvain")
    assert "This method ignores direction." in [line.value for line in page.app.run().caption]
    assert page.errors == []


def test_a_projection_has_its_own_minimum_weight_and_filters_are_undone(page):
    page.app.button(key="sample-davis").click().run()
    page.set("selectbox", "filter-project", "left")
    page.set("number_input", "filter-min_weight", 4)
    wanted = linkviz.load_sample("davis", project="left", min_weight=4)
    assert page.session.network.fingerprint == wanted.fingerprint
    page.set("selectbox", "filter-project", "both")
    assert page.session.sample == "davis"
    page.app.button(key="undo").click().run()
    assert page.session.network.fingerprint == wanted.fingerprint
    assert page.app.number_input(key="filter-min_weight").value == 4
    assert page.errors == []


def test_the_threshold_of_correlations_can_go_below_the_automatic_one(page):
    values = np.random.default_rng(0).normal(size=(30, 12)).round(3)
    rows = [f"g{gene}," + ",".join(map(str, row)) for gene, row in enumerate(values)]
    page.upload("e.csv", "\n".join(["gene," + ",".join(f"s{n}" for n in range(12)), *rows]))
    assert page.app.number_input(key="filter-min_weight").value > 0.1
    page.set("number_input", "filter-min_weight", 0.1)
    assert page.session.network.n_links == np.triu(np.corrcoef(values) >= 0.1, 1).sum()
    assert page.app.number_input(key="filter-min_weight").value == 0.1


def test_a_slow_preview_waits_to_be_asked_and_leaves_the_result_alone(page, monkeypatch):
    monkeypatch.setattr("linkviz.ui.shell.previews._UNASKED_SECONDS", -1)
    page.app.switch_page("pages/decision_graph.py").run()
    assert "needs about" in page.app.info[0].value
    for label, wanted in ("Draw it", "lc"), ("Use this result", "ldc"):
        next(button for button in page.app.button if button.label == label).click().run()
        assert page.session.result.method == wanted
    assert page.errors == []


def test_a_preview_tried_on_a_sample_leaves_an_upload_to_the_recommended_method():
    page = Page(method="elc")
    page.app.switch_page("pages/decision_graph.py").run()
    next(button for button in page.app.button if button.label == "Use this result").click().run()
    assert page.session.method == "ldc"
    page.app.switch_page("pages/load.py").run()
    page.upload("n.txt", "a b\nb c\na c\nc d")
    assert page.session.method == "scales"


def test_a_network_that_undo_has_dropped_is_freed(page, monkeypatch):
    monkeypatch.setattr("linkviz.ui.work.desk._MOST_EARLIER_LINKS", 0)
    page.upload("first.txt", "a b\nb c\na c")
    first = weakref.ref(page.session.network)
    for name in ("second", "third", "fourth"):
        page.upload(f"{name}.txt", "a b\nb c\nc d")
    gc.collect()
    assert first() is None
