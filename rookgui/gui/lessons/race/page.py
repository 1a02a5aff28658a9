"""The Race page: choose a board and two schedules, and watch them anneal from the same start."""

from collections import Counter

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QComboBox, QWidget

from rookgui.core.bounds import bounds
from rookgui.core.space import Space
from rookgui.gui.common import dialogs
from rookgui.gui.common.actions import action
from rookgui.gui.common.background import Background
from rookgui.gui.common.theme import Theme
from rookgui.gui.common.widgets import ActionButton, Card, column, compiling_text, counted, label, row
from rookgui.gui.lessons.race.contest import ALL_MOVES, Progress, Race
from rookgui.gui.lessons.race.lane import Lane
from rookgui.gui.lessons.race.plots import RacePlots
from rookgui.gui.lessons.text_size import minor, set_text_size
from rookgui.search.request import fresh_seed

_BOARDS = {
    "Four matches, 3^4": "3^4",
    "Five matches, 3^5": "3^5",
    "Six matches, 3^6": "3^6",
    "Chess board, 8^2": "8^2",
    "Hypercube, 2^7": "2^7",
    "Four by four, 4^4": "4^4",
}
FIRST_ENTRANTS = ("greedy", "paper")
SERIES = 20  # races, which is enough to see a pattern and takes a moment
# A watched race has about this many frames, 12 seconds in all.
_FRAMES, _FRAME_MILLISECONDS = 240, 50


class RacePage(QWidget):
    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self.board = QComboBox()
        self.board.setAccessibleName("Board to race on")
        for title, space in _BOARDS.items():
            self.board.addItem(title, space)
        self.lanes = [Lane(side, self.space, theme) for side in ("left", "right")]
        self.plots, self.verdict = RacePlots(self.lanes, theme), label(role="headline")
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.start = action(self, "&Race", self._watch_one, "F5; Ctrl+R", "Watch one race, from a new start")
        self.series = action(
            self, f"Race {SERIES} &Times", self._run_series, "Shift+F5", "Count many races, at full speed"
        )
        self.stop = action(self, "&Stop", self._stop, "F8; Ctrl+.", "Call the race off")
        self.buttons = {
            "race": ActionButton(self.start, "primary"),
            "series": ActionButton(self.series),
            "stop": ActionButton(self.stop),
        }
        self._background, self._timer = Background(self), QTimer(self, singleShot=True)
        self._race: Race | None = None
        self._frame: int | None = None  # None at full speed
        self._races_left = 0
        self.wins: Counter[int | None] = Counter()  # by lane, and None for a tie
        self._lay_out()
        self._timer.timeout.connect(self._advance)
        self.set_up(self.space, FIRST_ENTRANTS)
        for box in (self.board, *(lane.choice for lane in self.lanes)):
            box.activated.connect(self._reset)

    def _lay_out(self) -> None:
        cards = row(*self.lanes, Card().fill(column(self.plots)))
        for at in range(cards.count()):
            cards.setStretch(at, 1)
        layout = column(row(*self.buttons.values(), self.board, None), self.verdict, cards)
        layout.setStretchFactor(cards, 1)
        layout.setContentsMargins(8, 8, 8, 0)
        self.setLayout(layout)

    @property
    def space(self) -> Space:
        return Space(self.board.currentData())

    @property
    def entrants(self) -> tuple[str, ...]:
        return tuple(lane.entrant for lane in self.lanes)

    @property
    def running(self) -> bool:
        return self._race is not None

    def set_up(self, space: Space, entrants: tuple[str, ...]) -> None:
        if self.board.findData(str(space)) < 0:
            self.board.addItem(str(space), str(space))
        self.board.setCurrentIndex(self.board.findData(str(space)))
        for lane, name in zip(self.lanes, entrants, strict=True):
            lane.choice.setCurrentIndex(lane.choice.findData(name))
        self._reset()

    def enlarge_text(self, points: int | None) -> None:
        set_text_size(self.verdict, points)
        set_text_size(self.plots, minor(points))
        for lane in self.lanes:
            set_text_size(lane, points)
            set_text_size(lane.choice, minor(points))

    def shut_down(self) -> None:
        self._end()
        self._background.close()
        for lane in self.lanes:
            lane.document.close()

    def _reset(self) -> None:
        self._end()
        self.wins.clear()
        for lane in self.lanes:
            lane.clear(self.space)
            lane.sizes.clear()
        self.plots.set_lower_bound(bounds(self.space).lower_bound or 0)
        self.verdict.setText("From the same start, which ends with fewer rooks?")

    def _watch_one(self) -> None:
        self._races_left, self._frame = 1, 0
        self._begin()

    def _run_series(self) -> None:
        self._races_left, self._frame = SERIES, None
        self._begin()

    def _begin(self) -> None:
        self._race = Race(self.space, self.entrants, fresh_seed())
        self._enable()
        self._advance()

    def _advance(self) -> None:
        race = self._race
        assert race is not None
        # It gathers speed, since a descent from a random start is over in the first few moves.
        moves = (
            ALL_MOVES if self._frame is None else 1 + int(race.expected_moves * (self._frame / _FRAMES) ** 2)
        )
        self._background.run(lambda: race.advance(moves), self._show, self._fail)

    def _show(self, progress: list[Progress]) -> None:
        assert self._race is not None
        ended = all(each.ended for each in progress)
        for lane, each in zip(self.lanes, progress, strict=True):
            lane.show_progress(each)
        if ended:
            self._count([len(lane.document.code) for lane in self.lanes])
        elif self._race.compiling:
            self.verdict.setText(compiling_text(*self._race.compiling))
        elif self._frame is not None:
            self._frame += 1
            self.verdict.setText(f"Racing from seed {self._race.seed}")
        if not ended:
            self._timer.start(0 if self._frame is None else _FRAME_MILLISECONDS)
        self.plots.redraw()

    def _count(self, sizes: list[int]) -> None:
        winner = None if sizes[0] == sizes[1] else sizes.index(min(sizes))
        self.wins[winner] += 1
        for lane, size in zip(self.lanes, sizes, strict=True):
            lane.sizes[size] += 1
        self.verdict.setText(self._tally() if self._frame is None else self._result(sizes, winner))
        self._races_left -= 1
        self._end()
        if self._races_left:
            self._begin()

    def _result(self, sizes: list[int], winner: int | None) -> str:
        if winner is None:
            return f"A tie: both end with {counted(sizes[0], 'rook')}"
        return f"{self.lanes[winner].title} wins, with {min(sizes)} rooks against {max(sizes)}"

    def _tally(self) -> str:
        won = ", ".join(f"{lane.title.lower()} {self.wins[at]}" for at, lane in enumerate(self.lanes))
        return f"Wins: {won}. Ties: {self.wins[None]}"

    def _stop(self) -> None:
        self._end()
        self.verdict.setText(self._tally() if self._frame is None else "Called off: this race does not count")

    def _end(self) -> None:
        self._timer.stop()
        race, self._race = self._race, None
        self._background.cancel()
        if race:
            race.close()
        self._enable()

    def _fail(self, error: BaseException) -> None:
        self._stop()
        dialogs.show_error(self, "The race has stopped.", error)

    def _enable(self) -> None:
        self.start.setEnabled(not self.running)
        self.series.setEnabled(not self.running)
        self.stop.setEnabled(self.running)
