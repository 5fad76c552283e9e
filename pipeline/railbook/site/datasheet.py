"""Gathers what a model's page shows."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from markupsafe import Markup

from railbook.order_codes.bolts import torque_rows
from railbook.order_codes.rail_forms import standard_form
from railbook.package import Row
from railbook.site.letters import letters_of
from railbook.site.series import PackageSeries, rows_of_model, rows_where
from railbook.site.tables import Shown, Tables
from railbook.site.value_html import Notes, flag_class
from railbook.sizing import basis

FLAGS_ANCHOR = "flags"
_MATERIALS = ("steel", "cast-iron", "aluminium")


class Torques(NamedTuple):
    table: str
    thread: str
    rows: dict[str, Row]
    """By the material that the bolt is screwed into."""


class _Written(NamedTuple):
    html: str
    notes: Notes
    catalogs: list[str]


class OwnTables:
    """Writes each table once, though many models of a series share it."""

    def __init__(self, tables: Tables, write: Callable[[Shown], str]) -> None:
        self.values, self._tables, self._write = tables.values, tables, write
        self._written: dict[tuple[object, ...], _Written | None] = {}

    def of_section(self, block: Row, section: str) -> Iterator[_Written]:
        """Yield the tables of one section of a model's page, writing each only when first needed."""
        for view in self._tables.sections[section]:
            rows = [] if view.series_only else rows_of_model(self.values.package, block, view)
            key = (view.name, *map(id, rows))
            if key not in self._written:
                notes = Notes(FLAGS_ANCHOR, numbered=False)
                shown = self._tables.of_model(view, rows, notes)
                self._written[key] = shown and _Written(self._write(shown), notes, shown.grid.catalogs)
            if found := self._written[key]:
                yield found


class Datasheet:
    """Writes the parts of one model's page, and gathers their flags and catalogs."""

    def __init__(self, tables: OwnTables, block: Row) -> None:
        self._tables, self._block, self._values = tables, block, tables.values
        self._package = self._values.package
        self.notes = Notes(FLAGS_ANCHOR, numbered=False)
        """The flags of all that has been written so far."""
        self.catalogs = dict.fromkeys((block["catalogs"] or "").split())
        """Likewise the catalogs, the block's own first."""

    def sections(self, *names: str) -> dict[str, Markup]:
        return {name: html for name in names if (html := self._section(name))}

    def _section(self, name: str) -> Markup:
        parts = []
        for html, notes, catalogs in self._tables.of_section(self._block, name):
            parts.append(html)
            self.catalogs.update(dict.fromkeys(catalogs))
            for note in notes.values():
                self.notes.add(note.reasons, note.places)
        return Markup("".join(parts))

    def revisions(self) -> list[Row]:
        """Return the findings about values that a newer edition has changed."""
        return [one for one in self._package.findings("blocks", self._block) if one["rule"] == "revised"]

    def siblings(self, series: PackageSeries) -> list[str]:
        """Return the series' other models on the same rail."""
        block = self._block
        return [one["model"] for one in series.blocks if one["rail"] == block["rail"] and one is not block]

    def has(self, field: str) -> bool:
        """Tell whether the block has the value, or has lost it."""
        block = self._block
        return field in block and self._package.empty_reason("blocks", block, field) in (None, "lost")

    def value(self, field: str, table: str = "blocks", row: Row | None = None) -> Markup:
        return Markup(self._values.element("span", table, row or self._block, field, self.notes))

    def letters(self, *fields: str) -> list[str]:
        """Return the drawing's letters for these fields, or none unless each has one."""
        letters = list(letters_of(self._package, [self._block], fields).values())
        return letters if all(letters) else []

    def common_rating(self) -> tuple[str, str] | None:
        """Return C for 100 km with the class of its flag, or None if the catalog prints C for 100 km."""
        block = self._block
        rating = basis.dynamic_load_100km_n(block)
        if not rating or rating == block["dynamic_load_n"]:
            return None
        return f"{float(f'{rating:.3g}'):,.0f}", flag_class(block, *basis.SOURCES)

    def rail_torques(self) -> Torques | None:
        thread = standard_form(self._package, self._block)["bolt"]
        if thread is None:
            return None
        return Torques(
            "bolt_torques", thread, _by_material(torque_rows(self._package, self._block["vendor"], thread))
        )

    def block_torques(self) -> Torques | None:
        """Return the torques that the vendor gives for this block's own bolts, if it gives any."""
        block = self._block
        rows = rows_where(self._package, "block_torques", vendor=block["vendor"], model=block["model"])
        return Torques("block_torques", rows[0]["thread"], _by_material(rows)) if rows else None


def _by_material(rows: list[Row]) -> dict[str, Row]:
    return {material: row for material in _MATERIALS for row in rows if row["material"] == material}
