import pytest


def open_tab(app, name):
    app.page.get_by_role("tab", name=name).click()
    app.settle()
    return app.page.get_by_role("tabpanel", name=name)


@pytest.mark.parametrize(
    ("query", "tabs"),
    [
        (
            "network=karate&method=nmf&solver=paper",
            {"Observed and expected": "Observed", "Loss": "Penalty phase"},
        ),
        (
            "network=netscience&method=seeded-em",
            {"Starting groups": "Round of Louvain", "Sizes and nodes": "Community 15"},
        ),
    ],
)
def test_tabs_draw_their_pictures(app, query, tabs):
    app.open(f"evidence?{query}")
    for name, text in tabs.items():
        open_tab(app, name).locator(".js-plotly-plot").get_by_text(
            text, exact=True
        ).first.wait_for()
        assert app.errors == []


def test_looking_into_a_split(app):
    app.open("evidence?network=karate&method=nmfib")
    app.page.locator(".js-plotly-plot").get_by_text("▸ +0.032 ◂").wait_for()
    app.page.get_by_role("combobox", name="Split to look into").click()
    app.page.get_by_role("option").nth(1).click()
    app.settle()
    assert app.page.get_by_text("▸ +0.032 ◂").count() == 0
    open_tab(app, "Sizes and nodes").get_by_text("Half B").first.wait_for()
    assert app.errors == []
