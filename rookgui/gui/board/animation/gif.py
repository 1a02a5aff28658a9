"""Writes frames as a GIF."""

import io
from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QImage

from rookgui.core.progress import stop_if_asked

# One of the 256 is left for "as in the frame before", which is what keeps the file small.
_COLOURS = 255


def _pixels(frame: QImage) -> np.ndarray:
    words = np.frombuffer(frame.constBits(), np.uint32).reshape(frame.height(), -1)
    return words[:, : frame.width()] & np.uint32(0xFFFFFF)


def _channels(colours: np.ndarray) -> np.ndarray:
    return (colours[:, None].astype(np.int32) >> np.array([16, 8, 0], np.int32)) & 255


def _palette(frames: Sequence[QImage]) -> tuple[np.ndarray, np.ndarray]:
    """One for all frames, so that nothing flickers, and for every colour in them its place in it.

    Each next colour is the one that is worst served so far, by its error times its area.
    So the theme's flat colours come out exactly, and thin lines keep their hue.
    """
    areas = np.zeros(2**24, np.uint32)
    for frame in frames:
        stop_if_asked()
        pixels = _pixels(frame).ravel()
        starts = np.flatnonzero(np.diff(pixels, prepend=~pixels[:1]))
        np.add.at(areas, pixels[starts], np.diff(starts, append=len(pixels)).astype(np.uint32))
    used = np.flatnonzero(areas)
    channels, weights = _channels(used), areas[used].astype(float)
    errors, nearest, chosen = np.full(len(used), 3.0 * 256**2), np.zeros(len(used), np.uint8), list[int]()
    while len(chosen) < _COLOURS and errors.any():
        chosen.append(int((errors * weights).argmax()))
        to_new = np.square(channels - channels[chosen[-1]]).sum(axis=1)
        nearest[to_new < errors] = len(chosen) - 1
        errors = np.minimum(errors, to_new)
    places = np.zeros(2**24, np.uint8)
    places[used] = nearest
    return channels[chosen].astype(np.uint8), places


def gif_bytes(frames: Sequence[QImage], milliseconds: Sequence[int]) -> bytes:
    """The frames are of one size, with 32 bits to a pixel."""
    from PIL import Image

    palette, places = _palette(frames)
    pictures = []
    for frame in frames:
        stop_if_asked()
        pictures.append(Image.fromarray(places[_pixels(frame)]))
        pictures[-1].putpalette(palette.tobytes())
    data = io.BytesIO()
    pictures[0].save(
        data,
        "GIF",
        save_all=True,
        append_images=pictures[1:],
        duration=list(milliseconds),
        loop=0,
        optimize=True,
    )
    stop_if_asked()
    return data.getvalue()
