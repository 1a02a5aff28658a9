"""What a step may wait for. Each wait can also do the thing itself, which is "Show me"."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, Protocol

from PySide6.QtCore import QPointF

from rookgui.core.code import Code
from rookgui.core.verification import verify
from rookgui.gui.board.views.cube import is_cube
from rookgui.gui.lessons.race.page import SERIES
from rookgui.gui.lessons.script.boards import read_rooks, read_word
from rookgui.gui.lessons.script.entries import Entry
from rookgui.gui.lessons.script.set_ups import BoardSetUp, SetUp
from rookgui.gui.lessons.workspace import Workspace

Done = Callable[[], bool]
_MOST_STEPS = 50


class Wait(Protocol):
    page: ClassVar[str]

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "Wait":
        """`set_up` is the one in force, and is of this wait's page."""

    def watch(self, workspace: Workspace) -> Done:
        """A test of whether the learner has done it since now."""

    def perform(self, workspace: Workspace) -> None: ...


def _board_code(set_up: SetUp) -> Code:
    assert isinstance(set_up, BoardSetUp)
    return set_up.code


@dataclass(frozen=True)
class Place:
    """As many rooks as the solution has, which leave no more uncovered."""

    page: ClassVar[str] = "board"
    solution: Code
    uncovered: int

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "Place":
        start = _board_code(set_up)
        solution = read_rooks(entry, start.space, start.radius)
        return cls(solution, verify(solution).uncovered)

    def watch(self, workspace: Workspace) -> Done:
        return lambda: self._is_met(workspace)

    def _is_met(self, workspace: Workspace) -> bool:
        document = workspace.board.document
        code, uncovered = document.code, document.position.uncovered
        if not document.settled or uncovered is None:
            return False
        return len(code) == len(self.solution) and uncovered <= self.uncovered

    def perform(self, workspace: Workspace) -> None:
        workspace.board.search.runner.abandon()
        workspace.board.document.replace(self.solution)


@dataclass(frozen=True)
class PointAt:
    page: ClassVar[str] = "board"
    word: int

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "PointAt":
        return cls(read_word(entry, _board_code(set_up).space))

    def watch(self, workspace: Workspace) -> Done:
        return lambda: workspace.board.document.pointer == self.word

    def perform(self, workspace: Workspace) -> None:
        workspace.board.document.point_at(self.word)
        workspace.board.stage.view.reveal(self.word)


@dataclass(frozen=True)
class Turn:
    page: ClassVar[str] = "board"

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "Turn":
        entry.one_of(["cube"])
        if not is_cube(space := _board_code(set_up).space):
            entry.fail(f"{space} is not drawn as a cube")
        return cls()

    def watch(self, workspace: Workspace) -> Done:
        cube = workspace.board.stage.cube
        before = cube.yaw, cube.pitch
        return lambda: (cube.yaw, cube.pitch) != before

    def perform(self, workspace: Workspace) -> None:
        workspace.board.stage.cube.drag(QPointF(1, 1), QPointF(-20, 6))


@dataclass(frozen=True)
class Moves:
    page: ClassVar[str] = "board"
    count: int

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "Moves":
        if not (isinstance(set_up, BoardSetUp) and set_up.method == "anneal"):
            entry.fail("only the method anneal makes moves")
        return cls(entry.number(1, _MOST_STEPS))

    def watch(self, workspace: Workspace) -> Done:
        history, search = workspace.board.history, workspace.board.search
        request, made = history.request, search.latest.steps

        def done() -> bool:
            before = made if history.request is request else 0
            return history.request is not None and search.latest.steps >= before + self.count

        return done

    def perform(self, workspace: Workspace) -> None:
        for _ in range(self.count):
            workspace.board.search.step.trigger()


@dataclass(frozen=True)
class SearchEnd:
    page: ClassVar[str] = "board"

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "SearchEnd":
        entry.one_of(["ended"])
        return cls()

    def watch(self, workspace: Workspace) -> Done:
        search = workspace.board.search
        before = search.latest
        return lambda: search.latest is not before and bool(search.latest.ended)

    def perform(self, workspace: Workspace) -> None:
        workspace.board.search.start.trigger()


@dataclass(frozen=True)
class Races:
    page: ClassVar[str] = "race"
    count: int

    @classmethod
    def read(cls, entry: Entry, set_up: SetUp) -> "Races":
        return cls(entry.number(1, SERIES))

    def watch(self, workspace: Workspace) -> Done:
        race = workspace.race
        before = race.wins.total()

        def done() -> bool:
            nonlocal before
            before = min(before, race.wins.total())  # choosing anew clears the count
            return race.wins.total() >= before + self.count

        return done

    def perform(self, workspace: Workspace) -> None:
        (workspace.race.start if self.count == 1 else workspace.race.series).trigger()


WAITS: dict[str, type[Wait]] = {
    "place": Place,
    "point_at": PointAt,
    "turn": Turn,
    "moves": Moves,
    "search": SearchEnd,
    "races": Races,
}
