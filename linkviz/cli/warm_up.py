"""Getting ahead of the app's first visitor, so that no page waits for the compiler or an import."""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path

# The opening page's checks need ELC, and an upload needs the map and scales.
_FIRST_METHODS = ("elc", "scales", "ldc", "lc", "seeded-em")


@cache
def _compile_ahead() -> subprocess.Popen[bytes] | None:
    """Fill numba's cache from another process: compiling in this one would hold the pages up."""
    if os.environ.get("LINKVIZ_COMPILE"):
        return None
    return subprocess.Popen(
        [sys.executable, "-m", __name__],
        cwd=Path(__file__).parents[2],
        env={**os.environ, "LINKVIZ_COMPILE": "1", "OPENBLAS_NUM_THREADS": "1"},
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )


@cache
def after_first_page() -> None:
    # Work behind a page holds the interpreter, and the page waits a turn at each of its pauses.
    sys.setswitchinterval(0.0005)
    _compile_ahead()
    threading.Thread(target=_import_ahead, daemon=True).start()


def _import_ahead() -> None:
    """Tables first. The pauses let the first picture, and a quick first click, go ahead."""
    time.sleep(0.3)
    for name in ("pandas", "pyarrow", "pandas.io.formats.style"):
        import_module(name)
    time.sleep(4)
    figures = import_module("plotly.graph_objects")
    figures.Figure([figures.Scatter(), figures.Bar(), figures.Heatmap()]).to_json()
    import_module("scipy.stats")


def exercise(sample: str) -> Iterator[tuple[str, object]]:
    """Do on a sample what the pages do, giving each outcome as plain values."""
    import linkviz
    from linkviz.drawing.colours import colour_indices

    network = linkviz.load_sample(sample)
    others = [method.name for method in linkviz.list_methods() if not method.missing()]
    for name in dict.fromkeys([*_FIRST_METHODS, *others]):
        result = linkviz.detect(network, name)
        # The colours need the map.
        yield name, [result.link_labels.tolist(), colour_indices(result).tolist()]
        if name == "elc":
            yield "scores", linkviz.score(result, result.communities)
            yield "nodes", linkviz.node_table(result)["Node"].tolist()


def _leave_with_the_app() -> None:
    sys.stdin.read()
    os._exit(0)


if __name__ == "__main__":
    with suppress(AttributeError):  # Windows has no nice
        os.nice(10)
    threading.Thread(target=_leave_with_the_app, daemon=True).start()
    list(exercise("football"))
    os._exit(0)
