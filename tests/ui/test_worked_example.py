from linkviz import Network
from linkviz.analysis.worked import work_out
from linkviz.similarity import Measure
from linkviz.ui.matrix import worked_example


def test_the_sums_shown_for_weights_and_direction_can_be_checked_by_hand():
    path = Network("abc", [(0, 1), (1, 2)], weights=[2, 4], directed=True)
    measure = Measure("jaccard", weighted=True, opposite=0.5)
    text = worked_example._jaccard(path, measure, work_out(path, measure, 0, 1))
    assert "N⁺(a) = a (2), b (2)" in text
    assert "opposite directions and so counted 0.5 times: b" in text
    assert "Tanimoto = 4 / (8 + 32 − 4) = 0.111" in text
