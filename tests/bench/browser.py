"""Time the app in Chromium: `python -m tests.bench.browser [moving] [memory]`."""

import statistics
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import psutil

from linkviz.core.paths import SAMPLE_DATA
from tests.bench.driver import App, chromium, find_chromium, serve

_COND_MAT = SAMPLE_DATA / "large" / "cond-mat.txt.gz"
_PARTS = ("moving", "memory")
_STEPS = 40
_QUIET_MILLISECONDS = 300

# A step runs from the pointer's event until the next frame is out and every canvas holds it.
# A wheel is timed from its arrival: a driven one is some 25 ms old by then, even on karate.
_TIME_STEPS = """() => {
    window.steps = [];
    window.timeStep ??= (event) => {
        const began = event.type === 'wheel' ? performance.now() : event.timeStamp;
        requestAnimationFrame(() => setTimeout(() => {
            for (const canvas of document.querySelectorAll('.lv-area canvas')) {
                canvas.getContext('2d').getImageData(0, 0, 1, 1);
            }
            window.steps.push(performance.now() - began);
            window.onStep?.();
        }));
    };
    window.addEventListener('pointermove', window.timeStep, true);
    window.addEventListener('wheel', window.timeStep, true);
}"""
_AWAIT_STEP = """(count) => new Promise((resume) => {
    window.onStep = resume;
    if (window.steps.length > count) resume();
})"""
_TIME_PICTURE = (
    "{ const t = performance.now(); w.screen.show(w.scene, null); return performance.now() - t; }"
)
_DRAWN = "document.querySelector('[data-testid=network]')?.widget?.screen.isSharp"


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


def _steps(app: App, case: str, step: Callable[[int], None], target: float | None) -> Iterator[Row]:
    """Time the steps of a gesture. The page's CPU time is less upset by a busy machine."""
    session = app.page.context.new_cdp_session(app.page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def cpu_milliseconds() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return 1000 * next(metric["value"] for metric in metrics if metric["name"] == "ThreadTime")

    app.page.evaluate(_TIME_STEPS)
    costs = []
    for number in range(_STEPS):
        before = cpu_milliseconds()
        step(number)
        app.page.evaluate(_AWAIT_STEP, number)
        costs.append(cpu_milliseconds() - before)
    steps = app.page.evaluate("window.steps")
    session.detach()
    yield Row(f"{case}, median", statistics.median(steps), "ms", target)
    yield Row(f"{case}, 90th percentile", statistics.quantiles(steps, n=10)[-1], "ms")
    yield Row(f"{case}, median CPU time", statistics.median(costs), "ms")


def _pan_and_zoom(app: App, name: str, target: float) -> Iterator[Row]:
    mouse = app.page.mouse
    area = app.page.get_by_test_id("network").locator(".lv-area").bounding_box()
    x, y = area["x"] + area["width"] / 2, area["y"] + area["height"] / 2
    mouse.move(x, y)
    app.settle()
    yield from _steps(
        app, f"Zoom, {name}", lambda i: mouse.wheel(0, -50 if i % 8 < 5 else 50), target
    )
    app.page.wait_for_function(_DRAWN)
    mouse.move(area["x"] + 3, y)
    mouse.down()
    yield from _steps(app, f"Pan, {name}", lambda i: mouse.move(area["x"] + 9 + 6 * i, y), target)
    mouse.up()
    app.page.get_by_role("button", name="Fit").click()
    app.page.wait_for_function(_DRAWN)
    yield Row(f"Full picture after a move, {name}", app.widget("network", _TIME_PICTURE), "ms")


def _drag(app: App, name: str, handle: str, target: float | None) -> Iterator[Row]:
    """Sweep the line over most of its axis, so that the steps change the communities.

    On a ladder most steps stay on one rung, so there the 90th percentile is the figure to read.
    """
    area = app.page.locator(".lv-area").first.bounding_box()
    x, _ = app.grab(handle)

    def step(number: int) -> None:
        app.page.mouse.move(x, area["y"] + area["height"] * (0.08 + 0.55 * number / _STEPS))

    yield from _steps(app, f"Drag step, {name}", step, target)
    released = time.perf_counter()
    app.page.mouse.up()
    app.page.get_by_test_id("status").get_by_text("hand-picked").wait_for()
    app.settle(_QUIET_MILLISECONDS)
    seconds = time.perf_counter() - released - _QUIET_MILLISECONDS / 1000
    yield Row(f"Release to settled page, {name}", seconds, "s", 1 if "power" in name else None)


def _preview(app: App, page: str, handle: str) -> None:
    app.go(page)
    offer = app.page.locator(".st-key-offer").get_by_role("button")
    if not app.page.get_by_test_id(handle).count():
        offer.first.click()
    app.page.get_by_test_id(handle).wait_for()
    app.settle()
    app.page.wait_for_function(_DRAWN)


def _moving(browser: Any, address: str) -> Iterator[Row]:
    app = App(browser, address)
    app.page.set_default_timeout(300_000)  # a first run compiles
    for name, target in (("karate", 30), ("power", 16)):
        app.open(f"dendrogram?network={name}")
        yield from _drag(app, f"{name} cut", "cut-handle", target)
        app.open(f"decision_graph?network={name}&method=ldc")
        yield from _drag(app, f"{name} δ", "delta-handle", target)
        app.open(f"scales?network={name}&method=scales")
        yield from _drag(app, f"{name} scale", "cut-handle", None)
        app.open(f"network?network={name}")
        yield from _pan_and_zoom(app, name, target)

    app.open("load")
    began = time.perf_counter()
    app.upload(_COND_MAT)
    _preview(app, "Dendrogram", "cut-handle")
    yield Row("Upload to draggable dendrogram, cond-mat", time.perf_counter() - began, "s", 15)
    yield from _drag(app, "cond-mat cut", "cut-handle", 33)
    _preview(app, "Decision graph", "delta-handle")
    yield from _drag(app, "cond-mat δ", "delta-handle", 33)
    _preview(app, "Scales", "cut-handle")
    yield from _drag(app, "cond-mat scale", "cut-handle", None)
    app.go("Network")
    yield from _pan_and_zoom(app, "cond-mat", 33)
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


def _rows(browser: Any, parts: Sequence[str]) -> Iterator[Row]:
    with serve() as (address, server):
        if "moving" in parts:
            yield from _moving(browser, address)
        if "memory" in parts:
            yield from _memory(browser, address, psutil.Process(server))


def main() -> None:
    if find_chromium() is None:
        sys.exit("The browser benchmark needs Chromium on the PATH, or in LINKVIZ_CHROMIUM.")
    parts = sys.argv[1:] or _PARTS
    if not set(parts) <= set(_PARTS):
        sys.exit(f"The parts are {', '.join(_PARTS)}.")
    print("| Case | Measured | Target |\n|---|---|---|")
    # Otherwise a step includes an idle wait for the next 60 Hz tick, which alone can pass 16 ms.
    with chromium("--disable-frame-rate-limit", "--disable-gpu-vsync") as browser:
        for row in _rows(browser, parts):
            print(row, flush=True)


if __name__ == "__main__":
    main()
