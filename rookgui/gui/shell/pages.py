"""The tabs, and the frame that sets a lesson's card beside them."""

from PySide6.QtCore import QEvent, QSize
from PySide6.QtWidgets import QTabWidget, QWidget

from rookgui.gui.lessons.contents import ContentsPage
from rookgui.gui.lessons.workspace import Workspace

_TITLES = ("Board", "Tables", "Pool", "Race", "Lessons")
# A card's width: its share of the window, and the least in which a paragraph reads well.
_CARD_SHARE, _NARROWEST_CARD = 0.29, 290
_CARD_SHARE_BELOW, _MARGIN = 0.33, 8


class Pages(QTabWidget):
    def __init__(self, tables: QWidget, contents: ContentsPage) -> None:
        super().__init__()
        self._tables, self.contents = tables, contents

    def show_workspace(self, workspace: Workspace) -> None:
        """Pages that make way are only hidden, and keep all their state."""
        front = max(self.currentIndex(), 0)
        pages = (workspace.board, self._tables, workspace.pool, workspace.race, self.contents)
        self.blockSignals(True)
        self.clear()
        for page, title in zip(pages, _TITLES, strict=True):
            self.addTab(page, title)
        self.setCurrentIndex(front)
        self.blockSignals(False)
        self.currentChanged.emit(front)


class LessonFrame(QWidget):
    """The card takes what the page in front can spare, so a lesson never makes the window grow."""

    def __init__(self, pages: Pages, card: QWidget) -> None:
        super().__init__()
        self._pages, self._card = pages, card
        pages.setParent(self)
        card.setParent(self)
        card.hide()
        pages.currentChanged.connect(self.arrange)

    def minimumSizeHint(self) -> QSize:
        """Full screen, text that is too large is squeezed, and does not push the buttons off the screen."""
        return QSize(0, 0) if self.window().isFullScreen() else self._pages.minimumSizeHint()

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize):
            self.updateGeometry()
            self.arrange()
        return super().event(event)

    def arrange(self) -> None:
        whole, page = self.rect(), self._pages.currentWidget()
        if self._card.isHidden() or page is None:
            self._pages.setGeometry(whole)
            return
        width = min(int(_CARD_SHARE * whole.width()), whole.width() - page.minimumSizeHint().width())
        if width >= _NARROWEST_CARD:
            self._pages.setGeometry(whole.adjusted(0, 0, -width, 0))
            self._card.setGeometry(whole.adjusted(whole.width() - width, _MARGIN, -_MARGIN, 0))
        else:
            height = int(_CARD_SHARE_BELOW * whole.height())
            self._pages.setGeometry(whole.adjusted(0, 0, 0, -height))
            self._card.setGeometry(whole.adjusted(_MARGIN, whole.height() - height + _MARGIN, -_MARGIN, 0))
