"""The scripts and styles of `drawing/browser`, as text that a host can deliver."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from linkviz.drawing.widgets.parcels import Parcel, parcel

BROWSER = Path(__file__).parent.parent / "browser"

_LOADER_IMPORT = re.compile(r'^import [^;]*/loader\.js";$', re.MULTILINE)


@cache
def scripts() -> Parcel:
    """Every module by its path, with the vis-network that pyvis bundles."""
    # Importing pyvis would import IPython, which takes most of a second.
    pyvis = find_spec("pyvis")
    assert pyvis is not None
    vis = Path(str(pyvis.origin)).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    paths = {path.relative_to(BROWSER).as_posix(): path for path in sorted(BROWSER.rglob("*.js"))}
    paths["vis-network.js"] = vis
    return parcel(modules={name: _read(path) for name, path in paths.items()})


@cache
def styles() -> str:
    """Every style sheet, the outer ones first so that a folder's own can override them."""
    paths = sorted(BROWSER.rglob("*.css"), key=lambda path: (len(path.parts), path))
    return "".join(map(_read, paths))


@cache
def host_script(adapter: Path) -> str:
    """A host's own module, with `loader.js` in place of the line that imports it."""
    return _LOADER_IMPORT.sub(lambda _: _read(BROWSER / "loader.js"), _read(adapter))


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
