"""Where a search starts, what it may use, and when it stops."""

from typing import Any

from PySide6.QtCore import QRegularExpression
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QCheckBox, QLineEdit, QSpinBox

from rookgui.core.limits import core_count
from rookgui.gui.common.settings import Settings
from rookgui.gui.common.widgets import Card, column, form, label, row, tooltip
from rookgui.search.request import StopRule, fresh_seed


class LimitsPanel(Card):
    def __init__(self) -> None:
        super().__init__()
        self.seconds, self.threads, self.seed = QSpinBox(), QSpinBox(), QLineEdit()
        self.seconds.setRange(0, 10**7)
        self.seconds.setSuffix(" s")
        self.seconds.setSpecialValueText("until stopped")
        self.threads.setRange(0, core_count())
        self.threads.setSpecialValueText(f"all {core_count()}")
        self.seed.setPlaceholderText("random")
        self.seed.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9]{0,18}"), self))
        self.from_board = QCheckBox("Start from the rooks on the board")
        self.from_board.setToolTip(tooltip("Finish or improve this position, and do not begin at random."))
        self.keep_going = QCheckBox("Keep restarting once optimal")
        self.keep_going.setToolTip(
            tooltip("Go on after a proved optimum, to fill the histogram of final sizes.")
        )
        seconds = form(
            ("Time", self.seconds, "How long to search. A search also ends when its code is proved optimal.")
        )
        seed = form(
            (
                "Seed",
                self.seed,
                "A number that fixes the random choices, so that the same seed makes the same moves. "
                "Leave it empty for a new one each time.",
            )
        )
        cores = form(("Cores", self.threads, "How many processor cores a full-speed search uses."))
        self.seed.setMinimumSize(60, self.threads.sizeHint().height())
        self.threads.setFixedWidth(self.fontMetrics().horizontalAdvance(self.threads.specialValueText()) + 30)
        layout = column(
            row(label("Run", "heading"), None, seconds), row(seed, cores), self.from_board, self.keep_going
        )
        layout.setSpacing(4)
        self.fill(layout)

    def request_fields(self) -> dict[str, Any]:
        return {
            "seed": int(self.seed.text()) if self.seed.text() else fresh_seed(),
            "threads": self.threads.value() or core_count(),
            "stop": StopRule(
                seconds=self.seconds.value() or None, at_lower_bound=not self.keep_going.isChecked()
            ),
        }

    def remember(self, settings: Settings) -> None:
        settings.set("seconds", self.seconds.value())
        settings.set("threads", self.threads.value())

    def recall(self, settings: Settings) -> None:
        for name, field in (("seconds", self.seconds), ("threads", self.threads)):
            field.setValue(min(max(settings.get(name, 0), 0), field.maximum()))
        self.seed.clear()
        self.keep_going.setChecked(False)
