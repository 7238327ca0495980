"""Choices, and undoing them."""

import linkviz
from linkviz.ui.work import desk as desks
from linkviz.ui.work.desk import Desk
from linkviz.ui.work.session import Session
from tests.support import sample

PATH = [(0, 1), (1, 2), (2, 3)]


def own(**extras):
    session = Session.opening()
    session.open(linkviz.Network("abcd", PATH, **extras), is_own=True)
    return session


def test_an_own_network_starts_on_scales_with_its_weights_and_a_sample_on_plain_elc():
    session = own(weights=[1, 2, 3])
    assert (session.method, session.parameters["weighted"]) == ("scales", True)
    session.open_sample("lesmis")
    assert session.method == "elc"
    assert not session.parameters_of("lc")["weighted"]


def test_a_chosen_method_stays_but_its_hand_picked_cut_does_not():
    session = Session.opening()
    session.choose_method("lc")
    session.set_parameters({"cut": 0.5, "prune": 0.3})
    session.open(sample("lesmis"), is_own=True)
    wanted = {"cut": "density", "prune": 0.3, "weighted": True}
    assert session.method == "lc"
    assert wanted.items() <= session.parameters.items()


def test_weights_that_cannot_be_used_are_not():
    assert not own(weights=[1, 0, 3]).parameters["weighted"]


def test_a_switch_holds_for_every_method_and_hides_what_was_picked_under_the_other_setting():
    session = own(weights=[1, 2, 3])
    session.choose_method("lc")
    session.set_parameters({"cut": 0.5})
    session.choose_method("scales")
    assert session.parameters_of("lc")["cut"] == 0.5
    session.set_parameters({"weighted": False})
    assert {"cut": "density", "weighted": False}.items() <= session.parameters_of("lc").items()
    session.set_parameters({"weighted": True})
    assert session.parameters_of("lc")["cut"] == 0.5


def test_a_saved_result_keeps_its_own_switches():
    saved = linkviz.detect(sample("lesmis"), "lc", cut=0.6).named({1: "Students"})
    session = Session.opening()
    session.open_result(saved)
    assert session.gives(saved)
    assert list(session.marks.names.values()) == ["Students"]


def test_steps_are_undone_and_redone_and_a_new_one_ends_the_redoing():
    session, desk = Session.opening(), Desk()
    for change in (
        lambda: None,
        lambda: session.set_parameters({"cut": 0.5}),
        lambda: None,
        lambda: session.choose_method("ldc"),
    ):
        change()
        desk.record(session)
    assert (desk.change(-1), desk.change(1)) == ("method", "")
    assert desk.move(-1).parameters["cut"] == 0.5
    session = desk.move(-1)
    assert (session.parameters["cut"], desk.change(-1)) == ("eq", "")
    session.open_sample("dolphins")
    desk.record(session)
    assert (desk.change(-1), desk.change(1)) == ("network", "")


def test_steps_are_bounded_in_number_and_in_links(monkeypatch):
    session, desk = Session.opening(), Desk()
    for step in range(desks.MOST_STEPS + 20):
        session.set_parameters({"cut": step / 1000})
        desk.record(session)
    assert len(desk.steps) == desks.MOST_STEPS + 1
    monkeypatch.setattr(desks, "_MOST_EARLIER_LINKS", 200)
    for name in ("dolphins", "football"):
        session.open_sample(name)
        desk.record(session)
    assert [step.sample for step in desk.steps] == ["dolphins", "football"]
