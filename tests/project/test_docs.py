"""The manual's examples run, and its links lead somewhere."""

import re
import shlex
import shutil

import pytest

import linkviz
from linkviz.cli import main
from linkviz.reading.samples import SAMPLES
from tests.support import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in sorted(
        [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md"), ROOT / "sample_data/README.md"]
    )
}


def blocks(language):
    for path, text in PAGES.items():
        for number, code in enumerate(re.findall(f"```{language}\n(.*?)```", text, re.S)):
            yield f"{path.stem}-{number}", code


def commands_on_samples():
    lines = [line for _, code in blocks("sh") for line in code.splitlines()]
    commands = [shlex.split(line, comments=True) for line in lines if line.startswith("linkviz ")]
    return [words[1:] for words in commands if len(words) > 2 and words[2] in SAMPLES]


@pytest.mark.parametrize("code", [pytest.param(code, id=name) for name, code in blocks("python")])
def test_python_examples_run(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "sample_data/walkthroughs", "sample_data/walkthroughs")
    exec(code, {})


@pytest.mark.parametrize("arguments", commands_on_samples(), ids=" ".join)
def test_commands_run(arguments, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 0
    assert capsys.readouterr().out


@pytest.mark.parametrize("path", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_links_resolve(path):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[path]):
        target = (path.parent / file).resolve() if file else path
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target], re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_every_public_name_is_documented():
    manual = PAGES[ROOT / "docs" / "api.md"]
    assert [name for name in linkviz.__all__ if not re.search(rf"`{name}\b", manual)] == []
