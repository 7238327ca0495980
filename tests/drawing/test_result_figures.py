"""The plotly figures that scripts get."""

from dataclasses import replace

import numpy as np
import pytest

import linkviz
from linkviz.drawing.figures.results import curve_figure, decision_figure, matrix_figure
from tests.support import network, sample


@pytest.mark.parametrize(("method", "choice"), [("lc", {"cut": 0.7}), ("scales", {"scale": 2})])
def test_the_curves_give_the_results_scores_at_its_dashed_line(method, choice):
    result = linkviz.detect(sample("karate"), method, **choice)
    figure, scores = curve_figure(result), linkviz.score(result)
    (line,) = figure.layout.shapes
    level = list(figure.data[0].x).index(line.x0)
    drawn = [trace.y[level] for trace in figure.data[:2]]
    assert drawn == pytest.approx([scores["eq"], scores["partition_density"]])
    assert figure.data[0].customdata[level] == result.n_communities
    assert curve_figure(replace(result, evidence=None)) == figure  # as from a saved analysis


def test_the_centres_lie_beyond_both_thresholds():
    figure = decision_figure(linkviz.detect(sample("karate"), "ldc"))
    (rho, delta), centres = figure.layout.shapes, figure.data[1]
    assert centres.text == ("1 – 2", "33 – 34")
    assert min(centres.x) > rho.x0
    assert min(centres.y) > delta.y0


def test_the_matrix_shows_communities_as_blocks_under_their_bands():
    result = linkviz.detect(network("ax by cx dy ac bd"), "lc").named({0: "<b>"})
    cells, bands = matrix_figure(result).data
    assert np.array_equal(cells.z, np.kron(np.eye(2), np.ones((3, 3))))
    assert (list(bands.x), list(bands.width)) == ([2, 5], [3, 3])
    assert "Community 1 &lt;b&gt;" in bands.hovertext
    assert matrix_figure(linkviz.detect(sample("football"), "cpm")).data[0].z.shape == (200, 200)


def test_a_method_without_the_figure_is_told_which_have_it():
    result = linkviz.detect(sample("karate"), "cpm")
    with pytest.raises(linkviz.ParameterError, match="Use lc, elc or scales"):
        curve_figure(result)
    with pytest.raises(linkviz.ParameterError, match="Use ldc"):
        decision_figure(result)
    with pytest.raises(linkviz.ParameterError, match="not 'dice'"):
        matrix_figure(result, "dice")
