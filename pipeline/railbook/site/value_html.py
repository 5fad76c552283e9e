"""Writes one value as HTML. It names its row and column, for the script that shows where it was printed."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from railbook.package import Package, Row
from railbook.site.grid import is_flagged
from railbook.site.markup import inert
from railbook.site.reasons import Reason, flag_reasons
from railbook.site.wording import DASH, NOT_GIVEN, Wording


class Note(NamedTuple):
    """The reasons that some flagged values share."""

    anchor: str
    reasons: tuple[Reason, ...]
    places: dict[str, None]


class Notes(dict[tuple[Reason, ...], Note]):
    """The flags of a table or page. `numbered` notes each have an anchor; others share their list's."""

    def __init__(self, anchor: str, *, numbered: bool) -> None:
        self._anchor, self._numbered = anchor, numbered

    def add(self, reasons: tuple[Reason, ...], places: Iterable[str]) -> Note:
        anchor = f"{self._anchor}-{len(self) + 1}" if self._numbered else self._anchor
        note = self.setdefault(reasons, Note(anchor, reasons, {}))
        note.places.update(dict.fromkeys(places))
        return note


class ValueHtml:
    """site/assets/scripts/lib/values.js does the same in the browser."""

    def __init__(self, wording: Wording) -> None:
        self.wording, self._package = wording, wording.package
        self._labels: dict[tuple[str, str], str] = {}
        self._texts: dict[tuple[str, str, object], str] = {}

    def label(self, table: str, field: str) -> str:
        """A column's heading with its unit."""
        if (table, field) not in self._labels:
            unit = self._package.tables[table].columns[field].unit
            label = inert(self.wording.heading(table, field))
            self._labels[table, field] = f"{label} <small>{inert(unit)}</small>" if unit else label
        return self._labels[table, field]

    def element(self, tag: str, table: str, row: Row, field: str, notes: Notes, attributes: str = "") -> str:
        value, flagged = row[field], is_flagged(row, field)
        if value is None:
            reason = self._package.empty_reason(table, row, field)
            if reason != "lost" and not flagged:
                return f"<{tag}{attributes}>{DASH if reason == 'dash' else NOT_GIVEN}</{tag}>"
            text = (
                f'<i class="rb-lost">{inert(self.wording.words["flag.lost"])}</i>'
                if reason == "lost"
                else DASH
            )
        else:
            text = self._texts.get((table, field, value)) or self._text(table, field, value)
        if value == "yes":
            attributes = ' class="rb-present"'
        if flagged:
            place = f"{self.wording.subject(table, row)} · {self.wording.label(table, field)}"
            note = notes.add(flag_reasons(self._package, table, row, field), [place])
            title = inert(self.wording.words["flag.mark"])
            text = f'<a class="rb-flag" href="#{note.anchor}" title="{title}">{text}</a>'
        rows, columns = _positions(self._package, table)
        return f'<{tag}{attributes} data-at="{rows[id(row)]}.{columns[field]}">{text}</{tag}>'

    def _text(self, table: str, field: str, value: str | float) -> str:
        text = inert(self.wording.value(self._package.tables[table].columns[field], value))
        self._texts[table, field, value] = text
        return text


@lru_cache(maxsize=128)
def _positions(package: Package, table: str) -> tuple[dict[int, int], dict[str, int]]:
    """Of a table's rows, by their identity, and of its columns."""
    rows = {id(row): number for number, row in enumerate(package.rows(table))}
    return rows, {name: number for number, name in enumerate(package.tables[table].columns)}
