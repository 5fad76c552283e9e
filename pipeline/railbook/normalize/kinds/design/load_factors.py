"""Reads the load factor, by vibration and speed."""

import re

from railbook.normalize.kinds.design.terms import filled, has_any, meaning, record_range
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key

_TABLE = "load_factors"
_NUMBER = r"([0-9]+(?:\.[0-9]+)?)"
_SPEEDS = re.compile(rf"(?:{_NUMBER}[<≤])?V(?:[<≤]{_NUMBER}|[>≥]{_NUMBER})(m/s|m/min)$")


def recognizes(sheet: Sheet) -> bool:
    words, header = words_beside(__file__), filled(sheet.rows[0])
    return (
        len(header) == 3
        and has_any(header[1].text, words["speed"])
        and has_any(header[2].text, [words["symbol"]])
    )


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    for cells in filter(None, map(filled, sheet.rows[1:])):
        vibration = meaning(cells[0].text, words_beside(__file__)["vibration"])
        if len(cells) != 3 or not vibration:
            raise UnreadableError(f"The row '{cells[0].text}' is not a level of vibration, speed and factor.")
        key = (sheet.catalog.vendor, vibration)
        _speeds(out, key, cells[1])
        record_range(out, _TABLE, key, ("load_factor_min", "load_factor_max"), cells[2])


def _speeds(out: Reading, key: Key, cell: Cell) -> None:
    found = _SPEEDS.search(cell.text.replace(" ", ""))
    if not found:
        out.unread(_TABLE, key, "speed_up_to_m_per_s", cell, "is not a range of speeds")
        return
    lower, upper, above, unit = found.groups()
    for field, text in (("speed_above_m_per_s", lower or above), ("speed_up_to_m_per_s", upper)):
        if text:
            out.value(
                _TABLE, key, field, cell, float(text) / words_beside(__file__)["per_second"][unit], unit=unit
            )
