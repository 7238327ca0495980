import pytest

from linkviz.ui.shell.navigation import PAGES
from tests.bench import driver
from tests.support import ROOT


def test_an_upload_shows_on_every_page_and_nothing_leaves_the_machine(app):
    requested = []
    app.page.on("request", lambda request: requested.append(request.url))
    app.open("load")
    app.upload(ROOT / "sample_data" / "lesmis.gml", name="novel.gml")
    for title in PAGES[1:]:
        app.go(title)
        assert app.errors == []
        assert app.status.startswith("novel 77 nodes, 254 links")
    assert "?" not in app.page.url
    assert [
        url for url in requested if not url.removeprefix("blob:").startswith((app.address, "data:"))
    ] == []


@pytest.mark.parametrize(
    ("query", "notice", "status"),
    [
        ("network=atlantis&cut=0.2", "no sample 'atlantis'", "karate"),
        ("network=dolphins&cut=high&linkage=single", "cut must be", "28 communities"),
        ("network=karate&edits=9999", "settings were ignored", "4 communities"),
    ],
)
def test_a_bad_link_falls_back_with_a_notice(app, query, notice, status):
    app.open(f"dendrogram?{query}")
    assert notice in app.page.get_by_test_id("stAlertContentWarning").inner_text()
    assert status in app.status
    assert app.errors == []


def test_visitors_keep_their_own_state(app, browser):
    other = driver.App(browser, app.address)
    app.open("dendrogram?n_communities=2")
    other.open("dendrogram?n_communities=9")
    app.go("Method")
    assert " 2 communities" in app.status
    assert " 9 communities" in other.status
    other.page.context.close()


def test_a_lesson_sets_the_app_up_and_gives_the_work_back(app):
    app.open("lessons?network=dolphins&n_communities=5")
    app.page.get_by_role("button", name="Start").nth(1).click()
    app.page.get_by_text("Jaccard = 0.500", exact=True).wait_for()
    app.page.get_by_role("button", name="Next").click()
    app.page.get_by_text("The links share no node").wait_for()
    app.page.get_by_role("button", name="End lesson").click()
    app.page.wait_for_url("**/lessons*")
    app.settle()
    assert app.status.startswith("dolphins")
    assert " 5 communities" in app.status


def test_a_long_fit_can_be_stopped(app):
    app.page.goto(f"{app.address}/method?network=power&method=nmf&n_communities=150")
    app.page.locator(".st-key-tasks").get_by_role("button", name="Stop").click()
    app.page.get_by_text("You stopped").wait_for()
    app.page.get_by_role("button", name="(LC)").click()
    app.settle()
    assert "density 0.137" in app.status
