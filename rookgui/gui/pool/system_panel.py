"""What a coupon's tickets cost and guarantee, and the tickets themselves."""

import numpy as np
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from rookgui.formats.codecs.signs import SIGNS
from rookgui.gui.common.rows import Rows
from rookgui.gui.common.widgets import Card, column, counted, label, list_table
from rookgui.gui.pool.scored_ticket import ScoredTicket
from rookgui.pool.coupon import Coupon
from rookgui.pool.reducing import best_known_size
from rookgui.pool.system import System, score_totals

ASSUMPTION = "The guarantee assumes that every result is within your picks. It promises no profit."


def _table(name: str) -> tuple[QTableView, Rows]:
    table, rows = list_table(name), Rows()
    table.setModel(rows)
    rows.setParent(table)
    return table, rows


class SystemSummary(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline, self.worst = label(role="headline"), label()
        self.sizes, self._size_rows = _table("Sizes and costs")
        self.guarantee, self._guarantee_rows = _table("Guarantee table")
        for table in (self.sizes, self.guarantee):
            table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
            table.horizontalHeader().setMinimumSectionSize(80)
        self.sizes.setFixedHeight(
            3 * self.sizes.verticalHeader().defaultSectionSize() + self.fontMetrics().height() + 14
        )
        self.guarantee.setFixedHeight(
            self.sizes.height() + 3 * self.sizes.verticalHeader().defaultSectionSize()
        )
        heading = label("Over every outcome within your picks", "heading")
        self.setLayout(
            column(self.headline, self.sizes, heading, self.guarantee, self.worst, label(ASSUMPTION, "muted"))
        )

    def show_system(self, coupon: Coupon, system: System | None) -> None:
        """The system is None while its tickets are being made."""
        sizes = [
            ("Full system", coupon.full_size),
            ("Best known reduction", system and best_known_size(system)),
            ("These tickets", system and len(system)),
        ]
        costs = [
            (
                name,
                f"{size:,}" if size else "–",
                f"{coupon.cost(size):,}" if size and coupon.price is not None else "–",
            )
            for name, size in sizes
        ]
        self._size_rows.show(("", "Tickets", "Cost"), len(costs), costs.__getitem__)
        outcomes = system.guarantee.outcomes_by_right.items() if system else ()
        lines = [
            (f"{right} right", f"{count:,}", f"{count / coupon.full_size:.2%}") for right, count in outcomes
        ]
        self._guarantee_rows.show(("Best ticket", "Outcomes", "Share"), len(lines), lines.__getitem__)
        if system:
            verb = "guarantees" if len(system) == 1 else "guarantee"
            self.headline.setText(
                f"{counted(len(system), 'ticket')} {verb} {system.guarantee.right} of {len(coupon.picks)}"
            )
        else:
            self.headline.setText("Making the tickets…")
        self.worst.setText(
            f"One of the worst outcomes: {' '.join(system.guarantee.worst_outcome)}" if system else ""
        )


class TicketList(Card):
    def __init__(self) -> None:
        super().__init__()
        self.totals = label()
        self.table, self._rows = _table("Tickets")
        self.table.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.table.horizontalHeader().setFont(self.font())
        self._scored = ScoredTicket(self.table)
        self.table.setItemDelegateForColumn(1, self._scored)

    def show_tickets(self, system: System | None, results: str) -> None:
        if system is None:
            self._rows.show((), 0, lambda _: ())
            self.totals.setText("")
            return
        matches, signs = len(system.coupon.picks), system.signs
        scores = system.scores(results) if len(results) == matches else None
        self._scored.results = "" if scores is None else results
        order = np.arange(len(signs)) if scores is None else np.argsort(-scores, kind="stable")

        def ticket_row(line: int) -> tuple[str, str, str]:
            ticket = order[line]
            return (
                f"{ticket + 1}",
                " ".join(SIGNS[sign] for sign in signs[ticket]),
                "" if scores is None else f"{scores[ticket]}",
            )

        self._rows.show(("No.", "Ticket", "Right"), len(signs), ticket_row)
        for at, characters in enumerate((max(len(str(len(signs))), 3), max(2 * matches - 1, 6))):
            self.table.setColumnWidth(at, self.table.fontMetrics().horizontalAdvance("0" * characters) + 18)
        if scores is None:
            self.totals.setText(
                f"Enter the results to score the tickets: {len(results)} of {matches} so far."
            )
        else:
            outside = sum(sign not in pick for sign, pick in zip(results, system.coupon.picks, strict=True))
            totals = ", ".join(
                f"{count:,} with {right} right" for right, count in score_totals(scores).items()
            )
            self.totals.setText(
                f"{totals}." + f" Outside your picks: {counted(outside, 'result')}." * bool(outside)
            )
