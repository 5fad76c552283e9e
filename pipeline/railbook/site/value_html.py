"""Writes one value as HTML. It names its row and column, for the script that shows where it was printed."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from railbook.package import Row, flag_kinds, flag_mark
from railbook.site.grid import is_flagged
from railbook.site.letters import lettered
from railbook.site.markup import inert
from railbook.site.polyglot import Polyglot, merged
from railbook.site.reasons import Reason, flag_reasons
from railbook.site.wording import DASH, NOT_GIVEN, Wording


def flag_class(row: Row, *fields: str) -> str:
    """Return the CSS class of a figure that rests on these fields: a warning, a quiet mark, or none."""
    return {"!": "rb-flag", "*": "rb-mark", "": ""}[flag_mark(row, *fields)]


class FlagNote(NamedTuple):
    """The reasons that some flagged values share."""

    anchor: str
    reasons: tuple[Reason, ...]
    places: dict[str, None]

    @property
    def warns(self) -> bool:
        return not self.reasons or any(reason.warns for reason in self.reasons)


class Notes(dict[tuple[Reason, ...], FlagNote]):
    """The flags of a table or page. `numbered` notes each have an anchor; others share their list's."""

    def __init__(self, anchor: str, *, numbered: bool) -> None:
        self._anchor, self._numbered = anchor, numbered

    def add(self, reasons: tuple[Reason, ...], places: dict[str, None]) -> FlagNote:
        anchor = f"{self._anchor}-{len(self) + 1}" if self._numbered else self._anchor
        note = self.setdefault(reasons, FlagNote(anchor, reasons, {}))
        note.places.update(places)
        return note

    def gravest_first(self) -> list[FlagNote]:
        return sorted(self.values(), key=lambda note: not note.warns)

    def count(self, *, warns: bool) -> int:
        """Count the values in doubt, or else those that are corrected or inferred."""
        return len({place for note in self.values() if note.warns == warns for place in note.places})


class ValueHtml:
    """Writes values and their headings in all languages at once, as lib/values.js does in the browser."""

    def __init__(self, wordings: Sequence[Wording]) -> None:
        self.package, self._wordings = wordings[0].package, wordings
        self.say = Polyglot(wordings)
        self.label, self.text, self._positions = cache(self._label), cache(self._text), cache(self._numbered)

    def element(self, tag: str, table: str, row: Row, field: str, notes: Notes, attributes: str = "") -> str:
        """Write one value as an HTML element, and add its flag, if it has one, to `notes`."""
        value, flagged = row[field], is_flagged(row, field)
        if value is None:
            reason = self.package.empty_reasons(table, row).get(field)
            if reason != "lost" and not flagged:
                return f"<{tag}{attributes}>{DASH if reason == 'dash' else NOT_GIVEN}</{tag}>"
            text = f'<span class="rb-lost">{self.say.words("flag.lost")}</span>' if reason == "lost" else DASH
        elif field.endswith("_en"):
            text = self.say.own(row, field.removesuffix("_en"))
        else:
            text = self.text(table, field, value)
        if value == "yes":
            attributes = ' class="rb-present"'
        if flagged:
            place = self.say.subject(table, row) + " · " + self.say.label(table, field)
            note = notes.add(flag_reasons(self.package, table, row, field), {place: None})
            title = self.say.words(f"flag.title.{flag_kinds(row)[field]}")
            text = f'<a class="{flag_class(row, field)}" href="#{note.anchor}" title="{title}">{text}</a>'
        rows, columns = self._positions(table)
        return f'<{tag}{attributes} data-at="{rows[id(row)]}.{columns[field]}">{text}</{tag}>'

    def _label(self, table: str, field: str, letter: str | None = None) -> str:
        """Write a column's heading with its unit. A `letter` replaces the usual one, even if it is empty."""
        unit, label = self.package.tables[table].columns[field].unit, self.say.heading(table, field)
        if letter is not None:
            label = merged(lettered(one.heading(table, field), field, letter) for one in self._wordings)
        return f"{label} <small>{inert(unit)}</small>" if unit else str(label)

    def _text(self, table: str, field: str, value: str | float | None) -> str:
        column = self.package.tables[table].columns[field]
        if type(value) in (int, float):
            return self._wordings[0].value(column, value)
        return str(merged(wording.value(column, value) for wording in self._wordings))

    def _numbered(self, table: str) -> tuple[dict[int, int], dict[str, int]]:
        """Return the positions of a table's rows, by their identity, and of its columns."""
        rows = {id(row): number for number, row in enumerate(self.package.rows(table))}
        return rows, {name: number for number, name in enumerate(self.package.tables[table].columns)}
