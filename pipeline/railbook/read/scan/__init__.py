"""Reads scans, photos and screenshots by OCR.

A picture goes in, and the phrases and rules that a PDF page would have given come out. Start at `page`.

OpenCV straightens the page and evens out its light, and camelot finds its rules. The remaining ink is grouped
into words, which RapidOCR reads. A number gets a doubt if a character is unsure, if a second reading differs,
or if its ink shows another count of digits or a lost decimal point.

Lengths are in pixels, and tolerances in heights of the page's usual character, unless a name says otherwise.
"""

from importlib.util import find_spec

HOW_TO_INSTALL = "Install it with `make ocr` in Railbook's folder, or with `pip install 'railbook[ocr]'`."


def is_installed() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime"))
