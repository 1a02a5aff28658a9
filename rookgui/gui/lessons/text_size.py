"""Larger text for a part of the window."""

from PySide6.QtWidgets import QTableView, QWidget

_HEADLINE, _MINOR = 1.25, 0.85


def minor(points: int | None) -> int | None:
    """The size for plots and tables, which hold many figures in little room."""
    return points and round(_MINOR * points)


def set_text_size(widget: QWidget, points: int | None) -> None:
    """For the widget and all that is in it. None goes back to the usual size."""
    sheet = ""
    if points:
        headline = f"QLabel[role=headline] {{ font-size: {_HEADLINE * points}pt; }}"
        sheet = f"* {{ font-size: {points}pt; }} {headline}"
    if widget.styleSheet() != sheet:
        rows = {table: table.fontMetrics().height() for table in widget.findChildren(QTableView)}
        widget.setStyleSheet(sheet)
        for table, before in rows.items():
            table.ensurePolished()
            header = table.verticalHeader()
            header.setDefaultSectionSize(header.defaultSectionSize() + table.fontMetrics().height() - before)
