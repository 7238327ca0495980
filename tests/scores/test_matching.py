from itertools import permutations

import numpy as np
import pytest

import linkviz
from linkviz.core.cover import membership_matrix
from linkviz.scores.matching import matching_scores
from tests.support import network


def matched(found, known):
    return matching_scores(membership_matrix(12, found), membership_matrix(12, known))


def test_a_case_worked_by_hand():
    # The pair is too small to count, and the last group resembles nothing.
    scores = matched([[0, 1, 2], [3, 4, 5, 6, 7], [8, 9]], [[0, 1, 2, 3], [4, 5, 6], [7, 8, 9]])
    assert scores == pytest.approx(
        {
            "matching_ratio": (9 / 12 + 9 / 15) / 3,
            "geometric_accuracy": (7 / 10 * 6 / 8) ** 0.5,
            "share_matched": 2 / 3,
            "best_match_f1": ((6 / 7 + 3 / 4 + 1 / 4) / 3 + (6 / 7 + 3 / 4) / 2) / 2,
        }
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_matching_is_the_best_of_all(seed):
    generator = np.random.default_rng(seed)
    sets = [set(generator.choice(9, generator.integers(3, 7), replace=False)) for _ in range(8)]

    def overlap(one, other):
        value = len(one & other) ** 2 / (len(one) * len(other))
        return value if value >= 0.25 else 0

    best = max(sum(map(overlap, order, sets[4:])) for order in permutations(sets[:4]))
    assert matched(sets[:4], sets[4:])["matching_ratio"] == pytest.approx(best / 4)


def test_nothing_found_scores_nothing_and_nothing_known_is_not_scored():
    assert set(matched([], [[0, 1, 2]]).values()) == {0}
    assert matched([[0, 1, 2]], [[0, 1]]) == {}


def test_a_group_that_is_mostly_absent_is_not_held_against_the_result():
    result = linkviz.detect(network("ab bc ac cd de ce"), "lc")
    groups = [set("abc"), set("cdeXYZ"), set("adeWXYZ")]
    assert linkviz.score(result, iter(groups))["matching_ratio"] == 1
