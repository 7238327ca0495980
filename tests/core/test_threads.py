import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest

from linkviz.core import disjoint_set, progress, threads
from linkviz.core.memo import Memo
from tests.support import network


class StopError(Exception):
    pass


def stop(fraction, _stage):
    if fraction > 0:
        raise StopError


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(threads, "cores", lambda: 3)
    monkeypatch.setattr(progress, "POLL_SECONDS", 0.002)


def endless(_=None):
    while True:
        progress.report(0.5, "Working")
        time.sleep(0.001)


@pytest.mark.parametrize("workers", [1, 3])
def test_answers_keep_their_order_and_only_the_caller_hears_progress(workers):
    heard = []

    def square(number):
        progress.report(0.5, "Squaring")
        time.sleep(0.01 / number)
        return number**2

    with progress.listening(lambda *report: heard.append((threading.get_ident(), *report))):
        assert threads.side_by_side(square, [1, 2, 3, 4], workers=workers) == [1, 4, 9, 16]
    listeners, fractions, stages = zip(*heard, strict=True)
    assert (set(listeners), set(stages)) == ({threading.get_ident()}, {"Squaring"})
    assert list(fractions) == sorted(fractions)
    with progress.listening(stop), pytest.raises(StopError):
        threads.side_by_side(endless, range(9), workers=workers)


def test_a_failing_task_ends_the_others():
    with pytest.raises(ZeroDivisionError):
        threads.side_by_side(lambda number: endless() if number else 1 / number, [1, 0, 1, 1])


def test_askers_at_once_share_one_computation_and_hear_its_progress():
    memo, owner, runs = Memo(), network("ab"), []
    hearing = [threading.Event() for _ in range(4)]

    def compute():
        runs.append(1)
        progress.report(0.5, "Half")
        assert all(event.wait(20) for event in hearing)
        return object()

    def ask(event):
        with progress.listening(lambda _, stage: stage == "Half" and event.set()):
            return memo.get(owner, "key", compute)

    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(ask, hearing))) == len(runs) == 1


def test_each_asker_abandons_alone():
    memo, owner = Memo(), network("ab")
    started, waiting = threading.Event(), threading.Event()

    def first_listener(*report):
        started.set()
        if waiting.is_set():
            stop(*report)

    def first():
        with progress.listening(first_listener), pytest.raises(StopError):
            memo.get(owner, "key", endless)

    with ThreadPoolExecutor(1) as pool:
        computing = pool.submit(first)
        assert started.wait(20)
        with progress.listening(stop), pytest.raises(StopError):
            memo.get(owner, "key", lambda: "never asked")
        assert not computing.done()
        with progress.listening(lambda *_: waiting.set()):
            assert memo.get(owner, "key", lambda: "taken over") == "taken over"
        computing.result()


def test_disjoint_sets_are_the_components():
    graph, parents = nx.gnm_random_graph(60, 40, seed=1), np.arange(60)
    for left, right in graph.edges:
        disjoint_set.join(parents, left, right)
    components = sorted(map(sorted, nx.connected_components(graph)))
    for nodes in components:
        assert {disjoint_set.root(parents, node) for node in nodes} == {nodes[0]}
    assert disjoint_set.number_sets(parents) == len(components)
    assert [list(np.flatnonzero(parents == c)) for c in range(len(components))] == components
