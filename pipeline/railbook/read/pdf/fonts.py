"""Mends CJK fonts whose encoding belongs to one character collection while the font declares another."""

from collections.abc import Mapping

from pdfminer.cmapdb import CMapDB
from pdfminer.pdffont import PDFCIDFont, PDFFont
from pdfminer.pdfinterp import PDFResourceManager

_COLLECTIONS = {
    "UniGB": "Adobe-GB1",
    "UniCNS": "Adobe-CNS1",
    "UniJIS": "Adobe-Japan1",
    "UniKS": "Adobe-Korea1",
}


class Fonts(PDFResourceManager):
    """Loads a font with the character names of its encoding's collection.

    pdfminer would number characters by one collection and name them by the other, giving other words.
    """

    def get_font(self, objid: object, spec: Mapping[str, object]) -> PDFFont:
        font = super().get_font(objid, spec)
        if isinstance(font, PDFCIDFont) and "ToUnicode" not in spec:
            encoding = str(font.cmap.attrs.get("CMapName", "")).partition("-")[0]
            if encoding in _COLLECTIONS:
                font.unicode_map = CMapDB.get_unicode_map(_COLLECTIONS[encoding], font.cmap.is_vertical())
        return font
