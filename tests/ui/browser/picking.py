"""Comparing what a picker shows with what Python finds, in any host."""

from contextlib import contextmanager

import linkviz
from linkviz.drawing.colours import colour_indices
from linkviz.export.html_page import network_html
from tests.bench import driver

COVER = "({labels: [...c.labels], colours: [...c.colours], starts: [...c.starts], communities: [...c.communities], bridges: [...c.bridges]})"  # noqa: E501
SHOWN = f"((c) => {COVER})(w.scene.cover)"


def as_cover(result):
    return {
        "labels": result.link_labels.tolist(),
        "colours": colour_indices(result).tolist(),
        "starts": result.membership.indptr.tolist(),
        "communities": result.membership.indices.tolist(),
        "bridges": result.bridges.astype(int).tolist(),
    }


def readout_of(result):
    scores = linkviz.score(result)
    return f"EQ {scores['eq']:.3f} · density {scores['partition_density']:.3f}"


def value_of(app, handle):
    return float(app.page.get_by_test_id(handle).get_attribute("aria-valuenow"))


def drag(app, handle, dx, dy):
    x, y = app.grab(handle)
    app.page.mouse.move(x + dx, y + dy, steps=3)
    app.page.mouse.up()


@contextmanager
def opened(browser, result, folder):
    """A reader of the result's HTML file, who must meet no error and ask for no other file."""
    path = folder / "page.html"
    path.write_text(network_html(result), encoding="utf-8")
    reader, requests = driver.App(browser, path.as_uri()), []
    reader.page.on("request", lambda request: requests.append(request.url))
    with reader.page.context:
        reader.page.goto(path.as_uri())
        reader.page.locator(".lv-row").first.wait_for()
        yield reader
    assert reader.script_errors == []
    assert {url for url in requests if not url.startswith("blob:")} == {path.as_uri()}
