"""PNG, JPEG and TIFF files, whose frames count as pages."""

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
_STARTS = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")
_LEAST_TRUE_DPI = 100
_A4_INCHES = 11.69


def is_picture(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(4).startswith(_STARTS)


def page_count(path: Path) -> int:
    with _opened(path) as picture:
        # A phone's JPEG may hold a second, small copy.
        count: int = getattr(picture, "n_frames", 1) if picture.format == "TIFF" else 1
    limits.refuse_past(limits.PAGES, count, "pages", str(path))
    return count


def picture_page(path: Path, number: int) -> tuple["Image.Image", float]:
    """The page as a viewer shows it, on white, and its dots per inch."""
    from PIL import Image, ImageOps

    with _opened(path) as picture:
        picture.seek(number - 1)
        limits.refuse_past(limits.PIXELS, picture.width * picture.height, "pixels", str(path))
        across, down = (float(dpi) for dpi in picture.info.get("dpi", (0, 0)))
        shown = picture.point(lambda level: level / 256) if picture.mode.startswith("I;16") else picture
        shown = ImageOps.exif_transpose(shown)
    if shown.has_transparency_data:
        shown = Image.alpha_composite(Image.new("RGBA", shown.size, "white"), shown.convert("RGBA"))
    shown = shown.convert("RGB")
    if 1.2 * down < across < 3 * down:  # A fax's pixels are taller than wide.
        shown = shown.resize((shown.width, round(shown.height * across / down)))
    return shown, across if _LEAST_TRUE_DPI <= across < 10_000 else max(shown.size) / _A4_INCHES


@contextmanager
def _opened(path: Path) -> Iterator["Image.Image"]:
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path) as picture:
            limits.refuse_past(limits.PIXELS, picture.width * picture.height, "pixels", str(path))
            yield picture
    except Image.DecompressionBombError:
        raise InputError(
            f"{path}: the picture has more than {limits.PIXELS:,} pixels. Scan it at 300 dpi."
        ) from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError):
        raise InputError(f"{path}: the picture is cut short or damaged. Scan or save it again.") from None
