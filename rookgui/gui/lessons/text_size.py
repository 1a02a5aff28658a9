"""Larger text for a part of the window."""

from PySide6.QtWidgets import QTableView, QWidget

_HEADLINE, _MINOR, _SMALL = 1.25, 0.85, 0.75


def minor(points: int | None) -> int | None:
    """The size for plots and tables, which hold many figures in little room."""
    return points and round(_MINOR * points)


def set_text_size(widget: QWidget, points: int | None) -> None:
    """For the widget and all that is in it. None goes back to the usual size."""
    shares = {"*": 1.0, "QLabel[role=headline]": _HEADLINE, "Legend, QPushButton[role=small]": _SMALL}
    rules = (f"{kind} {{ font-size: {round(share * (points or 0))}pt; }}" for kind, share in shares.items())
    sheet = " ".join(rules) if points else ""
    if widget.styleSheet() != sheet:
        lines = {table: table.fontMetrics().height() for table in widget.findChildren(QTableView)}
        widget.setStyleSheet(sheet)
        for table, before in lines.items():
            _refit(table, before)


def _refit(table: QTableView, line_before: int) -> None:
    """Rows and columns keep the size that they were given for the earlier text."""
    table.ensurePolished()
    line, rows, columns = table.fontMetrics().height(), table.verticalHeader(), table.horizontalHeader()
    rows.setDefaultSectionSize(rows.defaultSectionSize() + line - line_before)
    for column in range(columns.count() - columns.stretchLastSection()):
        columns.resizeSection(column, round(columns.sectionSize(column) * line / line_before))
