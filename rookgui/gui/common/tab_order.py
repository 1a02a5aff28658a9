"""Qt's Tab order is the order in which widgets joined the window, which is not always where they stand."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget


def tab_last_to(window: QWidget, *parts: QWidget) -> None:
    """Tab comes to the controls of these parts, in this order, after all the window's others."""
    stops, each = [], window.nextInFocusChain()
    while each is not None and each is not window:
        if each.focusPolicy() & Qt.FocusPolicy.TabFocus and not each.focusProxy():
            stops.append(each)
        each = each.nextInFocusChain()
    late = [stop for part in parts for stop in stops if part.isAncestorOf(stop)]
    early = [stop for stop in stops if stop not in late]
    for before, after in pairwise(early[-1:] + late):
        QWidget.setTabOrder(before, after)
