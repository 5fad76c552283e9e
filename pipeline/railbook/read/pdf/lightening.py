"""Takes the operators that move no character or line out of a page. Parsing them is most of its cost."""

import re

from pdfminer.pdftypes import PDFStream, stream_value
from pdfplumber.page import Page

_FONT, _PLACE = rb"/\S+ [\d.]+ Tf", rb"\s+[-\d. ]+ Tm\s"
# A colour, a clip, a graphics state, and the bounds of a text that places itself.
_IRRELEVANT = re.compile(
    rb"\n(?:[-\d. ]+ (?:[gGkK]|rg|RG|re\s+W\*?\s+n)|/\w+ gs|ET|BT(?=(?:\s+%b)?%b))(?=\r?\n)" % (_FONT, _PLACE)
)
# Word saves the state, sets the same font and restores the state for every few letters.
_IN_ONE_FONT = re.compile(rb"(\nq\s+(%b))((?:%b\s*\[[^\]\n]*\] TJ\s+Q\s+q\s+\2)+)" % (_FONT, _PLACE))
_FONT_AGAIN = re.compile(rb"(?<=\] TJ)\s+Q\s+q\s+%b" % _FONT)


def lighten(page: Page) -> None:
    if streams := [stream_value(stream) for stream in page.page_obj.contents]:
        content = _IRRELEVANT.sub(b"", b"\n".join(stream.get_data() for stream in streams))
        lighter = PDFStream({}, _IN_ONE_FONT.sub(lambda run: run[1] + _FONT_AGAIN.sub(b"", run[3]), content))
        lighter.set_objid(streams[0].objid or 0, 0)
        page.page_obj.contents = [lighter]
