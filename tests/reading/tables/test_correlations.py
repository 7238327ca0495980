import numpy as np
import pandas as pd
import pytest

from linkviz import InputError
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.read import read_file
from linkviz.reading.source import named
from tests.reading.helpers import links, read, said


def measurements(gaps=0.0):
    random = np.random.default_rng(0)
    values = random.normal(size=(4, 12))[np.arange(24) % 4] + random.normal(size=(24, 12))
    values[random.random(values.shape) < gaps] = np.nan
    return pd.DataFrame(values, [f"g{n:02}" for n in range(24)], [f"s{n}" for n in range(12)])


def pairs(matrix):
    return {(a, b): matrix.loc[a, b] for a in matrix for b in matrix if a < b}


@pytest.mark.parametrize(("kind", "gaps"), [("pearson", 0), ("spearman", 0), ("pearson", 0.15)])
def test_correlations_equal_those_of_pandas(kind, gaps):
    frame = measurements(gaps)
    expected = {pair: r for pair, r in pairs(frame.T.corr(kind)).items() if abs(r) >= 0.4}
    options = {"correlation": kind, "negative": "keep", "min_abs_weight": 0.4}
    assert links(read(frame.to_csv(), **options)) == pytest.approx(expected)
    assert links(read(frame.T.to_csv(), transpose=True, **options)) == pytest.approx(expected)


@pytest.mark.parametrize("negative", ["drop", "absolute", "keep"])
@pytest.mark.parametrize("choice", [{"min_weight": 0.3}, {"strongest": 2}])
def test_thinning_row_by_row_equals_filtering_the_whole(negative, choice, monkeypatch):
    frame, options = measurements(), {"negative": negative, **choice}
    matrix = frame.T.corr().to_csv()
    whole = links(read(matrix, **options))
    assert 20 < len(whole) < 150
    assert links(read(frame.to_csv(), **options)) == pytest.approx(whole)
    monkeypatch.setattr("linkviz.reading.tables.links.matrix.THIN_FROM", 5)
    assert links(read(matrix, **options)) == whole


def test_the_automatic_threshold_and_the_histogram_of_all_pairs():
    frame, findings = measurements(), Findings()
    network = read_file(named(frame.to_csv().encode(), "x"), ReadOptions(), findings).network
    values, least = np.array(list(pairs(frame.T.corr()).values())), findings.detected["min_weight"]
    assert network.n_links == (values >= least).sum() <= 93 < (values >= least - 0.01).sum()
    edges, counts = findings.weight_histogram
    assert counts == np.histogram(values[values > 0], edges)[0].tolist()


def test_constant_rows_and_bad_cells():
    text = "gene,s1,s2,s3,s4\nA,1,2,3,4\nB,2,4,6,8\nC,5,5,5,5\n"
    network = read(text)
    assert (links(network), network.n_nodes) == ({("A", "B"): 1}, 3)
    assert "do not vary, and so have no links: 'C'" in said(network)
    with pytest.raises(InputError, match="Line 5: the value 'high'"):
        read(text + "D,1,high,2,3", correlation="pearson")
