"""Decodes a text file's bytes, in whichever encoding it was saved."""

import codecs
import re
from contextlib import suppress

from railbook.errors import InputError
from railbook.read.code_pages import likely_encodings

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
    "\ufeff".encode("gb18030"): "gb18030",
}
_DECLARED = re.compile(rb"""(?i)<(?:meta[^<>]{0,200}charset|\?xml[^<>]{0,80}encoding)=["']?([\w-]{2,30})""")
# Pages name the standard, and use Windows' larger code page. Latin-1 is often only an editor's default.
_DECLARED_AS = {
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "euc_kr": "cp949",
    "shift_jis": "cp932",
}
_DEFAULTS = ("utf-8", "utf-16", "ascii", "iso8859-1", "cp1252")
_MOST_CONTROL_SHARE = 0.05
_WAY_FORWARD = "Save it as UTF-8, or name its encoding with --encoding."


def decoded(content: bytes, name: str, encoding: str | None = None, way_forward: str = _WAY_FORWARD) -> str:
    """Decode a file's bytes, and return its text with no byte-order mark and with Unix line ends.

    Without `encoding` it is detected, and an InputError says so if that cannot be done.
    """
    encoding = encoding or _marked(content) or _wide(content) or _narrow(content, name, way_forward)
    try:
        text = content.decode(encoding)
        text.encode("utf-8")
    except LookupError:
        raise InputError(f"--encoding: '{encoding}' is unknown. Try utf-8, gb18030 or big5.") from None
    except UnicodeError as error:
        raise InputError(
            f"{name}, line {_line_of(error, content)}: not valid {encoding}; the file is cut short, "
            f"damaged or in another encoding. {way_forward}"
        ) from None
    text = text.replace("\ufeff", "").rstrip("\0\x1a")
    if "\0" in text:
        # PDF tools write NUL for a glyph without a name. Between digits it may be a point or a ×.
        text = re.sub(r"(?<=\d)\0+(?=\d)", "\ufffd", text).replace("\0", "")
    return re.sub(r"\r\n?", "\n", text)


def _marked(content: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)


def _wide(content: bytes) -> str | None:
    """Recognise UTF-16 without a mark by the zero byte of its digits and tabs. Return its name, or None."""
    content = content.rstrip(b"\0")
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) < len(content) / 20 or min(even, odd) > max(even, odd) / 4:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _narrow(content: bytes, name: str, way_forward: str) -> str:
    """Name the encoding of text that is not UTF-16 or UTF-32: UTF-8, or what it declares or shows."""
    filled = content.rstrip(b"\0")
    controls = len(filled) - len(filled.translate(None, bytes([*range(8), *range(14, 26)])))
    if b"\0" in filled and controls > _MOST_CONTROL_SHARE * len(filled):
        raise InputError(f"{name}: not a PDF, a picture, an office file or text. Railbook reads those.")
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        line, before = _line_of(error, content), content[: error.start]
    else:
        return "utf-8"
    if sum(byte > 0xDF for byte in before[:100_000]) > 2:
        return "utf-8"  # No other encoding passes for it so long; the error will name the damaged line.
    match _declared(content) or likely_encodings(content):
        case [encoding]:
            return encoding
        case []:
            raise InputError(
                f"{name}, line {line}: not valid UTF-8, and its words do not show which encoding it has; "
                f"the file is cut short, damaged or in an older encoding. {way_forward}"
            )
        case several:
            raise InputError(f"{name}, line {line}: the text could be {' or '.join(several)}. {way_forward}")


def _declared(content: bytes) -> list[str]:
    with suppress(LookupError, UnicodeError):
        if found := _DECLARED.search(content[:4096]):
            named = codecs.lookup(found[1].decode()).name
            encoding = _DECLARED_AS.get(named, named)
            if encoding not in _DEFAULTS and content.decode(encoding):
                return [encoding]
    return []


def _line_of(error: UnicodeError, content: bytes) -> int:
    return content.count(b"\n", 0, getattr(error, "start", 0)) + 1
