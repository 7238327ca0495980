"""Follow the walk-throughs and remake their pictures: `python -m tests.manual.pictures`."""

import io
import re
import sys

from PIL import Image

from tests.bench.driver import App, chromium, serve
from tests.manual.data import FOLDER
from tests.support import ROOT

PICTURES = ROOT / "docs" / "pictures"


def _screen(app):
    return Image.open(io.BytesIO(app.page.screenshot())).convert("RGB")


def _save(app, name):
    app.page.mouse.move(0, 0)
    app.settle(1200)
    assert app.errors == []
    _screen(app).quantize(256, Image.Quantize.FASTOCTREE).save(
        PICTURES / f"{name}.png", optimize=True
    )


def _communities(app):
    return int(re.search(r"([\d,]+) communit", app.status)[1].replace(",", ""))


def _press(app, name, role="button"):
    app.page.get_by_role(role, name=name).first.click()
    app.settle()


def _download(app, button):
    with app.page.expect_download() as download:
        button.click()
    return download.value


def proteins(app):
    app.open("load")
    app.upload(FOLDER / "interactions.tsv")
    app.page.get_by_text("stronger than chance").wait_for()
    _save(app, "proteins-load")
    app.go("Scales")
    _save(app, "proteins-scales")
    app.go("Enrichment")
    for place, name in enumerate(("annotations.tsv", "terms.obo")):
        app.page.locator("input[type=file]").nth(place).set_input_files(FOLDER / name)
        app.settle(1000)
    _save(app, "proteins-terms")
    app.go("Network")
    table = app.page.get_by_test_id("stDataFrame").first.bounding_box()
    app.page.mouse.click(table["x"] + table["width"] / 2, table["y"] + 50)
    app.page.get_by_role("textbox", name="Name").fill("Proteasome")
    app.page.keyboard.press("Enter")
    app.page.get_by_test_id("network").get_by_text("Open 1 Proteasome").click()
    _save(app, "proteins-community")
    _press(app, "Download", "tab")
    _press(app, "Other formats")
    saved = _download(app, app.page.get_by_role("button", name="GraphML"))
    assert "Proteasome" in saved.path().read_text(encoding="utf-8")


def gephi(app):
    app.open("load")
    files = [FOLDER / "nodes.csv", FOLDER / "edges.csv"]
    app.page.locator("input[type=file]").first.set_input_files(files)
    app.page.get_by_test_id("status").get_by_text("1,589 nodes").wait_for()
    app.page.get_by_text("than chance").wait_for()
    _save(app, "gephi-load")
    app.page.get_by_text("Largest component only").click()
    app.page.get_by_test_id("status").get_by_text("379 nodes").wait_for()
    app.go("Scales")
    while _communities(app) > 12:
        app.page.get_by_test_id("cut-handle").press("ArrowUp")
        app.settle()
    app.page.get_by_text("than chance").wait_for()
    _save(app, "gephi-scales")
    app.go("Network")
    button = app.page.get_by_test_id("network").get_by_role("button", name="SVG")
    _download(app, button).save_as(PICTURES / "gephi-figure.svg")


def teaching(app):
    app.open("dendrogram")
    _save(app, "teaching-dendrogram")
    app.go("Matrix")
    matrix = app.page.get_by_test_id("matrix").bounding_box()
    app.page.mouse.click(
        matrix["x"] + 0.62 * matrix["width"], matrix["y"] + 0.45 * matrix["height"]
    )
    _save(app, "teaching-matrix")
    app.go("Decision graph")
    _press(app, "Use this result")
    _save(app, "teaching-decision")


def animation(app):
    """The README's: down the ladder of the power grid, a few rungs at a time."""
    app.open("scales?network=power&method=scales&scale=0")
    app.page.get_by_text("than chance").wait_for()
    frames = []
    for _ in range(10):
        app.settle(900)
        frame = _screen(app).crop((0, 0, 1366, 656)).resize((1229, 590), Image.Resampling.LANCZOS)
        frames.append(frame.quantize(128, Image.Quantize.FASTOCTREE))
        x, y = app.grab("cut-handle")
        app.page.mouse.move(x, y + 26, steps=3)
        app.page.mouse.up()
    first, *rest = frames
    first.save(PICTURES / "drag.gif", save_all=True, append_images=rest, duration=800, loop=0)


if __name__ == "__main__":
    with chromium() as browser, serve() as (address, _):
        for walk in (proteins, gephi, teaching, animation):
            if walk.__name__ in sys.argv[1:] or not sys.argv[1:]:
                visitor = App(browser, address)
                walk(visitor)
                visitor.page.context.close()
