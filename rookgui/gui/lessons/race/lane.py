"""One side of the race: a schedule, its board and its cost."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSizePolicy

from rookgui.core.code import Code
from rookgui.core.space import Space
from rookgui.gui.board.models.document import Document
from rookgui.gui.board.panels.stage import cost_text
from rookgui.gui.board.views.grid import GridView
from rookgui.gui.common.theme import Theme
from rookgui.gui.common.widgets import Card, column, counted, label, row, tooltip
from rookgui.gui.lessons.race.contest import ENTRANTS, Progress


class Lane(Card):
    def __init__(self, side: str, space: Space, theme: Theme) -> None:
        super().__init__()
        self.document = Document(self, Code(space, []))
        self.document.locked = True
        self.choice, self.view = QComboBox(), GridView(self.document, theme)
        self.choice.setAccessibleName(f"Schedule on the {side}")
        for at, (name, entrant) in enumerate(ENTRANTS.items()):
            self.choice.addItem(entrant.title, name)
            self.choice.setItemData(at, tooltip(entrant.summary), Qt.ItemDataRole.ToolTipRole)
        self.view.setAccessibleName(f"Board on the {side}")
        self.view.setAccessibleDescription("It follows the race. Arrow keys move between cells.")
        self.view.setMinimumSize(120, 120)
        self.cost, self.state = label(role="heading", wrap=False), label(role="muted", wrap=False)
        for text in (self.cost, self.state):
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
            # Figures that change many times a second must not move the boards.
            text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.fill(column(row(None, self.choice, None), self.view, self.cost, self.state))
        self.course: list[tuple[int, int]] = []  # moves and cost, in the race on show
        self.sizes: Counter[int] = Counter()  # how many races ended on each size

    @property
    def entrant(self) -> str:
        return str(self.choice.currentData())

    @property
    def title(self) -> str:
        return self.choice.currentText()

    def clear(self, space: Space) -> None:
        self.course = []
        self.document.open(Code(space, []))
        self.cost.setText("Ready")
        self.state.setText(ENTRANTS[self.entrant].summary)

    def show_progress(self, progress: Progress) -> None:
        if progress.code is None or progress.code is self.document.code:
            return
        self.document.open(progress.code)
        position, moves = self.document.position, counted(progress.moves, "move")
        self.course.append((progress.moves, len(position.code) + (position.uncovered or 0)))
        if progress.ended:
            self.cost.setText(f"Its best: {counted(len(progress.code), 'rook')} cover the board")
            self.state.setText(f"ended after {moves}")
        elif progress.sample:
            self.cost.setText(cost_text(position))
            self.state.setText(f"temperature {progress.sample.temperature:.2f}  ·  {moves}")
