"""Counts the pixels of the pictures that a page draws, without decoding any of them."""

import re
from collections import Counter
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, resolve1

from railbook.read import limits
from railbook.read.pdf.results import UnreadablePageError

_NAME = re.compile(rb"/([^\s/\[\]<>(){}%]+)")
_ESCAPE = re.compile(rb"#([0-9a-fA-F]{2})")
_INLINE_PICTURE = re.compile(rb"BI\s*(/.{0,2000}?)\bID\s", re.DOTALL)
_SIDES = re.compile(rb"/W(?:idth)?\s+\+?(\d{1,12})"), re.compile(rb"/H(?:eight)?\s+\+?(\d{1,12})")
_RESOURCES = ("XObject", "Pattern", "ExtGState", "Font")
# From a graphics state to its soft mask's form, and from a note to its appearances.
_LINKS = ("SMask", "G", "AP", "N")


def refuse_too_many_pixels(page: PDFPage) -> None:
    """Raise an error if rendering the page would decode more pixels than the limit."""
    counter = _PixelCounter()
    count = counter.drawn_by(page.contents, page.resources)
    if isinstance(notes := resolve1(page.annots), list):
        count += sum(counter.held_by(note, page.resources) for note in notes)
    if count > limits.PIXELS:
        raise UnreadablePageError(
            f"its pictures have {count:,} pixels, and the limit is {limits.PIXELS:,}. Save it at 300 dpi"
        )


class _PixelCounter:
    def __init__(self) -> None:
        self._counts: dict[int | None, int] = {}

    def drawn_by(self, streams: list[Any], resources: Any) -> int:
        """Count the inline pictures of content streams, and those of the resources that they name."""
        content = b"\n".join(
            each.get_data() for each in map(resolve1, streams) if isinstance(each, PDFStream)
        )
        count = 0
        for settings in _INLINE_PICTURE.findall(content):
            width, height = (max(map(int, side.findall(settings)), default=0) for side in _SIDES)
            count += width * height
        uses: Counter[str] = Counter()
        for name, times in Counter(_NAME.findall(content)).items():
            uses[_ESCAPE.sub(lambda code: bytes([int(code[1], 16)]), name).decode(errors="replace")] += times
        for kind in _RESOURCES:
            for name, resource in _entries(_entries(resources).get(kind)).items():
                # Pages may share one list of resources. Of these, only an XObject is drawn anew at each use.
                if times := uses[name] if kind == "XObject" else min(uses[name], 1):
                    count += times * self.held_by(resource, resources)
        return count

    def held_by(self, reference: Any, resources: Any) -> int:
        """Count the pixels of a picture or its mask, or those that a form, pattern, font or note draws."""
        number = getattr(reference, "objid", None)
        if number is None or number not in self._counts:
            self._counts[number] = 0  # A form may contain itself.
            self._counts[number] = self._count(resolve1(reference), resources)
        return self._counts[number]

    def _count(self, item: Any, inherited: Any) -> int:
        entries = _entries(item)
        resources = entries.get("Resources", inherited)
        if "Width" in entries and "Height" in entries:
            masks = (self.held_by(entries.get(key), resources) for key in ("SMask", "Mask"))
            return max(int(resolve1(entries["Width"]) * resolve1(entries["Height"])), *masks)
        if isinstance(item, PDFStream):
            return self.drawn_by([item], resources)
        parts = [entries[key] for key in _LINKS if key in entries]
        parts += _entries(entries.get("CharProcs")).values()
        return sum(self.held_by(part, resources) for part in parts)


def _entries(reference: Any) -> dict[str, Any]:
    item = resolve1(reference)
    return item.attrs if isinstance(item, PDFStream) else item if isinstance(item, dict) else {}
