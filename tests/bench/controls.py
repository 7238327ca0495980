"""Count the controls in sight on each page of a fresh app: `python -m tests.bench.controls`.

Name another checkout's `app.py` to count there.
"""

import sys
from pathlib import Path

from linkviz.core.paths import APP_ROOT
from tests.bench import driver

PAGES = (
    *("load", "method", "matrix", "dendrogram", "decision_graph?method=ldc", "network"),
    *("evidence?method=nmf", "communities", "compare", "enrichment", "lessons"),
)
# A field with its steppers is one control, each option in a row is one, and a help mark is none.
_COUNT = """() => {
    const whole = ['NumberInput', 'Selectbox', 'Slider', 'MultiSelect', 'FileUploader', 'DataFrame']
        .map((name) => `[data-testid=st${name}]`).join() + ', label';
    const parts = 'a[href], button, input, summary, [role=tab], [role=slider]';
    const controls = [...document.querySelectorAll(parts)]
        .filter((node) => !node.matches('[aria-label^=Help]'))
        .map((node) => node.closest(whole) ?? node);
    return [...new Set(controls)].filter((node) => {
        const { top, width } = node.getBoundingClientRect();
        const isShown = node.checkVisibility({ opacityProperty: true, visibilityProperty: true });
        return isShown && width > 0 && top < innerHeight && !node.closest('[inert]');
    }).length;
}"""


def main(script: Path) -> None:
    command = (sys.executable, "-m", "streamlit", "run", str(script), "--server.headless=true")
    served = driver.serve((*command, "--server.port"), folder=script.parent)
    with driver.chromium() as browser, served as (address, _):
        app, total = driver.App(browser, address), 0
        app.page.set_default_timeout(300_000)
        for page in PAGES:
            app.open(page)
            before, count = -1, app.page.evaluate(_COUNT)
            # Pictures add their buttons a moment after the page has settled.
            while count != before:
                app.page.wait_for_timeout(3000)
                before, count = count, app.page.evaluate(_COUNT)
            total += count
            print(f"{page:30}{count:4}", flush=True)
        print(f"{'all':30}{total:4}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else APP_ROOT / "app.py")
