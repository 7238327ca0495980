import gc
import threading
import weakref

from linkviz import Network
from linkviz.ui.shell import garbage


def test_networks_left_in_cycles_are_freed_again_and_again(monkeypatch):
    monkeypatch.setattr(garbage, "_DELAY_SECONDS", 0.0)
    gc.disable()
    try:
        for _ in range(2):
            freed = threading.Event()
            page = {"network": Network.from_pairs([("a", "b")])}
            page["itself"] = page
            weakref.finalize(page["network"], freed.set)
            del page
            assert not freed.is_set()
            garbage.collect_later()
            assert freed.wait(30)
    finally:
        gc.enable()
