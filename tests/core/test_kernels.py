"""A kernel gives the same answer compiled or not, and its cache is neither stale nor needed."""

import os
import subprocess
import sys

import numpy as np
import pytest

import linkviz
from linkviz.cli.warm_up import exercise
from linkviz.core import kernels
from tests.support import ROOT


def run(script, folder, **variables):
    environment = {**os.environ, "PYTHONPATH": f"{ROOT}{os.pathsep}{folder}", **variables}
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=folder, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.fixture
def uncompiled(monkeypatch):
    monkeypatch.setattr(kernels._Process, "compiles", False)
    monkeypatch.setattr(kernels.Kernel, "_repays_compiling", lambda _: False)
    return monkeypatch


def test_every_method_gives_the_same_result_uncompiled(uncompiled):
    plain = dict(exercise("karate"))
    uncompiled.undo()
    assert plain == dict(exercise("karate"))


def test_the_map_is_the_same_uncompiled(uncompiled):
    uncompiled.setattr("linkviz.drawing.layout.embedding._PASSES", 200)
    plain = linkviz.positions(linkviz.load_sample("lesmis"))
    uncompiled.setattr(kernels._Process, "compiles", True)
    assert np.array_equal(plain, linkviz.positions(linkviz.load_sample("lesmis")))


def test_a_small_network_needs_no_numba_and_a_large_one_compiles(tmp_path):
    script = """
import sys, linkviz
linkviz.score(linkviz.detect(linkviz.load_sample("karate")))
print("numba" in sys.modules)
linkviz.score(linkviz.detect(linkviz.load_sample("celegans"), "lc"))
print("numba" in sys.modules)
"""
    assert run(script, tmp_path, LINKVIZ_COMPILE="") == ["False", "True"]


def write_kernels(folder, value):
    head = "from linkviz.core.kernels import kernel\n"
    (folder / "inner.py").write_text(f"{head}@kernel\ndef inner():\n    return {value}\n")
    if not (outer := folder / "outer.py").exists():
        outer.write_text(
            f"{head}from inner import inner\n@kernel\ndef outer():\n    return inner()"
        )


def test_the_cache_notices_a_change_to_a_kernel_in_another_file(tmp_path):
    for value in (1, 22):
        write_kernels(tmp_path, value)
        assert run("from outer import outer; print(outer())", tmp_path) == [str(value)]


def test_kernels_compile_where_nothing_can_be_written(tmp_path):
    write_kernels(tmp_path, 3)
    # A file in a folder's place stops root too.
    (blocked := tmp_path / "__pycache__").touch()
    nowhere = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(blocked))
    script = "from outer import outer; print(outer(), outer.compiled.stats.cache_path)"
    assert run(script, tmp_path, **nowhere) == ["3", "None"]
