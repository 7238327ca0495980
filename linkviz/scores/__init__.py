"""Scores of a result: its quality on the network, and its agreement with known groups."""

from linkviz.scores.summary import SCORES, score

__all__ = ["SCORES", "score"]
