"""Parameters that make the same choice: refused together, and replaced by a later one."""

import numpy as np
import pytest

from linkviz import ParameterError, detect, estimate, fit
from linkviz.methods.registry import get_method
from tests.support import sample

RIVALS = [
    ("elc", {"cut": 0.3}, {"n_communities": 2}),
    ("lc", {"cut": "multilevel"}, {"n_communities": 2}),
    ("ldc", {"rho_min": 0.1}, {"centres": (3, 41)}),
    ("ldc", {"delta_min": 0.1}, {"centres": (3, 41)}),
]


@pytest.mark.parametrize(
    ("method", "one", "other"), [*RIVALS, ("ldc", {"d_c_percent": 5}, {"d_c": 0.5})]
)
def test_rivals_in_one_call_are_refused_but_stored_ones_mean_what_they_meant(method, one, other):
    karate, spec = sample("karate"), get_method(method)
    for call in detect, fit, estimate, lambda *case, **both: fit(*case).result(**both):
        with pytest.raises(ParameterError, match=f"Give {min(one)} or {min(other)}, not both"):
            call(karate, method, **one, **other)
    assert spec.changed(spec.resolve(one | other)) == other


@pytest.mark.parametrize(("method", "one", "other"), RIVALS)
def test_a_later_choice_replaces_its_rival(method, one, other):
    for first, then in (one, other), (other, one):
        result = fit(sample("karate"), method, **first).result(**then)
        direct = detect(sample("karate"), method, **then)
        assert result.parameters == direct.parameters
        assert np.array_equal(result.link_labels, direct.link_labels)


@pytest.mark.parametrize(
    ("method", "before", "changes", "kept"),
    [
        ("elc", {"cut": 0.3, "edits": (5,)}, {"n_communities": 2}, []),
        ("elc", {"cut": 0.3, "edits": (5,)}, {"prune": 0.5}, ["cut", "edits"]),
        ("elc", {"n_communities": 2}, {"edits": (5,)}, ["n_communities"]),
        ("elc", {"cut": 0.3, "min_links": 2}, {"linkage": "ward"}, ["min_links"]),
        ("elc", {"cut": "density"}, {"linkage": "ward"}, ["cut"]),
        ("ldc", {"rho_min": 1.0}, {"delta_min": 0.5}, ["rho_min"]),
        ("ldc", {"d_c": 0.5, "rho_min": 1.0}, {"d_c_percent": 5.0}, []),
    ],
)
def test_a_change_drops_only_what_it_outdates(method, before, changes, kept):
    spec = get_method(method)
    after = spec.changed(spec.revise(before, changes))
    assert after == {name: before[name] for name in kept} | changes


def test_another_network_keeps_what_makes_sense_there():
    lc, values = get_method("lc"), {"cut": 0.3, "weighted": True, "min_links": 2}
    assert lc.changed(lc.carry_over(values, sample("karate"))) == {"min_links": 2}
    assert lc.carry_over(values, sample("lesmis"))["weighted"]
    assert lc.ignores(sample("lesmis"), {}) == {"weighted": "the weights"}
    assert lc.ignores(sample("lesmis"), values) == lc.ignores(sample("karate"), {}) == {}
