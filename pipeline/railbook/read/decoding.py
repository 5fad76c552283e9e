"""A text file's bytes become text, in whichever encoding it was saved."""

import codecs
import re
from collections import Counter
from contextlib import suppress

from railbook.errors import InputError

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
    "\ufeff".encode("gb18030"): "gb18030",
}
# Big5 has three dialects. Of those that fit equally, the first is taken.
_CODE_PAGES = (("gb18030",), ("big5", "cp950", "big5hkscs"), ("cp1252",))
_USUAL_SIGNS = frozenset(
    "×±°µμ·•‧・²³Øøφ–—―−‘’“”…≤≥≦≧～〜※●○■□▲△◎→℃ℓΔ®™½\u00a0\u3000、。【】「」₀₁₂₃₄ⅠⅡⅢⅣäöüÄÖÜßéèàçñóí"
)
_LEAST_USUAL_SHARE = 0.7
_LEAST_LEAD = 0.1
_WAY_FORWARD = "Save it as UTF-8, or name its encoding with --encoding."


def decoded(content: bytes, name: str, encoding: str | None = None, way_forward: str = _WAY_FORWARD) -> str:
    """The text, without byte-order mark and with `\\n` ending each line."""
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
    if "\0" in text.rstrip("\0"):
        raise _not_text(name)
    return re.sub(r"\r\n?", "\n", text.replace("\ufeff", "").rstrip("\0\x1a"))


def _marked(content: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)


def _wide(content: bytes) -> str | None:
    """UTF-16 without a mark shows in its digits and tabs, whose other byte is zero."""
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) < len(content) / 40 or min(even, odd) > max(even, odd) / 4:
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _narrow(content: bytes, name: str, way_forward: str) -> str:
    try:
        content.decode("utf-8")
    except UnicodeDecodeError as error:
        line = _line_of(error, content)
    else:
        return "utf-8"
    if b"\0" in content:
        raise _not_text(name)
    fits = [max(((_fit(content, page), page) for page in family), key=_share) for family in _CODE_PAGES]
    (best, encoding), (second, rival), *_ = sorted(fits, key=_share, reverse=True)
    if best < _LEAST_USUAL_SHARE:
        raise InputError(
            f"{name}, line {line}: not valid UTF-8, and not GB18030, Big5 or Windows-1252 either; "
            f"the file is cut short, damaged or in another encoding. {way_forward}"
        )
    if best - second < _LEAST_LEAD:
        raise InputError(f"{name}, line {line}: the text could be {encoding} or {rival}. {way_forward}")
    return encoding


def _share(fit: tuple[float, str]) -> float:
    return fit[0]


def _fit(content: bytes, encoding: str) -> float:
    """The share of characters beyond ASCII that a catalog would use. A wrong encoding gives rare ones."""
    try:
        counts = Counter(re.sub(r"[\x00-\x7f]+", "", content.decode(encoding)))
    except UnicodeDecodeError:
        return 0
    return sum(count for character, count in counts.items() if _is_usual(character)) / counts.total()


def _is_usual(character: str) -> bool:
    if character in _USUAL_SIGNS or character in "（），：；／＋－．＊" or "０" <= character <= "９":
        return True
    # Both standards put their everyday characters in a first level.
    for encoding, first, last in ("gb2312", b"\xb0\xa1", b"\xd7\xf9"), ("big5", b"\xa4\x40", b"\xc6\x7e"):
        with suppress(UnicodeEncodeError):
            if first <= character.encode(encoding) <= last:
                return True
    return False


def _line_of(error: UnicodeError, content: bytes) -> int:
    return content.count(b"\n", 0, getattr(error, "start", 0)) + 1


def _not_text(name: str) -> InputError:
    return InputError(f"{name}: not a PDF, a workbook or text. Railbook reads those three.")
