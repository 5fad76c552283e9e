"""Finds the chart of running parallelism that an accuracy table refers to, and names that chart."""

import re
from collections.abc import Iterator

from railbook.normalize.kinds.rails.accuracy_items import (
    Group,
    groups_of,
    is_accuracy_table,
    references_below,
)
from railbook.normalize.kinds.rails.headers import says
from railbook.normalize.kinds.rails.subjects import scope_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import parse_number
from railbook.normalize.reading import UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_NUMBER = re.compile(_WORDS["number"])
_REACH = 20
"""How many tables away a chart can stand."""


def is_chart(sheet: Sheet) -> bool:
    return says(_WORDS["heading"], sheet.heading) or (
        says(_WORDS["lengths"], sheet.heading) and says(_WORDS["topic"], "".join(sheet.captions[-2:]))
    )


def chart_for(group: Group, sheet: Sheet) -> Sheet | None:
    """Return the chart with the number that the group cites, or the nearest if it cites none."""
    texts = [cell.text for item in group.items if "parallelism" in item.name for cell in item.cells.values()]
    references = [text for text in texts or references_below(sheet) if text and parse_number(text) is None]
    cited = _NUMBER.findall(" ".join(references))
    for other in _around(sheet) if references else ():
        if is_chart(other) and (not cited or cited[0] in _NUMBER.findall(" ".join(other.captions))):
            return other
    return None


def chart_name(chart: Sheet, models: ModelIndex) -> str:
    """Name a chart after the first series of the nearest accuracy table that refers to it, or return "".

    If that table refers to several charts, the name is that of the first rail.
    """
    for sheet in filter(is_accuracy_table, _around(chart)):
        try:
            charts = [(group, chart_for(group, sheet)) for group in groups_of(sheet)]
        except UnreadableError:
            continue
        own = [one for group, cited in charts if cited is chart for one in group.subjects(sheet, models)]
        if own:
            shared = all(cited is chart for _, cited in charts)
            return scope_of(sheet, models)[0].series if shared else own[0].rail
    return ""


def _around(sheet: Sheet) -> Iterator[Sheet]:
    after, before = sheet.next, sheet.previous
    for _ in range(_REACH):
        yield from filter(None, (after, before))
        after, before = after and after.next, before and before.previous
