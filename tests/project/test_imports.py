"""Imports run one way, from the app down to the network."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

from tests.support import ROOT

# A part of the package may import itself and the parts before it.
LAYERS = (
    *("core", "reading", "similarity", "scores", "methods", "analysis", "experiments", "drawing"),
    *("export", "cli", "ui"),
)


def imports_by_module():
    paths = (ROOT / "linkviz").rglob("*.py")
    names = {
        ".".join(p.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): p
        for p in paths
    }
    found = {name: set() for name in names}
    for name, path in names.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found[name].update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{name} has a relative import"
                inner = [f"{node.module}.{alias.name}" for alias in node.names]
                found[name].update(module if module in names else node.module for module in inner)
    return found


IMPORTS = imports_by_module()


def layer(module):
    return LAYERS.index(module.split(".")[1])


def test_no_layer_imports_a_later_one():
    upward = [
        (module, imported)
        for module, imports in IMPORTS.items()
        for imported in imports
        if "linkviz" not in (module, imported)
        and imported in IMPORTS
        and layer(imported) > layer(module)
    ]
    assert upward == []


def test_there_are_no_import_cycles():
    assert set(TopologicalSorter(IMPORTS).static_order()) >= set(IMPORTS)


def test_streamlit_and_plotly_stay_in_their_layers():
    def importers(library):
        return {
            LAYERS[layer(module)]
            for module, imports in IMPORTS.items()
            if any(name.split(".")[0] == library for name in imports)
        }

    assert importers("streamlit") == {"ui", "cli"}  # the command line only launches it
    assert importers("plotly") <= {"drawing", "ui"}


def test_importing_linkviz_loads_no_heavy_library():
    heavy = {"streamlit", "plotly", "pandas", "networkx"}
    script = f"import sys; from linkviz import *; print(*{heavy} & set(sys.modules))"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert loaded.stdout.split() == []
