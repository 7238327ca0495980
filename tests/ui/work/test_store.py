import pytest

import linkviz
from linkviz.ui.work import store
from linkviz.ui.work.desk import Desk
from linkviz.ui.work.origin import Origin, Upload
from linkviz.ui.work.session import Session
from linkviz.ui.work.store import Store, Visitor


def work(megabytes=0):
    network = linkviz.Network.from_pairs(["ab", "bc", "ac"])
    upload = Upload("n.csv", bytes(int(megabytes * 1e6)))
    session, desk = Session(network, origin=Origin(network, upload=upload), is_own=True), Desk()
    desk.record(session)
    return session, desk


def held(kept, keys):
    return "".join(key for key in keys if kept.restore(key, is_reload=False))


def test_what_comes_back_is_a_copy_and_only_under_its_key():
    kept, (session, desk) = Store(), work()
    desk.extras["pinned"] = ["one"]
    kept.keep("a", Visitor(), session, desk)
    assert held(kept, ["a", "b", "", "None"]) == "a"
    _, copy, copied_desk = kept.restore("a", is_reload=False)
    copy.marks.names[frozenset("ab")] = "mine"
    copy.set_parameters({"cut": 0.5})
    copied_desk.record(copy)
    copied_desk.extras["pinned"].append("two")
    assert copy.network is session.network
    assert copied_desk.move(-1).marks is copy.marks
    assert (session.marks.names, session.parameters["cut"]) == ({}, "eq")
    assert (len(desk.steps), desk.extras) == (1, {"pinned": ["one"]})


def test_the_longest_unused_makes_room_and_what_cannot_fit_displaces_nothing(monkeypatch):
    monkeypatch.setenv("LINKVIZ_KEEP_MB", "5")
    kept, tabs = Store(), {key: (Visitor(), *work(2)) for key in "abc"}
    for key in "abac":
        assert kept.keep(key, *tabs[key])
    assert not kept.keep("d", Visitor(), *work(6))
    assert held(kept, "abcd") == "ac"


def test_reloading_again_and_again_costs_no_other_tab_its_work(monkeypatch):
    monkeypatch.setenv("LINKVIZ_KEEP_MB", "5.5")
    kept, visitor = Store(), Visitor()
    kept.keep("idle", visitor, *work(2))
    kept.keep("0", visitor, *work(2))
    for reload in range(30):
        kept.keep(str(reload + 1), *kept.restore(str(reload), is_reload=True))
    assert held(kept, ["idle", "30"]) == "idle30"
    assert sum(bool(held(kept, [str(key)])) for key in range(31)) == store.MOST_TABS - 1


def test_work_expires():
    now = [0]
    kept = Store(clock=lambda: now[0])
    kept.keep("a", Visitor(), *work())
    for days, wanted in (6.9, "a"), (7.1, ""):
        now[0] = days * 86_400
        assert held(kept, "a") == wanted


def test_forgetting_takes_all_of_one_visitor_for_good():
    kept, visitor = Store(), Visitor()
    for key, owner in zip("abc", [visitor, visitor, Visitor()], strict=True):
        kept.keep(key, owner, *work())
    kept.forget(visitor)
    kept.keep("b", visitor, *work())
    assert held(kept, "abc") == "c"


@pytest.mark.parametrize("text", ["lots", "-1", "nan"])
def test_a_bad_limit_is_named(monkeypatch, text):
    monkeypatch.setenv("LINKVIZ_KEEP_MB", text)
    with pytest.raises(linkviz.ParameterError, match="LINKVIZ_KEEP_MB"):
        store.most_megabytes()
