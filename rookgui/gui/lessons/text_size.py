"""Larger text for a part of the window."""

from PySide6.QtWidgets import QWidget

_HEADLINE = 1.25


def set_text_size(widget: QWidget, points: int | None) -> None:
    """For the widget and all that is in it. None goes back to the usual size."""
    sheet = ""
    if points:
        headline = f"QLabel[role=headline] {{ font-size: {_HEADLINE * points}pt; }}"
        sheet = f"* {{ font-size: {points}pt; }} {headline}"
    if widget.styleSheet() != sheet:
        widget.setStyleSheet(sheet)
