import json
import os
import socket
import sys

import pytest
from streamlit.web import cli as streamlit_cli

import linkviz
from linkviz.cli import main
from tests.support import sample


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.csv").write_text("p;q;w\na;b;1\nb;c;2\na;c;2\nc;d;2\nd;e;2\nc;e;2\ne;e;1\n")
    (tmp_path / "groups.txt").write_text("a b c\nc d e\n")
    (tmp_path / "bad.csv").write_text('a,b\n"c\x1b[2J,d\n')

    def run(line):
        status = main(line.split())
        return status, *capsys.readouterr()

    return run


def test_detect_prints_scores_and_communities_and_notes_apart(run):
    status, out, err = run("detect net.csv --method lc")
    assert status == 0
    assert "Density              1.0000" in out
    assert out.endswith("1 (3 nodes): a, b, c\n2 (3 nodes): c, d, e\n")
    for note in ("separator: semicolon", "Dropped 1 loop", "ignores the weights unless --weighted"):
        assert note in err
    assert "\r" not in err


def test_json_matches_the_api_and_a_sample_brings_its_groups(run):
    _, out, _ = run("detect karate --method lc --cut 0.7 --min-links 2 --seed 1 --json")
    document, karate = json.loads(out), sample("karate")
    result = linkviz.detect(karate, "lc", cut=0.7, min_links=2)
    assert [set(members) for members in document["communities"]] == result.communities
    assert document["scores"] == linkviz.score(result, karate.groups("faction"))
    assert document["parameters"]["cut"] == 0.7


def test_reader_options_and_reference(run):
    _, out, _ = run("detect net.csv --method lc --reference groups.txt --weighted --json")
    assert json.loads(out)["scores"]["nmi"] == pytest.approx(1)
    _, out, _ = run("detect net.csv --method lc --header --source q --min-weight 2 --json")
    assert json.loads(out)["network"]["links"] == 5


def test_out_writes_and_a_saved_analysis_is_taken_up(run, tmp_path):
    run("detect karate --method lc --n-communities 3 --out a.linkviz.json --out a.csv")
    assert linkviz.open_analysis("a.linkviz.json").reference == sample("karate").groups("faction")
    run("detect a.linkviz.json --out b.dat --out-format csv")
    assert (tmp_path / "b.dat").read_bytes() == (tmp_path / "a.csv").read_bytes()
    parameters = json.loads(run("detect a.linkviz.json --cut 0.5 --json")[1])["parameters"]
    assert (parameters["cut"], parameters["n_communities"]) == (0.5, None)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("detect absent.csv", "No such file"),
        ("detect karat", "Samples: karate"),
        ("detect bad.csv", "Line 2"),
        ("detect net.csv --method x", "no method 'x'"),
        ("detect net.csv --k 3", "no parameter 'k'"),
        ("detect net.csv --cut high", "cut must be"),
        ("detect net.csv --source z", "no column 'z'"),
        ("detect net.csv --reference club", "no file or node attribute"),
        ("detect net.csv --out x.pdf", "Cannot tell a format"),
        ("detect net.csv --out no/x.csv", "no folder"),
        ("detect net.csv --out net.csv", "Will not write over"),
        ("detect net.csv --skip-rows x", "--skip-rows"),
        ("detect net.csv --colour", "No such option"),
        ("detect", "Missing argument"),
        ("detcet net.csv", "Did you mean detect"),
        ("bad.csv --no-browser", "Line 2"),
    ],
)
def test_bad_input_is_one_line_and_a_failure(run, line, cause):
    status, out, err = run(line)
    assert status in (1, 2)
    assert (out, len(err.splitlines())) == ("", 1)
    assert cause in err


def test_every_parameter_has_a_flag(run):
    flags = run("detect --help")[1].split()
    methods = json.loads(run("methods --json")[1])
    assert [method["name"] for method in methods] == [m.name for m in linkviz.list_methods()]
    for parameter in (parameter for method in methods for parameter in method["parameters"]):
        assert "--" + parameter["name"].replace("_", "-") in flags
    assert "--rho-min" in run("methods ldc")[1]
    assert "seeded-em" in run("methods")[1]
    assert run("--version")[1].startswith("linkviz 0.")


def test_progress_shows_on_a_terminal(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "0% Link clustering" in run("detect net.csv --method lc")[2]


def test_the_app_starts_locally_and_quietly_on_the_file(run, monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr(streamlit_cli, "main", lambda words, **_: calls.append(words))
    # With no server, nothing would switch the collector back on.
    monkeypatch.setattr("gc.disable", lambda: None)
    monkeypatch.setenv("LINKVIZ_OPEN", "")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert "Change --port" in run(f"--port {port}")[2]
    assert f"http://127.0.0.1:{port}" in run(f"net.csv --no-browser --port {port}")[1]
    assert os.environ["LINKVIZ_OPEN"] == str((tmp_path / "net.csv").resolve())
    (words,) = calls
    assert {"--server.address=127.0.0.1", "--browser.gatherUsageStats=false"} <= set(words)
