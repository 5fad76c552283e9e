"""Reads allowed errors of the mounting faces by size: parallelism, level and flatness."""

import re

from railbook.normalize.kinds.rails.headers import (
    columns_of,
    extended,
    header_and_body,
    meaning,
    preloads_of,
    says,
    under,
    unit_of,
)
from railbook.normalize.kinds.rails.subjects import Subject, rail_rows
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.stated import fact_of, own_or_borrowed, record_fact
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)
_TABLE = "mounting_errors"


def recognizes(sheet: Sheet) -> bool:
    return bool(_topic(sheet))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    topic = _topic(sheet)
    header, body = header_and_body(sheet)
    columns, variants = columns_of(header, _columns(sheet)), columns_of(header, _WORDS["variants"])
    if not unit_of(sheet):
        raise UnreadableError("It has no unit.")
    for subjects, row, shift in rail_rows(
        body, models, out, "flatness" if topic == "flatness_mm" else _TABLE
    ):
        for preload, cell in under(columns, row, shift):
            variant = variants.get(cell.column - shift)
            for subject in subjects if cell.text and not is_dash(cell.text) else ():
                _record(out, subject._replace(variant=variant or subject.variant), preload, topic, cell)


def _columns(sheet: Sheet) -> dict[str, str]:
    return {**preloads_of(sheet), "any": f"^-$|{_WORDS['flatness']}"}


def _topic(sheet: Sheet | None) -> str:
    """Name the field that a table of errors gives, or return "" for any other table."""
    while sheet and _has_error_columns(sheet):
        if says(_WORDS["flatness"], sheet.heading):
            return "flatness_mm"
        topics = extended(_WORDS["topics"], sheet.catalog.profile.tables.headings.mounting_errors)
        for caption in reversed(sheet.captions):
            if topic := meaning(topics, [caption]):
                return topic
        sheet = sheet.previous
    return ""


def _has_error_columns(sheet: Sheet) -> bool:
    return (
        says(_WORDS["model"], sheet.heading)
        and "~" not in sheet.heading
        and any(meaning(_columns(sheet), [row[1].text]) for row in sheet.rows[:2] if len(row) > 1)
    )


def _record(out: Reading, subject: Subject, preload: str, field: str, cell: Cell) -> None:
    """Record a cell that holds an error, or an error over a length such as `0.015/200`."""
    error, _, span = cell.text.replace(" ", "").partition("/")
    table, key, span_field = (
        ("flatness", (*subject,), "span_mm")
        if field == "flatness_mm"
        else (_TABLE, (*subject, preload), "level_span_mm")
    )
    out.number(table, key, field, cell, unit_of(out.sheet), error)
    if span:
        out.number(table, key, span_field, cell, "mm", span)
    elif field == "level_um":
        said = own_or_borrowed(out.sheet.catalog, lambda facts: facts.level_spans)
        fitting = [(one, catalog) for one, catalog in said if re.match(one.rails or "", subject.rail)]
        # A pattern is more exact than an entry for all rails, which another catalog may add after it.
        for stated, catalog in sorted(fitting, key=lambda entry: bool(entry[0].rails))[-1:]:
            record_fact(out, table, key, span_field, fact_of(stated.span_mm, stated, catalog))
