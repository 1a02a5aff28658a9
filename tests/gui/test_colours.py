from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor

from rookgui import Space
from rookgui.gui.common.squares import square_name
from rookgui.gui.common.theme import DARK, LIGHT, blend

# Machado, Oliveira and Fernandes's model of 2009, at full severity, on linear RGB.
VISIONS = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
# In CIELAB, about 2.3 is just noticeable. This is plain at a glance.
PLAINLY_DIFFERENT = 15


def seen(colour, vision):
    rgb = np.array(QColor(colour).getRgbF()[:3])
    linear = np.where(rgb > 0.04045, ((rgb + 0.055) / 1.055) ** 2.4, rgb / 12.92)
    xyz = TO_XYZ @ np.clip(VISIONS[vision] @ linear, 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def difference(one, other, vision):
    return np.linalg.norm(seen(one, vision) - seen(other, vision))


def test_the_simulation_confuses_red_with_green():
    red, green = "#c05a40", "#6f8a3c"
    assert difference(red, green, "deuteranopia") < PLAINLY_DIFFERENT < difference(red, green, "normal")


@pytest.mark.parametrize("vision", VISIONS)
@pytest.mark.parametrize("colours", [LIGHT, DARK], ids=["light", "dark"])
def test_every_state_can_be_told_from_every_other(colours, vision):
    states = [colours.blocked, colours.once, colours.more, colours.rook, colours.spare_rook]
    bare = [blend(colours.uncovered, colours.light_square, share) for share in (0, 0.5, 1)]
    pairs = [
        *combinations(states, 2),
        *((one, other) for one in [*bare, colours.dark_square] for other in states),
    ]
    assert [pair for pair in pairs if difference(*pair, vision) < PLAINLY_DIFFERENT] == []


def test_the_chequer_never_shades_the_cover(user):
    view, colours = user.stage.view, user.window.theme.colours

    def shown(*words):
        image = view.grab().toImage()
        return [image.pixelColor((view.point_of(word) + QPointF(12, 12)).toPoint()).name() for word in words]

    assert shown(0, 1) == [colours.dark_square, colours.light_square]
    for word in (0, 7):
        user.document.toggle(word)
    assert shown(8, 16, 1, 2) == [colours.once, colours.once, colours.more, colours.more]


@pytest.mark.parametrize(
    ("space", "index", "name"),
    [
        ("8^2", 32, "e1"),
        ("26x30", 779, "z30"),
        ("27x2", 8, "(4, 0)"),
        ("12^3", 11, "(0, 0, 11)"),
        ("2^9", 5, "000000101"),
    ],
)
def test_a_square_is_never_named_by_a_number(space, index, name):
    assert square_name(Space(space), index) == name
