"""What has been released keeps working. `released.json` records it: add to it, never take away."""

import inspect
import json
import re
from operator import attrgetter
from pathlib import Path

import pytest
import typer

import linkviz
from linkviz import cli
from linkviz.export.write import EXPORTS
from linkviz.reading.formats.registry import FORMATS
from linkviz.reading.options import ReadOptions
from linkviz.reading.samples import SAMPLES
from tests.support import ROOT, sample

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def test_every_name_is_there():
    assert set(RELEASED["names"].split()) <= set(linkviz.__all__)


@pytest.mark.parametrize("name", RELEASED["calls"])
def test_a_released_call_means_the_same(name):
    before = inspect.signature(eval(f"lambda {RELEASED['calls'][name][1:-1]}: None")).parameters
    now = inspect.signature(attrgetter(name)(linkviz)).parameters
    takes_any = any(new.kind == new.VAR_KEYWORD for new in now.values())
    for place, old in enumerate(before.values()):
        if old.kind == old.POSITIONAL_OR_KEYWORD:
            assert list(now)[place] == old.name
        if old.name in now:
            assert (now[old.name].kind, now[old.name].default) == (old.kind, old.default)
        else:
            assert takes_any, f"{old.name} is gone"
    for new in now.values():
        assert new.name in before or new.default is not new.empty or new.kind == new.VAR_KEYWORD


def test_networks_and_results_keep_their_members():
    result = linkviz.detect(sample("karate"))
    for thing in (result, result.network):
        members = RELEASED["members"][type(thing).__name__].split()
        assert [member for member in members if not hasattr(thing, member)] == []


def test_methods_keep_their_parameters_and_defaults():
    methods = {method.name: method for method in linkviz.list_methods()}
    for name, defaults in RELEASED["methods"].items():
        now = {key: methods[name].parameter(key).default for key in defaults}
        assert json.loads(json.dumps(now)) == defaults


def test_commands_keep_their_flags():
    commands = typer.main.get_command(cli._build("--help")).commands
    for name, flags in RELEASED["flags"].items():
        now = {flag for p in commands[name].params for flag in (*p.opts, *p.secondary_opts)}
        assert set(flags.split()) - now == set(), name


def test_options_formats_samples_scores_and_addresses_stay():
    karate = sample("karate")
    now = {
        "read_options": inspect.signature(ReadOptions).parameters,
        "formats": FORMATS,
        "exports": EXPORTS,
        "samples": SAMPLES,
        "scores": linkviz.score(linkviz.detect(karate), karate.groups("faction")),
        "pages": [page.stem for page in ROOT.glob("pages/*.py")],
    }
    for kind, names in RELEASED["lists"].items():
        assert set(names.split()) - set(now[kind]) == set(), kind


@pytest.mark.parametrize(
    "name", [name for name in linkviz.__all__ if inspect.isfunction(getattr(linkviz, name))]
)
def test_a_public_function_documents_its_parameters_and_has_an_example(name):
    function = getattr(linkviz, name)
    text, signature = inspect.getdoc(function), inspect.signature(function)
    listed = " ".join(re.findall(r"^([\w*, ]+?)(?: :.*)?$", text, re.M))
    assert [key for key in signature.parameters if not re.search(rf"\b{key}\b", listed)] == []
    assert "Returns\n" in text or signature.return_annotation in (None, "None")
    assert ">>> " in text
