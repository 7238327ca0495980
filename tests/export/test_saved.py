import copy
import io
import json
from pathlib import Path

import numpy as np
import pytest

import linkviz
from linkviz import InputError, LinkvizError, Network
from linkviz.export.saved import analysis_bytes, open_any
from linkviz.export.write import EXPORTS
from linkviz.methods import detection
from tests.support import sample

# Never regenerate this file: it stands for the analyses that users have saved.
VERSION_1 = Path(__file__).with_name("version1.linkviz.json")
# Nor this one, which has the keys that were added later: names, directions, sides and positions.
WITH_ADDED_KEYS = Path(__file__).with_name("version1_added_keys.linkviz.json")


def reopen(document):
    return linkviz.open_analysis(io.StringIO(json.dumps(document)))


def test_version_1_opens_whole_and_without_a_fit(monkeypatch):
    monkeypatch.delattr(detection, "fit")
    network, result, reference = linkviz.open_analysis(VERSION_1)
    assert (network.name, network.nodes) == ("bow tie", ("a", "b", "c", "d", "Zoë", "007"))
    assert network.weights.tolist() == [1, 2, 3, 4, 5, 0.5]
    assert network.notes == ["Dropped 1 loop (from a node to itself)."]
    assert network.groups("side") == reference == {"l": set("abc"), "r": {"c", "d", "Zoë"}}
    assert (result.method, result.parameters["cut"], result.evidence) == ("lc", 0.5, None)
    assert result.communities == [set("abc"), {"c", "d", "Zoë"}]
    assert result.link_labels.tolist() == [0, 0, 0, 1, 1, 1]


def test_the_added_keys_open_and_are_written_again():
    opened = network, result, _ = linkviz.open_analysis(WITH_ADDED_KEYS)
    assert network.directions.tolist() == [3, 2, 2, 1, 2]
    assert network.sides.tolist() == [1, 0, 0, 1, 1, 0, 1]
    assert (result.names, opened.positions[1].tolist()) == ({0: "Village"}, [1, 1.5])
    again = linkviz.open_analysis(io.BytesIO(analysis_bytes(result)))
    assert (again.network.fingerprint, again.result.names) == (network.fingerprint, result.names)
    assert np.array_equal(again.positions, opened.positions)


def test_version_1_still_gives_its_result_when_run_again():
    network, saved, _ = linkviz.open_analysis(VERSION_1)
    assert linkviz.detect(network, "lc", **saved.parameters).communities == saved.communities
    assert linkviz.to_linkage(saved).shape == (5, 4)


@pytest.mark.parametrize(
    ("method", "parameters"),
    [
        ("lc", {"cut": 0.7, "edits": [100], "prune": 0.5}),
        ("ldc", {"centres": [("1", "2"), 77]}),
        ("lpa", {"seed": 3}),
    ],
)
def test_hand_picked_choices_survive(method, parameters):
    result = linkviz.detect(sample("karate"), method, **parameters)
    file = io.BytesIO()
    linkviz.save_analysis(result, file, [{"1", "2"}])
    network, saved, reference = open_any(io.BytesIO(file.getvalue()))
    assert (saved.parameters, reference) == (result.parameters, {"1": {"1", "2"}})
    assert network.attributes == result.network.attributes
    assert linkviz.score(saved) == linkviz.score(result)
    np.testing.assert_equal(dict(saved.details), dict(result.details))
    assert analysis_bytes(saved, reference) == file.getvalue()


def test_attributes_that_json_lacks_are_made_plain():
    values = [np.int64(3), float("nan"), {"b", "a"}, Path("x")]
    result = linkviz.detect(Network("abcd", [(0, 1)], attributes={"v": values}), "lc")
    network = linkviz.open_analysis(io.BytesIO(analysis_bytes(result))).network
    assert network.attributes == {"v": (3, None, ["a", "b"], "x")}


def test_later_versions_and_other_files_are_told_apart():
    document = json.loads(VERSION_1.read_text())
    assert reopen({**document, "added later": 1}).result.n_communities == 2
    with pytest.raises(InputError, match=r"version 2.*Update"):
        reopen({**document, "version": 2})
    with pytest.raises(InputError, match="not a saved"):
        reopen({"nodes": [], "links": []})
    document["network"]["links"].reverse()
    with pytest.raises(InputError, match='"links"'):
        reopen(document)


def places(value, path=()):
    children = enumerate(value[:1]) if isinstance(value, list) else ()
    for key, child in value.items() if isinstance(value, dict) else children:
        yield (*path, key)
        yield from places(child, (*path, key))


@pytest.mark.parametrize("file", [VERSION_1, WITH_ADDED_KEYS], ids=["first", "added"])
def test_a_wrong_value_anywhere_is_refused_or_harmless(file):
    document = json.loads(file.read_text())
    n_communities = len(document["result"]["communities"])
    refused = 0
    for *path, last in places(document):
        for wrong in (None, -7, 10**400, float("nan"), "\ud800", [], [[1]], {"a": {}}):
            holder = damaged = copy.deepcopy(document)
            for key in path:
                holder = holder[key]
            holder[last] = wrong
            try:
                result = reopen(damaged).result
            except LinkvizError:
                refused += 1
            else:
                assert linkviz.score(result)["n_communities"] == n_communities
                assert EXPORTS["analysis"].make(result)
    assert refused > 200
