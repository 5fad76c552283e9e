"""Scans and photos: a picture becomes the phrases and rules that a PDF page would have given.

Lengths are in pixels, and tolerances in heights of the page's usual character, unless a name says otherwise.
"""

from importlib.util import find_spec
from pathlib import Path

from railbook.read.pdf.results import PageResult

HOW_TO_INSTALL = "Install it with `make ocr` in Railbook's folder, or with `pip install 'railbook[ocr]'`."


def is_installed() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime"))


def read_pages(path: Path, debug_folder: Path | None, numbers: list[int]) -> list[PageResult]:
    """Imports the libraries only in the worker: their threads would not survive a fork."""
    from railbook.read.scan.page import read_scans

    return read_scans(path, debug_folder, numbers)
