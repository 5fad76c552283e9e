"""What a catalog's settings still lack: meanings of headings, units, names of models, a number format."""

import tomllib
from dataclasses import dataclass, field, replace

from railbook.normalize.blocks import block_tables
from railbook.normalize.blocks.admission import own_refusal
from railbook.normalize.blocks.half import half_of
from railbook.normalize.blocks.label_columns import is_size_heading
from railbook.normalize.blocks.suggestions import Unplaced, unplaced_in
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.locale import LocaleError
from railbook.normalize.models import Model
from railbook.normalize.reading import Reading
from railbook.normalize.run import normalize
from railbook.normalize.sheet import Sheet
from railbook.normalize.vendors import IGNORE, Vendor, group_of, printed_fields
from railbook.store.catalog import Catalog

_FEWEST_COLUMNS = 6


@dataclass
class Review:
    locale: list[LocaleError] = field(default_factory=list)
    unplaced: list[Unplaced] = field(default_factory=list)
    """A symbol is listed once for each column that it heads in one table."""
    without_unit: list[str] = field(default_factory=list)
    without_names: list[str] = field(default_factory=list)
    """The places of tables that print sizes and no models."""


def review(catalog: Catalog, sheets: list[Sheet]) -> Review:
    result = Review()
    known: list[Model] = []
    vendor = Vendor(catalog)
    unnamed = _keyed_by_size(sheets, vendor)
    hints = {sheet: sheet.hint for sheet in unnamed}
    for sheet in unnamed:
        # Their headings can be listed whatever the models are called.
        sheet.hint = {**sheet.hint, "model": "NAME{}"}
    for table in block_tables(sheets, known):
        if not isinstance(table, BlockTable) or table.is_of_slides or own_refusal(table):
            continue
        headings = {each.heading or each.meaning for placed in table.placed for each in placed}
        if not table.may_describe_blocks and (len(headings) < _FEWEST_COLUMNS or not vendor.is_new):
            continue
        unplaced = unplaced_in(table)
        if (known or result.unplaced) and not _is_promising(table, unplaced):
            continue
        if table.halves[0].sheet in unnamed:
            result.without_names += [half.sheet.grid.start for half in table.halves]
        elif table.may_describe_blocks:
            known += table.models
        result.unplaced += [new for each in unplaced if (new := _if_new(each, result.unplaced))]
        result.without_unit += [name for name in _without_unit(table) if name not in result.without_unit]
    for sheet, hint in hints.items():
        sheet.hint = hint
    return result


def _is_promising(table: BlockTable, unplaced: list[Unplaced]) -> bool:
    """The symbols of an accessory's table would only crowd out those of the blocks."""
    suggested = {each.suggestion for each in unplaced}
    return table.may_describe_blocks or table.would_describe_blocks(suggested) or table.halves[-1].has_ratings


def _if_new(column: Unplaced, listed: list[Unplaced]) -> Unplaced | None:
    """A symbol of an earlier table is listed again, by its full name, where it seems to differ."""
    alike = [each for each in listed if column.symbol and column.symbol == each.symbol]
    if not alike:
        return column
    if any(column.suggestion == each.suggestion for each in alike):
        return None
    if column.full_name != column.symbol and all(column.full_name != each.full_name for each in listed):
        return column._replace(symbol=column.full_name)
    meanings = [column.suggestion, *(each.suggestion for each in alike)]
    units_tell = IGNORE not in meanings and len(set(map(group_of, meanings))) == len(meanings)
    return column if units_tell else None


def _keyed_by_size(sheets: list[Sheet], vendor: Vendor) -> list[Sheet]:
    """The sheets that begin with a column of sizes, and are no half of a table that names models."""
    if not any(is_size_heading(cell.text) for sheet in sheets for row in sheet.rows[:4] for cell in row[:1]):
        return []
    tables = [table for table in block_tables(sheets, []) if isinstance(table, BlockTable)]
    named = {half.sheet for table in tables for half in table.halves}
    halves = (half_of(sheet, vendor) for sheet in sheets if sheet not in named)
    return [half.sheet for half in halves if half and half.sizes and half.columns[0].position == 1]


def read_with_any_locale(catalog: Catalog) -> tuple[list[Reading], list[LocaleError]]:
    """Where the number format is an open question, the first answer is taken: headings read the same."""
    questions: list[LocaleError] = []
    while True:
        try:
            return normalize([catalog]).readings, questions
        except LocaleError as question:
            questions.append(question)
            catalog = replace(catalog, settings={**catalog.settings, **tomllib.loads(question.choices[0])})


def _without_unit(table: BlockTable) -> list[str]:
    lacking = (each.meaning for placed in table.placed for each in placed if not each.unit.name)
    return [name for name in lacking if name in printed_fields() and printed_fields()[name].unit]
