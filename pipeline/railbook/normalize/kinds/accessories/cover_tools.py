"""Reads the tools that fit a plate cover to each size of rail."""

import re

from railbook.normalize.kinds.accessories.part import PartRecorder
from railbook.normalize.kinds.options.subjects import offer
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet


def recognizes(sheet: Sheet) -> bool:
    return _names_tool(sheet.rows[-1], sheet)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    labels = labels_of(sheet, models)
    for sizes, tool in (row for row in sheet.rows if _names_tool(row, sheet)):
        fitted = labels.models(sizes.text)
        PartRecorder(out, tool.text, "cover_tool", tool).fits(sizes, fitted)
        offer(out, "plate_cover", sizes, fitted)


def _names_tool(row: list[Cell], sheet: Sheet) -> bool:
    number = sheet.catalog.profile.tables.accessories.cover_tool
    return bool(number and len(row) == 2 and re.fullmatch(number, row[1].text))
