"""What a browser tab holds around its session: steps to undo, and work that was put aside."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

from linkviz.ui.work.marks import Marks
from linkviz.ui.work.session import Session

MOST_STEPS = 100
# Steps hold their networks, and those hold their fits: about 160 MB at this many links.
_MOST_EARLIER_LINKS = 250_000


@dataclass(eq=False)
class Desk:
    steps: list[Session] = field(default_factory=list)
    at: int = -1  # the step that the session is at
    aside: Session | None = None  # what a sample or a lesson took the place of
    extras: dict[str, Any] = field(default_factory=dict)  # what pages keep, by their own keys

    def record(self, session: Session, *, as_step: bool = True) -> None:
        """Note the session's choices; if they are new, as a step that can be undone."""
        now = session.snapshot()
        if not self.steps or (as_step and difference(self.steps[self.at], now)):
            self.steps = [*self.steps[: self.at + 1], now]
            self._drop_oldest()
            self.at = len(self.steps) - 1
        self.steps[self.at] = now
        if session.is_own:
            self.aside = now

    def put_aside(self, session: Session) -> None:
        """Work on a sample never takes the place of work on the visitor's own network."""
        if not (self.aside and self.aside.is_own):
            self.aside = session.snapshot()

    def change(self, by: int) -> str:
        """What going back (-1) or forward (1) would change; empty if there is no such step."""
        if self.at + by not in range(len(self.steps)):
            return ""
        return difference(self.steps[self.at], self.steps[self.at + by]) or "settings"

    def move(self, by: int) -> Session:
        self.at = min(max(self.at + by, 0), len(self.steps) - 1)
        return self.steps[self.at].snapshot()

    def _drop_oldest(self) -> None:
        links = {id(self.steps[-1].network): 0}
        for kept, step in enumerate(reversed(self.steps)):
            links.setdefault(id(step.network), step.network.n_links)
            if kept > MOST_STEPS or (kept > 1 and sum(links.values()) > _MOST_EARLIER_LINKS):
                del self.steps[:-kept]
                return


def difference(one: Session, other: Session) -> str:
    """In a word or two, the main choice in which two sessions differ; empty if there is none."""
    if one.lesson != other.lesson:
        return "lesson step"
    if one.network is not other.network:
        return "filter or reading" if one.marks is other.marks else "network"
    if one.method != other.method:
        return "method"
    if one.parameters != other.parameters or one.switches != other.switches:
        return "cut or settings"
    return "known groups" if one.reference != other.reference else ""


def duplicate(session: Session, desk: Desk) -> tuple[Session, Desk]:
    """The same work for another tab. Changing either leaves the other as it is."""
    marks: dict[Marks, Marks] = {}

    def apart(step: Session) -> Session:
        if step.marks not in marks:
            marks[step.marks] = step.marks.copy()
        return replace(step.snapshot(), marks=marks[step.marks])

    steps = [apart(step) for step in desk.steps]
    extras = {key: copy(value) for key, value in dict(desk.extras).items()}
    aside = desk.aside and apart(desk.aside)
    return apart(session), Desk(steps, min(desk.at, len(steps) - 1), aside, extras)
