"""What a catalog's settings still lack, as `railbook add` reports it and drafts it in catalog.toml."""

import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

import tomlkit

from railbook.normalize.blocks import block_tables
from railbook.normalize.blocks.half import half_of
from railbook.normalize.blocks.suggestions import Unplaced, unplaced_in
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.locale import LocaleError, number_speller
from railbook.normalize.models import Model
from railbook.normalize.sheet import Sheet, sheets_of
from railbook.normalize.stated_facts import guesses
from railbook.normalize.vendors import IGNORE, Vendor, group_of, printed_fields
from railbook.store.catalog import Catalog

_FEWEST_COLUMNS = 6
_FACTS_ADVICE = (
    "The calculators need these three facts. Check each in the catalog, then uncomment it. A rating basis is "
    "50 or 100 km, and the wrong one halves or doubles every life. An entry with `assumed` is flagged."
)
_ASSUMED = "Not found in the catalog's text."


@dataclass
class Review:
    is_new_vendor: bool
    models: int = 0
    """Block models that can be read with the settings as they are."""
    locale: list[LocaleError] = field(default_factory=list)
    unplaced: list[Unplaced] = field(default_factory=list)
    """A symbol is listed once for each column that it heads in one table."""
    without_unit: list[str] = field(default_factory=list)
    without_names: list[str] = field(default_factory=list)
    """The places of tables that print sizes and no models."""


def review(catalog: Catalog) -> Review:
    result = Review(Vendor(catalog).is_new)
    known: list[Model] = []
    sheets = sheets_of(_with_any_locale(catalog, result))
    unnamed = _keyed_by_size(sheets)
    for sheet in unnamed:
        # Their headings can be listed whatever the models are called.
        sheet.hint = {**sheet.hint, "model": "NAME{}"}
    for table in block_tables(sheets, known):
        if not isinstance(table, BlockTable) or table.is_of_slides:
            continue
        headings = {each.heading or each.meaning for placed in table.placed for each in placed}
        if not table.may_describe_blocks and (
            len(headings) < _FEWEST_COLUMNS or not table.halves[0].is_literal
        ):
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
    result.models = len(set(known))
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


def _keyed_by_size(sheets: list[Sheet]) -> list[Sheet]:
    """The sheets that begin with a column of sizes, and are no half of a table that names models."""
    tables = [table for table in block_tables(sheets, []) if isinstance(table, BlockTable)]
    named = {half.sheet for table in tables for half in table.halves}
    halves = (half_of(sheet, Vendor(sheet.catalog)) for sheet in sheets if sheet not in named)
    return [half.sheet for half in halves if half and half.sizes and half.columns[0].position == 1]


def draft(result: Review, passages: Iterable[tuple[str, str]]) -> str:
    """Lines for the end of a new catalog.toml. All are comments, since a suggestion can be wrong."""
    lines = []
    for question in result.locale:
        lines += ["", *_comment(f"{question.doubt} Choose one:"), *(f"# {line}" for line in question.choices)]
    if result.without_unit:
        lacking = ", ".join(result.without_unit)
        units = [printed_fields()[name].unit for name in result.without_unit]
        lines += ["", *_comment(f"No fitting unit is printed for {lacking}. Name the catalog's:")]
        lines.append(f"# units = {tomlkit.item(list(dict.fromkeys(units))).as_string()}")
    if result.is_new_vendor:
        lines += ["", *_comment(_FACTS_ADVICE), *(f"# {line}" for line in _facts(passages))]
    by_symbol: dict[str, list[Unplaced]] = {}
    for each in result.unplaced:
        if each.symbol:
            by_symbol.setdefault(each.symbol, []).append(each)
    if by_symbol:
        advice = (
            "Headings that Railbook could not place. Check each suggestion against the catalog's drawing, "
            f'then uncomment it. A heading means a column of `blocks`, or "{IGNORE}".'
        )
        lines += ["", *_comment(advice), "[symbols]", *map(_symbol_line, by_symbol.values())]
    return "".join(f"{line}\n" for line in lines)


def _facts(passages: Iterable[tuple[str, str]]) -> Iterator[str]:
    by_place: dict[str, list[str]] = {}
    for fact, value, place, rivals in guesses(passages):
        remark = f"  # The text also names {rivals}." if rivals else ""
        by_place.setdefault(place, []).append(tomlkit.dumps({fact: value}).strip() + remark)
    for place, settings in by_place.items():
        yield from ["[[facts]]", f'section = "{place}"' if place else f'assumed = "{_ASSUMED}"', *settings]


def _with_any_locale(catalog: Catalog, result: Review) -> Catalog:
    """Headings can be listed whichever way the numbers read."""
    while True:
        try:
            number_speller(catalog)
        except LocaleError as question:
            result.locale.append(question)
            catalog = replace(
                catalog, settings={**catalog.settings, **tomlkit.parse(question.choices[0]).unwrap()}
            )
        else:
            return catalog


def _without_unit(table: BlockTable) -> list[str]:
    lacking = (each.meaning for placed in table.placed for each in placed if not each.unit.name)
    return [name for name in lacking if name in printed_fields() and printed_fields()[name].unit]


def _symbol_line(columns: list[Unplaced]) -> str:
    meanings = [each.suggestion for each in columns]
    setting = tomlkit.dumps({columns[0].symbol: meanings if len(set(meanings)) > 1 else meanings[0]}).strip()
    return f"# {setting}  # " + _one_line("; ".join(f"{each.heading}: {each.example}" for each in columns))


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(_one_line(text), 108)]


def _one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
