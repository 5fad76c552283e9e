"""The tools that fit a plate cover to each size of rail."""

import re

from railbook.normalize.kinds.accessories.part import Part
from railbook.normalize.kinds.options.subjects import offer
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_NUMBER = re.compile(words_beside(__file__)["number"])


def recognizes(sheet: Sheet) -> bool:
    return len(sheet.rows[-1]) == 2 and bool(_NUMBER.fullmatch(sheet.rows[-1][1].text))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    labels = labels_of(sheet, models)
    for sizes, tool in (row for row in sheet.rows if len(row) == 2 and _NUMBER.fullmatch(row[1].text)):
        fitted = labels.models(sizes.text)
        Part(out, tool.text, "cover_tool", tool).fits(sizes, fitted)
        offer(out, "plate_cover", sizes, fitted)
