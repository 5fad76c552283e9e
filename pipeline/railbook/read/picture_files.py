"""Opens PNG, JPEG, WebP, AVIF, GIF, BMP and TIFF files. The frames of a TIFF count as pages."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from railbook.errors import InputError
from railbook.read import limits

if TYPE_CHECKING:
    from PIL import Image

POINTS_PER_INCH = 72
_START = re.compile(
    rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|RIFF....WEBP|....ftypavi[fs]|GIF8[79]a|BM....\0\0\0\0", re.DOTALL
)
_LEAST_TRUE_DPI = 100
_A4_INCHES = 11.69
_THICKEST_STROKE_PIXELS = 9


def is_picture(path: Path) -> bool:
    with path.open("rb") as file:
        return _START.match(file.read(12)) is not None


def page_count(path: Path) -> int:
    """Count the file's pages, and refuse it if they are too many or one is too large."""
    with _opened(path) as picture:
        # A phone's JPEG may hold a second, small copy.
        count: int = getattr(picture, "n_frames", 1) if picture.format == "TIFF" else 1
        limits.refuse_past(limits.PAGES, count, "pages", str(path))
        for frame in range(count):
            picture.seek(frame)
            limits.refuse_past(limits.PIXELS, picture.width * picture.height, "pixels", str(path))
    return count


def picture_page(path: Path, number: int) -> tuple["Image.Image", float]:
    """Return the page as a viewer shows it, on white, and its dots per inch."""
    from PIL import ImageOps

    with _opened(path) as picture:
        picture.seek(number - 1)
        across, down = (float(dpi) for dpi in picture.info.get("dpi", (0, 0)))
        shown = picture.point(lambda level: level / 256) if picture.mode.startswith("I;16") else picture
        shown = ImageOps.exif_transpose(shown)
    shown = _on_white(shown.convert("RGBA")) if shown.has_transparency_data else shown.convert("RGB")
    if 1.2 * down < across < 3 * down:  # A fax's pixels are taller than wide.
        shown = shown.resize((shown.width, round(shown.height * across / down)))
    return shown, across if _LEAST_TRUE_DPI <= across < 10_000 else max(shown.size) / _A4_INCHES


def _on_white(picture: "Image.Image") -> "Image.Image":
    """Lay a transparent picture on white. Thin strokes on nothing turn black, since they may be white."""
    import cv2
    import numpy as np
    from PIL import Image

    width = max(min(picture.size) // 100, _THICKEST_STROKE_PIXELS)
    strokes = cv2.morphologyEx(
        np.asarray(picture.getchannel("A")),
        cv2.MORPH_TOPHAT,
        np.ones((width | 1, width | 1), np.uint8),
    )
    shown = Image.new("RGB", picture.size, "white")
    shown.paste(picture, mask=picture)
    return Image.fromarray(np.minimum(np.asarray(shown), 255 - strokes[..., None]))


@contextmanager
def _opened(path: Path) -> Iterator["Image.Image"]:
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path) as picture:
            yield picture
    except Image.DecompressionBombError:
        raise InputError(
            f"{path}: the picture has too many pixels: the limit is {limits.PIXELS:,}. Scan it at 300 dpi."
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError):
        raise InputError(f"{path}: the picture is cut short or damaged. Scan or save it again.") from None
