"""Time the app in Chromium: `python -m tests.bench.browser`, from a checkout."""

import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import Any, NamedTuple

import psutil

from linkviz.core.paths import SAMPLE_DATA
from tests.bench.driver import App, chromium, find_chromium, serve

_COND_MAT = SAMPLE_DATA / "large" / "cond-mat.txt.gz"
_LINKVIZ = (sys.executable, "-m", "linkviz.cli", "--no-browser", "--port")
_STEPS = 40
_QUIET_MILLISECONDS = 300

# A step runs from the pointer's event until the next frame is out and both canvases hold it.
_TIME_STEPS = """() => {
    window.steps = [];
    window.timeStep ??= (event) => event.buttons && requestAnimationFrame(() => setTimeout(() => {
        for (const canvas of document.querySelectorAll('.lv-area canvas')) {
            canvas.getContext('2d').getImageData(0, 0, 1, 1);
        }
        window.steps.push(performance.now() - event.timeStamp);
    }));
    window.addEventListener('pointermove', window.timeStep, true);
}"""
_DRAWN = "document.querySelector('[data-testid=network]')?.widget?.scene?.placed"


class Row(NamedTuple):
    case: str
    value: float
    unit: str
    target: float | None = None

    def __str__(self) -> str:
        verdict = ""
        if self.target is not None:
            verdict = (
                f"{self.target:g} {self.unit}: {'met' if self.value <= self.target else 'missed'}"
            )
        return f"| {self.case} | {self.value:.3g} {self.unit} | {verdict} |"


def _drag(app: App, name: str, handle: str, target: float) -> Iterator[Row]:
    """Sweep the line over most of its axis, so that every step changes the communities."""
    app.page.evaluate(_TIME_STEPS)
    area = app.page.locator(".lv-area").first.bounding_box()
    x, _ = app.grab(handle)
    for step in range(_STEPS):
        app.page.mouse.move(x, area["y"] + area["height"] * (0.08 + 0.55 * step / _STEPS))
        app.page.wait_for_function("(count) => window.steps.length > count", arg=step)
    steps = app.page.evaluate("window.steps")
    yield Row(f"Drag step, {name}, median", statistics.median(steps), "ms", target)
    yield Row(f"Drag step, {name}, 90th percentile", statistics.quantiles(steps, n=10)[-1], "ms")
    released = time.perf_counter()
    app.page.mouse.up()
    app.page.get_by_test_id("status").get_by_text("hand-picked").wait_for()
    app.settle(_QUIET_MILLISECONDS)
    seconds = time.perf_counter() - released - _QUIET_MILLISECONDS / 1000
    yield Row(f"Release to settled page, {name}", seconds, "s", 1 if "power" in name else None)


def _starts(browser: Any, empty_cache: str) -> Iterator[Row]:
    def start() -> float:
        app = App(browser, "")
        began = time.perf_counter()
        with serve(_LINKVIZ, {"NUMBA_CACHE_DIR": empty_cache}) as (address, _):
            app.page.goto(address)
            app.page.wait_for_function(_DRAWN)
            seconds = time.perf_counter() - began
            app.page.context.close()
        return seconds

    yield Row("First start to karate drawn, compiling", start(), "s", 15)
    yield Row("Later start, median of 3", statistics.median(start() for _ in range(3)), "s", 4)


def _upload_cond_mat(app: App) -> float:
    app.open("load")
    began = time.perf_counter()
    app.upload(_COND_MAT)
    app.go("Dendrogram")
    app.page.wait_for_function(_DRAWN)
    return time.perf_counter() - began


def _dragging(browser: Any, address: str) -> Iterator[Row]:
    app = App(browser, address)
    for name, target in (("karate", 30), ("power", 50)):
        app.open(f"dendrogram?network={name}")
        yield from _drag(app, f"{name} cut", "cut-handle", target)
        app.open(f"decision_graph?network={name}&method=ldc")
        yield from _drag(app, f"{name} δ", "delta-handle", target)
    yield Row("Upload to draggable dendrogram, cond-mat", _upload_cond_mat(app), "s", 15)
    yield from _drag(app, "cond-mat cut", "cut-handle", 150)
    app.go("Decision graph")
    app.page.get_by_role("button", name="(LDC)").click()
    app.page.get_by_test_id("delta-handle").wait_for()
    app.settle()
    yield from _drag(app, "cond-mat δ", "delta-handle", 150)
    app.page.close()


def _memory(browser: Any, address: str, server: psutil.Process) -> Iterator[Row]:
    visitors = [App(browser, address) for _ in range(5)]
    for number, app in enumerate(visitors, start=2):
        app.page.goto(f"{address}/dendrogram?network=power&n_communities={number}")
    for number, app in enumerate(visitors, start=2):
        app.settle()
        if f" {number} communities" not in app.status:
            raise RuntimeError(f"A visitor who asked for {number} communities sees: {app.status}")
    yield Row("Server memory, five visitors on power", server.memory_info().rss / 1e9, "GB")
    app = visitors[0]
    app.go("Load")
    for swap in range(1, 31):
        app.upload(_COND_MAT, name=f"copy-{swap}.txt.gz")
        if swap % 10 == 0:
            case = f"Server memory after {swap} uploads of cond-mat"
            yield Row(case, server.memory_info().rss / 1e9, "GB")


def main() -> None:
    if find_chromium() is None:
        sys.exit("The browser benchmark needs Chromium on the PATH, or in LINKVIZ_CHROMIUM.")
    print("| Case | Measured | Target |\n|---|---|---|")
    with chromium() as browser, tempfile.TemporaryDirectory() as empty_cache:
        for row in _starts(browser, empty_cache):
            print(row, flush=True)
        with serve() as (address, server):
            for rows in (
                _dragging(browser, address),
                _memory(browser, address, psutil.Process(server)),
            ):
                for row in rows:
                    print(row, flush=True)


if __name__ == "__main__":
    main()
