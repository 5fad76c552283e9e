"""Prepares a page of a PDF or picture file for reading: upright, straight, and at one size of type."""

from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import cv2
import numpy as np
from PIL import Image

from railbook.read.pdf.survey import open_document
from railbook.read.picture_files import POINTS_PER_INCH, is_picture, picture_page
from railbook.read.scan.blots import Blots
from railbook.read.scan.grouping import snippets_of
from railbook.read.scan.ink import Pixels, character_height, dark_on_light, ink_of, with_dark_type
from railbook.read.scan.lines import lines_in
from railbook.read.scan.recognizer import recognize
from railbook.read.scan.straighten import straightening, warped

HEIGHT = 20
"""Of the usual character, in pixels."""
_DPI = 300
_LONGEST_SIDE = 7000
_USUAL_HEIGHT_POINTS = (3, 11)
_SAMPLES = 12
_PLAINLY_UPRIGHT = 0.8


class Straightened(NamedTuple):
    gray: Pixels
    """Dark on light throughout."""
    shown: Image.Image
    """In its own colours and resolution."""
    matrix: Pixels
    """From the pixels of `shown` to those of `gray`."""
    pixels_per_point: float

    def picture(self, dpi: float) -> Image.Image:
        scale = dpi / POINTS_PER_INCH / self.pixels_per_point
        size = self.gray.shape[1], self.gray.shape[0]
        pixels = cv2.warpPerspective(
            np.asarray(self.shown.convert("RGB")), self.matrix, size, borderValue=(255,) * 3
        )
        return Image.fromarray(cv2.resize(pixels, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA))


def straightened(path: Path, number: int) -> Straightened | None:
    """Load a page and prepare it for reading. Return None if it shows no characters."""
    shown, dpi = picture_page(path, number) if is_picture(path) else _rendered(path, number)
    page = _prepared(shown, dpi)
    if page and (certainty := _certainty(page.gray)) < _PLAINLY_UPRIGHT:
        trials = {quarters: _certainty(np.rot90(page.gray, quarters).copy()) for quarters in (1, 2, 3)}
        quarters = max(trials, key=trials.__getitem__)
        if trials[quarters] > certainty + 0.15:
            return _prepared(shown.rotate(90 * quarters, expand=True), dpi)
    return page


def _rendered(path: Path, number: int) -> tuple[Image.Image, float]:
    with closing(open_document(path)) as document, closing(document[number - 1]) as page:
        scale = min(_DPI / POINTS_PER_INCH, _LONGEST_SIDE * 0.7 / max(page.get_size()))
        return page.render(scale=scale).to_pil().convert("RGB"), scale * POINTS_PER_INCH


def _prepared(shown: Image.Image, dpi: float) -> Straightened | None:
    """Scale, straighten and even out one picture. Return None if it has no characters."""
    gray = with_dark_type(np.asarray(shown.convert("L")))
    height = character_height(gray)
    if height is None:
        return None
    scale = min(HEIGHT / height, _LONGEST_SIDE / max(gray.shape))
    gray = cv2.resize(
        gray, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 0.8 else cv2.INTER_CUBIC
    )
    matrix, size = straightening(gray, HEIGHT)
    gray = dark_on_light(warped(gray, matrix, size), HEIGHT)
    # A file's stated resolution is often a default, and tables are found with tolerances in points.
    per_point = scale * dpi / POINTS_PER_INCH
    while HEIGHT / per_point > _USUAL_HEIGHT_POINTS[1]:
        per_point *= 2
    while HEIGHT / per_point < _USUAL_HEIGHT_POINTS[0]:
        per_point /= 2
    return Straightened(gray, shown, matrix @ np.diag([scale, scale, 1]), per_point)


def _certainty(gray: Pixels) -> float:
    """Score how well a sample of words reads.

    Short figures such as 80 read as well upside down, and are left out.
    """
    ink = ink_of(gray, HEIGHT)
    blots = Blots(ink, lines_in(ink, HEIGHT), HEIGHT)
    words = [each for each in snippets_of(blots) if 3 <= len(each.blots) <= 12 and each.width > 2 * HEIGHT]
    sample = words[:: len(words) // _SAMPLES + 1]
    readings = recognize([blots.picture(word) for word in sample])
    return sum(each.certainty for each in readings) / max(len(readings), _SAMPLES / 2)
