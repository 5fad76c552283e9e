"""Leaves the vendor's sentences out of a snapshot. Figures, labels and lists of models or parts stay."""

import re
from dataclasses import replace

from railbook.read.grid import Grid
from railbook.read.spelling import spelled

OMITTED = "[prose]"
_MOST_HAN_IN_LABEL = 26
_MOST_WORDS_IN_LABEL = 14
_MOST_WORDS_BESIDE_VERB = 7
_MOST_WORDS_IN_REMARK = 3
_LONGEST_LABEL = 4000

_HAN = "[\u4e00-\u9fff]"
_WORD = re.compile(r"\b[A-Za-z][a-z]+\b")
_VERB = re.compile(
    r"\b(?:is|are|was|were|be|can|cannot|must|should|will|may|has|have|do|does|we|you|our|your|"
    r"[Pp]lease|which|that|offers?|provides?|ensures?|allows?|enables?)\b"
)
_CHINESE_SENTENCE = re.compile(
    r"。|[请請]|可以|因此|由[于於]|必[须須]|如下|如右|[实實][现現]|出色|[优優][异異]|卓越|没有发现|"
    rf"(?:[场場]所|位置|地[点點])中?使用|{_HAN}{{6}},$"
)
_ENGLISH_SENTENCE = re.compile(
    r"(?<!\bmax)(?<!\bmin)(?<!\bapprox)(?:(?<=[a-z)]{2})|(?<=\d))[.!?]\)?$|^(?:Used|See|Refer) "
)
# Selling points and fields of use come as bulleted phrases, or as long lists of plain nouns.
_BULLETS = re.compile(
    rf"^[●◆] ?(?!:).*(?:{_HAN}{{2}}|[a-z]{{3}} )|(?:[·、][A-Z]*{_HAN}[^·、\d]{{1,14}}){{4}}"
)
_NOTE = re.compile(r"[注註※*\ufffd]|Note|\(※|- |\$\$|说明:|說明:|<?https?:")
_SLOGAN = re.compile(rf"^[【●] ?(?:可|易|有|高{_HAN}+的|消除|在.*有)|^Feature \d|也(?:可|制作)|之处$")
_TRAILING_REMARK = re.compile(r"\s+(?:说明|說明|Note|[注註])\s?[:：]")
_UNIT = re.compile(r"(?:[单單]位|Units?) ?[:：] ?[A-Za-zμ][A-Za-zμ·/-]*")


def without_prose(grid: Grid) -> Grid:
    """Return a copy of the grid without the sentences in its cells, captions and remarks."""
    if grid.layout == "run-on":
        return grid  # Its reader has left out the sentences, phrase by phrase.
    rows = [[_kept_of_cell(cell) for cell in row] for row in grid.rows]
    following = [*grid.captions[1:], ""]
    captions = map(_kept_of_caption, grid.captions, following)
    left_out = [numbers._replace(text=_kept_of_remark(numbers.text)) for numbers in grid.left_out]
    return replace(grid, rows=rows, captions=[caption for caption in captions if caption], left_out=left_out)


def is_prose(printed: str) -> bool:
    """Tell whether a text reads as a sentence, in English or Chinese, and not as a label or a list."""
    if len(printed) > _LONGEST_LABEL:
        return True
    text = spelled(printed).replace("\n", " ")
    if _CHINESE_SENTENCE.search(text) and len(re.findall(_HAN, text)) > 3:
        return True
    if _ENGLISH_SENTENCE.search(text) and len(_WORD.findall(text)) > 3:
        return True
    # A list, such as "end seal + side seal" or a legend of symbols, is a label however long it gets.
    return any(_is_long(part) for part in re.split(r"[+/:]|、(?= ?[A-Z]{2})", text))


def _is_long(part: str) -> bool:
    most_words = _MOST_WORDS_BESIDE_VERB if _VERB.search(part) else _MOST_WORDS_IN_LABEL
    return len(re.findall(_HAN, part)) > _MOST_HAN_IN_LABEL or len(_WORD.findall(part)) > most_words


def _kept_of_cell(cell: str) -> str:
    if len(cell) < 4 or not _is_prose_cell(cell):
        return cell
    label = _TRAILING_REMARK.split(cell[:_LONGEST_LABEL])[0]
    return OMITTED if _is_prose_cell(label) or len(cell) > _LONGEST_LABEL else f"{label} {OMITTED}"


def _kept_of_remark(text: str) -> str:
    """Return what a snapshot keeps of text beside a table: all of a few words, but only a note's numbers."""
    if len(_WORD.findall(text)) <= _MOST_WORDS_IN_REMARK >= len(re.findall(_HAN, text)) / 2:
        return text[:_LONGEST_LABEL]
    return " ".join([OMITTED, *re.findall(r"\d+(?:[.,]\d+)*", text[:_LONGEST_LABEL])])


def _is_prose_cell(cell: str) -> bool:
    return is_prose(cell) or _BULLETS.search(spelled(cell)) is not None


def _kept_of_caption(line: str, following: str) -> str:
    if len(line) > _LONGEST_LABEL:
        return ""
    text = spelled(line)
    if is_prose(line) or _NOTE.match(text) or _SLOGAN.search(text) or _is_fragment(text, following):
        unit = _UNIT.search(text)
        return unit[0] if unit else ""
    return line


def _is_fragment(text: str, following: str) -> bool:
    """Tell whether a line is part of a paragraph: it has a verb, continues a sentence, or runs on below."""
    words = len(_WORD.findall(text))
    if re.match(r"[a-z]{2}", text) and (words > 3 or text.endswith(".")):
        return True
    if re.search(r"[a-z]{4}\. [A-Z][a-z]|[a-z]{2}[-,]$", text):
        return True
    if 2 * len(re.findall(r"\b[A-Z][a-z]", text)) > words:
        return False
    return words > 3 and bool(_VERB.search(text) or (words > 4 and re.match(r"[a-z]{2,}[ .,]", following)))
