"""The HTML file, opened from disk."""

import io
from xml.etree import ElementTree

import pytest

import linkviz
from linkviz.drawing.widgets.library import BROWSER
from linkviz.export.html_page import network_html
from tests.support import sample
from tests.ui.browser.picking import SHOWN, as_cover, drag, opened, readout_of, value_of

AWKWARD = ["</script><b>x", "<img src=x onerror=alert(1)>", "=1+1", 'a,"b"', "é <!--", "007"]


def downloaded(reader, button):
    with reader.page.expect_download() as download:
        button.click()
    return download.value.path().read_bytes()


def memberships(reader):
    return downloaded(reader, reader.page.get_by_role("button", name="Memberships"))


def as_csv(result):
    file = io.BytesIO()
    linkviz.write_result(result, file, "csv")
    return file.getvalue()


def test_a_reader_cuts_selects_downloads_and_returns(browser, tmp_path):
    fit = linkviz.fit(sample("karate"), "elc")
    authors = fit.result(edits=[int(fit.result().own_labels[2])]).named({0: "Instructor"})
    with opened(browser, authors, tmp_path) as reader:
        page = reader.page
        assert reader.widget("network", SHOWN) == as_cover(authors)
        drag(reader, "cut-handle", 0, 40)
        expected = fit.result(cut=value_of(reader, "cut-handle"))
        assert expected.n_communities > authors.n_communities
        assert reader.widget("network", SHOWN) == as_cover(expected)
        assert readout_of(expected) in page.get_by_test_id("cut-readout").inner_text()
        assert page.locator(".lv-row").count() == expected.n_communities
        heir = max(
            range(expected.n_communities),
            key=lambda index: len(expected.communities[index] & authors.communities[0]),
        )
        assert memberships(reader) == as_csv(expected.named({heir: "Instructor"}))

        page.locator(".lv-row").nth(2).click()
        assert reader.widget("network", "w.selected") == 2
        assert (
            f"{len(expected.communities[2])} nodes" in page.locator(".lv-row").nth(2).inner_text()
        )

        page.get_by_role("button", name="Back to the original").click()
        assert reader.widget("network", SHOWN) == as_cover(authors)
        assert memberships(reader) == as_csv(authors)


def test_centres_and_rungs_are_picked_without_python(browser, tmp_path):
    peaks = linkviz.fit(sample("karate"), "ldc")
    with opened(browser, peaks.result(), tmp_path) as reader:
        link = int(peaks.evidence.delta.argsort()[-3])
        spot = "({x: w.layout.x(w.data.peaks.rho[arg]), y: w.layout.y(w.data.peaks.delta[arg])})"
        area = reader.page.get_by_test_id("decision-graph").locator(".lv-area")
        area.click(position=reader.widget("decision-graph", spot, link))
        centres = [*peaks.result().details["centres"], link]
        assert memberships(reader) == as_csv(peaks.result(centres=centres))

    ladder = linkviz.fit(sample("football"), "scales", prune=0.3)
    with opened(browser, ladder.result(scale=0), tmp_path) as reader:
        for rung in range(1, len(ladder.evidence.rungs)):
            reader.page.get_by_test_id("cut-handle").press("ArrowDown")
            assert reader.widget("network", SHOWN) == as_cover(ladder.result(scale=rung))
        picture = reader.page.get_by_test_id("ladder")
        assert b"Typical" in downloaded(reader, picture.get_by_role("button", name="SVG"))


def test_names_stay_text(browser, tmp_path):
    pairs = [(a, b) for a in range(5) for b in range(a)]
    network = linkviz.Network(AWKWARD, pairs, name=AWKWARD[0])
    result = linkviz.detect(network, "lpa").named({0: AWKWARD[1]})
    with opened(browser, result, tmp_path) as reader:
        page = reader.page
        assert page.title() == f"Communities of {AWKWARD[0]}"
        assert page.get_by_test_id("cut-handle").count() == 0
        assert memberships(reader) == as_csv(result)
        picture = page.get_by_test_id("network")
        svg = downloaded(reader, picture.get_by_role("button", name="SVG"))
        assert set(AWKWARD[2:]) <= set(ElementTree.fromstring(svg).itertext())
        assert all(name in page.locator(".lv-row").inner_text() for name in AWKWARD[:5])
        assert page.locator("img").count() == 0


def test_fingers_drag_and_pinch_inside_a_sandboxed_frame(browser, tmp_path):
    fit = linkviz.fit(sample("karate"), "elc")
    (tmp_path / "page.html").write_text(network_html(fit.result()), encoding="utf-8")
    (tmp_path / "course.html").write_text(
        '<iframe src="page.html" sandbox="allow-scripts" width="780" height="700"></iframe>'
    )
    with browser.new_context(viewport={"width": 820, "height": 1100}, has_touch=True) as tablet:
        page = tablet.new_page()
        page.goto((tmp_path / "course.html").as_uri())
        frame, screen = page.frame_locator("iframe"), tablet.new_cdp_session(page)
        frame.locator(".lv-row").first.wait_for()

        def swipe(*moments):
            for index, fingers in enumerate([*moments, []]):
                kind = "touchStart" if index == 0 else "touchMove" if fingers else "touchEnd"
                points = [{"x": x, "y": y, "id": i} for i, (x, y) in enumerate(fingers)]
                screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

        handle = frame.get_by_test_id("cut-handle")
        box = handle.bounding_box()
        x, y = box["x"] + 100, box["y"] + box["height"] / 2
        swipe([(x, y + 10)], [(x, y + 40)], [(x, y + 70)])
        frame.get_by_role("button", name="Back to the original", disabled=False).wait_for()
        expected = fit.result(cut=float(handle.get_attribute("aria-valuenow")))
        assert frame.locator(".lv-row").count() == expected.n_communities > 4

        swipe(*([(x - gap, y + 150), (x + gap, y + 150)] for gap in (15, 30, 45)))
        frame.get_by_role("button", name="Zoom out").wait_for()
        span = "({ widget: w }) => w.layout.x.high - w.layout.x.low"
        assert frame.get_by_test_id("dendrogram").evaluate(span) == pytest.approx(78 / 3, rel=0.05)
        page.wait_for_timeout(500)  # a tap straight after a swipe gives no click
        frame.locator(".lv-row").nth(1).tap()
        frame.locator(".lv-row[aria-pressed=true]").wait_for()
        picture = frame.get_by_test_id("network")
        assert picture.evaluate("({ widget: w }) => w.selected") == 1
        node = "({ widget: w }) => ({ x: w.scene.placed.xs[0], y: w.scene.placed.ys[0] })"
        picture.locator(".lv-area").tap(position=picture.evaluate(node))
        frame.get_by_test_id("node-card").get_by_text("16 links").first.wait_for()


@pytest.mark.parametrize(
    ("sources", "outcome"),
    [
        ({"a/b.js": 'import {\n  x,\n  y,\n} from "../c.js";\nexport const z = x + y;'}, 3),
        ({"a/b.js": 'export { x as z } from "./../c.js";\n// import "./gone.js";'}, 1),
        ({"a/b.js": 'import "./gone.js";'}, "No such module: a/b.js → a/gone.js"),
        ({"a/b.js": 'import "./b.js";'}, "Circular import: a/b.js → a/b.js"),
    ],
    ids=["formatted", "passed on", "missing", "circular"],
)
def test_the_loader_follows_imports(browser, sources, outcome):
    script = """async ([loader, sources]) => {
        const address = URL.createObjectURL(new Blob([loader], { type: "text/javascript" }));
        const load = (await import(address)).createLoader(sources);
        return load("a/b.js").then(({ z }) => z, (error) => error.message);
    }"""
    loader = (BROWSER / "loader.js").read_text(encoding="utf-8")
    with browser.new_page() as page:
        sources = {**sources, "c.js": "export const [x, y] = [1, 2];"}
        assert page.evaluate(script, [loader, sources]) == outcome
