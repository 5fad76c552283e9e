"""Reads other forms of a rail: tapped from below, sold by itself, or joined to a curve."""

import re
from collections.abc import Sequence
from itertools import takewhile

from railbook import registry
from railbook.normalize.kinds.options.subjects import offer
from railbook.normalize.kinds.rails.headers import (
    Rows,
    columns_of,
    distinct,
    extended,
    header_and_body,
    meaning,
    under,
)
from railbook.normalize.kinds.rails.subjects import Subject, rail_rows
from railbook.normalize.labels import labels_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import measure
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vendors import fields_of
from railbook.normalize.vocabulary import words_beside
from railbook.records import Key

_FORMS = words_beside(__file__)
_HEADINGS = {name: form["heading"] for name, form in _FORMS.items()}
_PART = re.compile(r"[^×(), ]+")


def recognizes(sheet: Sheet) -> bool:
    return bool(_form(sheet))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    header, body = header_and_body(sheet)
    general, symbols = _FORMS[_form(sheet)]["columns"], sheet.catalog.profile.tables.headings.rail_forms
    columns = distinct(
        columns_of(header, extended(general, {name: symbols.get(name, "") for name in general}))
    )
    by_radius = "radius_mm" in columns.values()
    for subjects, row, shift in rail_rows(
        [row for row in body if row[0].text or not by_radius], models, out, "rails"
    ):
        for name, cell in under(columns, row, shift):
            _record(out, models, subjects, fields_of(name), cell)
        if by_radius:
            _record_radii(out, subjects, columns, sheet.rows[row[0].row :])


def _form(sheet: Sheet) -> str:
    return meaning(_HEADINGS, [sheet.heading])


def _record(
    out: Reading, models: ModelIndex, subjects: Sequence[Subject], fields: Sequence[str], cell: Cell
) -> None:
    """Split a cell among its fields, and record each part for the rails or for the blocks on them."""
    parts = _PART.findall(cell.text) if len(fields) > 1 else [cell.text.replace(" ", "")]
    for vendor, rail, _ in subjects if cell.text else ():
        if len(parts) != len(fields):
            out.unread("rails", (vendor, rail), "", cell, f"does not have {len(fields)} parts")
            continue
        on_rail = [model for model in labels_of(out.sheet, models).models(rail) if model.rail == rail]
        if "tapped_thread" in fields:
            offer(out, "tapped_rail", cell, on_rail)
        for field, text in zip(fields, parts, strict=True):
            if field in registry.tables()["rails"].fields:
                _record_part(out, "rails", (vendor, rail), field, cell, text)
            elif field in registry.tables()["blocks"].fields:
                for model in on_rail:
                    _record_part(out, "blocks", (vendor, model.name), field, cell, text)


def _record_part(out: Reading, table: str, key: Key, field: str, cell: Cell, text: str) -> None:
    declared = registry.tables()[table].fields[field]
    if declared.type == "string":
        out.value(table, key, field, cell, text)
    else:
        unit = out.sheet.unit if declared.unit == "mm" else ""
        out.number(table, key, field, cell, unit or declared.unit, text, secondary=table == "blocks")


def _record_radii(out: Reading, subjects: Sequence[Subject], columns: dict[int, str], rows: Rows) -> None:
    """Record a joint rail's row for each radius.

    `rows` start with those of its size, which print the taper length once.
    """
    unit, first = out.sheet.unit or "mm", dict(under(columns, rows[0]))
    for row in [rows[0], *takewhile(lambda row: not row[0].text, rows[1:])]:
        cells = dict(under(columns, row))
        if "taper_length_mm" in cells and not cells["taper_length_mm"].text:
            cells["taper_length_mm"] = first["taper_length_mm"]
        radius = measure(cells["radius_mm"].text, unit, "mm")
        for vendor, rail, _ in subjects:
            if radius is None:
                out.unread("rails", (vendor, rail), "", cells["radius_mm"], "is not a radius")
                continue
            for field in (name for name in cells if name in registry.tables()["joint_rails"].fields):
                out.number("joint_rails", (vendor, rail, radius[0]), field, cells[field], unit)
