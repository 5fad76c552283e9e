"""The layout of an accuracy table: groups of sizes, each with a row per item and a column per grade."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbook.normalize.kinds.rails.headers import (
    Rows,
    columns_of,
    distinct,
    extended,
    grades_of,
    header_and_body,
    meaning,
    says,
    under,
)
from railbook.normalize.kinds.rails.subjects import Subject, hinted, is_sizes, scope_of, sized, subjects_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)


class Item(NamedTuple):
    name: str
    cells: dict[str, Cell]
    """By grade."""


class Group(NamedTuple):
    labels: list[Cell]
    """A merged cell of sizes is often scattered over the group's rows."""
    items: list[Item]

    def subjects(self, sheet: Sheet, models: ModelIndex) -> list[Subject]:
        scope, variant = scope_of(sheet, models), hinted(sheet, "variant")
        if not self.labels:
            return subjects_of(sheet, scope, variant)
        return sized(sheet, " ".join(cell.text for cell in self.labels), scope, variant)


def is_accuracy_table(sheet: Sheet) -> bool:
    heading = sheet.heading
    return says(_WORDS["heading"], heading) and bool(
        meaning(_items(sheet), heading.split("|")) and meaning(grades_of(sheet), heading.split("|"))
    )


def groups_of(sheet: Sheet) -> list[Group]:
    groups: list[Group] = []
    for header, body in _panels(sheet):
        grades = distinct(columns_of(header, grades_of(sheet)))
        groups.append(Group([], []))
        for row in body:
            item = _item(row, grades, _items(sheet))
            if item and any(item.name == earlier.name for earlier in groups[-1].items[:1]):
                groups.append(Group([], []))
            groups[-1].labels.extend(cell for cell in row[:1] if is_sizes(cell.text))
            groups[-1].items.extend([item] if item else [])
    if len(groups) > 1 and not all(group.labels for group in groups):
        raise UnreadableError("A group of its rows has lost its sizes.")
    return groups


def _items(sheet: Sheet) -> dict[str, str]:
    return extended(_WORDS["items"], sheet.catalog.profile.tables.headings.accuracy)


def _panels(sheet: Sheet) -> Iterator[tuple[Rows, Rows]]:
    """Short tables stand side by side, each under the same header."""
    header, body = header_and_body(sheet)
    top = [cell.text for cell in sheet.rows[0]]
    starts = [at for at, text in enumerate(top) if at == 0 or (text and text == top[0] != top[at - 1])]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        yield [row[start:end] for row in header], [row[start:end] for row in body]


def _item(row: Sequence[Cell], grades: dict[int, str], items: dict[str, str]) -> Item | None:
    first = min(grades)
    start = next((at for at, cell in enumerate(row[: first + 1]) if meaning(items, [cell.text])), None)
    if start is None:
        return None
    name = meaning(items, [cell.text for cell in row[start : max(first, start + 1)]])
    # A row slips to the left where its size cell was dropped, and to the right where a blank was added.
    shift = 1 if start == first else -1 if start == 0 and first > 1 else 0
    return Item(name, dict(under(grades, row, shift)))
