"""Reads guide values of the static safety factor, by machine and load condition."""

from railbook.normalize.kinds.design.terms import filled, has_any, meaning, record_range
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside


def recognizes(sheet: Sheet) -> bool:
    return has_any(sheet.heading, words_beside(__file__)["heading"])


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    words, machine = words_beside(__file__), ""
    for cells in filter(None, map(filled, sheet.rows[1:])):
        if len(cells) == 3:
            machine = meaning(cells[0].text, words["machines"])
        condition = meaning(cells[-2].text, words["conditions"]) if len(cells) in (2, 3) else ""
        if not machine or not condition:
            raise UnreadableError(f"The row '{cells[0].text}' names no known machine and load condition.")
        key = (sheet.catalog.vendor, machine, condition)
        record_range(out, "safety_factors", key, ("static_safety_min", "static_safety_max"), cells[-1])
