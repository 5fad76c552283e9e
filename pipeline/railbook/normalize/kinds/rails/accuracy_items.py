"""Reads the layout of an accuracy table: groups of sizes, each with a row per item and a column per grade."""

from collections.abc import Sequence
from typing import NamedTuple

from railbook.normalize.kinds.rails.headers import (
    columns_of,
    distinct,
    extended,
    grades_of,
    is_in_step,
    meaning,
    panels_of,
    says,
    under,
)
from railbook.normalize.kinds.rails.subjects import (
    Subject,
    hinted,
    is_sizes,
    scope_of,
    sized,
    subjects_of,
    title_in_header,
)
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_HEADER_ROWS = 5


class AccuracyItem(NamedTuple):
    name: str
    cells: dict[str, Cell]
    """By grade."""


class Group(NamedTuple):
    labels: list[Cell]
    """A merged cell of sizes is often scattered over the group's rows."""
    items: list[AccuracyItem]
    repeated: list[AccuracyItem]
    """Rows named like an earlier one of the group, so one of the names is misprinted."""

    def subjects(self, sheet: Sheet, models: ModelIndex) -> list[Subject]:
        scope, variant = scope_of(sheet, models), hinted(sheet, "variant") or _variant(sheet)
        if titled := title_in_header(sheet):
            return sized(sheet, titled[2], scope, variant)
        if not self.labels:
            return subjects_of(sheet, scope, variant)
        return sized(sheet, " ".join(cell.text for cell in self.labels), scope, variant)


def is_accuracy_table(sheet: Sheet) -> bool:
    if not says(_WORDS["heading"], sheet.heading):
        return False
    texts = [cell.text for row in sheet.rows[:_HEADER_ROWS] for cell in row]
    return bool(meaning(_items(sheet), texts) and meaning(grades_of(sheet), texts))


def references_below(sheet: Sheet) -> list[str]:
    """Return the cells on running parallelism if they came as the next table.

    Those rows have fewer ruled lines, so a PDF's reader may cut them off.
    """
    rows = sheet.next.rows if sheet.next and not sheet.next.captions else []
    goes_on = all("parallelism" in meaning(_items(sheet), [row[0].text]) for row in rows)
    return [cell.text for row in rows for cell in row[1:]] if goes_on else []


def _variant(sheet: Sheet) -> str:
    texts = [*sheet.captions[-2:], sheet.heading]
    return "interchangeable" if any(says(_WORDS["interchangeable"], text) for text in texts) else ""


def groups_of(sheet: Sheet) -> list[Group]:
    """Split an accuracy table into its groups of sizes.

    A group begins wherever the first item comes again.
    """
    groups: list[Group] = []
    for header, body in panels_of(sheet):
        grades = distinct(columns_of(header, grades_of(sheet)))
        groups.append(Group([], [], []))
        for row in body:
            item = _item(row, grades, _items(sheet), in_step=is_in_step(sheet))
            if item and any(item.name == earlier.name for earlier in groups[-1].items[:1]):
                groups.append(Group([], [], []))
            groups[-1].labels.extend(cell for cell in row[:1] if is_sizes(cell.text))
            if item:
                is_repeated = any(item.name == earlier.name for earlier in groups[-1].items)
                (groups[-1].repeated if is_repeated else groups[-1].items).append(item)
    if len(groups) > 1 and not all(group.labels for group in groups):
        raise UnreadableError("A group of its rows has lost its sizes.")
    return groups


def _items(sheet: Sheet) -> dict[str, str]:
    return extended(_WORDS["items"], sheet.catalog.profile.tables.headings.accuracy)


def _item(
    row: Sequence[Cell], grades: dict[int, str], items: dict[str, str], *, in_step: bool
) -> AccuracyItem | None:
    first = min(grades)
    start = next((at for at, cell in enumerate(row[: first + 1]) if meaning(items, [cell.text])), None)
    if start is None:
        return None
    name = meaning(items, [cell.text for cell in row[start : max(first, start + 1)]])
    # A row slips to the left where its size cell was dropped, and to the right where a blank was added.
    shift = 0 if in_step else 1 if start == first else -1 if start == 0 and first > 1 else 0
    return AccuracyItem(name, dict(under(grades, row, shift)))
