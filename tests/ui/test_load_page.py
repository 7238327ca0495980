"""The Load page's choices, without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

import linkviz
from linkviz.core.paths import APP_ROOT
from linkviz.export.saved import analysis_bytes
from tests.reading.helpers import brief
from tests.support import sample


class Page:
    def __init__(self):
        self.app = AppTest.from_file(APP_ROOT / "app.py", default_timeout=120)
        self.app.query_params.update(network="karate", method="lc")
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
    page.upload("n.csv", "Foo,Bar,Weight,Other\na,b,heavy,c\nb,c,2,d")
    assert "Line 2" in page.errors[0]
    assert (page.session.sample, page.session.method) == ("karate", "lc")
    page.set("selectbox", "read-weight", -1)
    assert (page.errors, brief(page.session.network)) == ([], "a-b b-c")
    page.set("selectbox", "read-target", 3)
    assert brief(page.session.network) == "a-c b-d"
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
