import networkx as nx
import numpy as np
import pytest

from linkviz import Network, ParameterError, detect, fit
from linkviz.methods.peaks.ldc import Peaks
from tests.bench.speed import dense
from tests.methods.tree import plain
from tests.support import network, sample


@pytest.mark.usefixtures("cramped")
@pytest.mark.parametrize("name", ["sparse", "hubs", "cliques", "path", "wheel", "weighted"])
@pytest.mark.parametrize(
    ("kernel", "percent"), [("gaussian", 10), ("cutoff", 30), ("gaussian", 100)]
)
def test_peaks_are_those_of_the_dense_matrix(name, kernel, percent):
    net = plain.AWKWARD[name]
    for measure in plain.measures(net, ["cosine"]):
        uses = {"weighted": measure.weighted, "min_overlap": measure.min_overlap}
        peaks = fit(net, "ldc", kernel=kernel, d_c_percent=percent, **uses).evidence
        distances = (1 - plain.similarities(net, measure)).round(12)
        rho, delta, nearest, d_c = dense.peaks(distances, kernel, percent)
        assert peaks.d_c == d_c
        np.testing.assert_allclose(peaks.rho, rho, atol=1e-9)
        np.testing.assert_allclose(peaks.delta, delta, atol=1e-12)
        assert list(peaks.nearest) == list(nearest)


@pytest.mark.parametrize("name", ["lesmis", "netscience"])
def test_labels_are_those_of_the_dense_version(name):
    result = detect(sample(name), "ldc")
    assert (np.append(result.own_labels, -1)[result.link_labels] == dense.ldc(sample(name))).all()


def test_orphans_cover_every_link(awkward):
    result = detect(awkward, "ldc", orphans=True)
    assert (result.link_labels >= 0).all()
    assert sorted(result.own_labels) == list(result.details["centres"])


def test_without_orphans_a_component_with_no_centre_is_left_out():
    result = detect(network("ab bc ac cd xy"), "ldc")
    assert result.communities == [frozenset("abcd")]


def test_a_given_d_c_of_zero_counts_identical_links():
    peaks = fit(network("ab bc ac xy"), "ldc", d_c=0).evidence
    assert (peaks.d_c, list(peaks.rho)) == (0, [2, 2, 2, 0])


@pytest.mark.parametrize("kernel", ["gaussian", "cutoff"])
@pytest.mark.parametrize(
    ("graph", "count"),
    [(nx.ring_of_cliques(12, 5), 12), (nx.barbell_graph(5, 0), 2), (nx.caveman_graph(2, 5), 2)],
)
def test_densities_that_tie_with_the_quartile_pass_it(graph, count, kernel):
    fitted = fit(Network.from_networkx(graph), "ldc", kernel=kernel)
    assert fitted.result().n_communities == count
    rho_min, delta_min = fitted.evidence.thresholds()
    assert fitted.result(rho_min=rho_min, delta_min=delta_min).n_communities == count


@pytest.mark.parametrize(("second", "delta_min"), [(0.4, 0.4), (0.9, 0.7)])
def test_with_fewer_than_two_outliers_delta_need_only_pass_its_quartile(second, delta_min):
    delta = np.array([0.9, second, 0.4, 0.4, 0.3, 0.3, 0.2, 0.2, 0.2, 0.2])
    peaks = Peaks(np.arange(10.0)[::-1], delta, np.arange(10), np.arange(-1, 9), 0.1)
    assert peaks.thresholds() == pytest.approx((7, delta_min))


def test_thresholds_pick_the_centres():
    fitted = fit(sample("dolphins"), "ldc")
    peaks, automatic = fitted.evidence, fitted.result()
    assert (automatic.details["rho_min"], automatic.details["delta_min"]) == peaks.thresholds()
    centres = fitted.result(rho_min=0, delta_min=0.4).details["centres"]
    assert list(centres) == list(np.flatnonzero(peaks.delta > 0.4))
    assert list(fitted.result(delta_min=1).details["centres"]) == [peaks.order[0]]


def test_centres_by_index_or_by_names():
    fitted = fit(sample("karate"), "ldc")
    result = fitted.result(centres=[5, ("2", "1")])
    assert set(result.own_labels) == {0, 5, fitted.evidence.order[0]}
    for centre, message in (78, "0 to 77"), (("1", "34"), "not linked"), (("1", "x"), "not linked"):
        with pytest.raises(ParameterError, match=message):
            fitted.result(centres=[centre])
