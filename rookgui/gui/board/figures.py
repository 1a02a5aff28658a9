"""Saves a view or the plots as PNG, SVG or PDF."""

from pathlib import Path
from typing import Protocol

from PySide6.QtCore import QBuffer, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QColor, QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from rookgui.formats.files import write_file

FIGURE_KINDS = {"png": ("PNG image", ".png"), "svg": ("SVG drawing", ".svg"), "pdf": ("PDF", ".pdf")}
_PNG_SCALE = 3


class Figure(Protocol):
    def drawn_area(self) -> QRectF: ...

    def draw(self, painter: QPainter, marks: bool = True) -> None: ...

    def logicalDpiX(self) -> int: ...


def _paint(figure: Figure, device: QPaintDevice, background: str) -> None:
    area = figure.drawn_area()
    with QPainter(device) as painter:
        painter.translate(-area.topLeft())
        painter.fillRect(area.adjusted(-1, -1, 1, 1), QColor(background))
        figure.draw(painter, marks=False)


def rendered(figure: Figure, background: str, scale: float) -> QImage:
    image = QImage((figure.drawn_area().size() * scale).toSize(), QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(scale)
    _paint(figure, image, background)
    return image


def save_figure(figure: Figure, path: Path, kind: str, background: str) -> None:
    size, buffer, dots = figure.drawn_area().size(), QBuffer(), figure.logicalDpiX()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if kind == "svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setResolution(dots)
        drawing.setSize(size.toSize())
        drawing.setViewBox(QRectF(0, 0, size.width(), size.height()))
        drawing.setTitle(path.stem)
        _paint(figure, drawing, background)
    elif kind == "pdf":
        page = QPdfWriter(buffer)
        page.setResolution(dots)
        page.setPageSize(
            QPageSize(
                QSizeF(size / dots), QPageSize.Unit.Inch, matchPolicy=QPageSize.SizeMatchPolicy.ExactMatch
            )
        )
        page.setPageMargins(QMarginsF())
        _paint(figure, page, background)
    else:
        rendered(figure, background, _PNG_SCALE).save(buffer, "PNG")  # type: ignore[call-overload]
    write_file(path, bytes(buffer.data().data()))
