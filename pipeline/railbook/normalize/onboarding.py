"""What a catalog's settings still lack, as `railbook add` reports it and drafts it in catalog.toml."""

import textwrap
from dataclasses import dataclass, field, replace

import tomlkit

from railbook.normalize.blocks import block_tables
from railbook.normalize.blocks.suggestions import Unplaced, unplaced_in
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.locale import LocaleError, number_speller
from railbook.normalize.models import Model
from railbook.normalize.sheet import sheets_of
from railbook.normalize.vendors import IGNORE, Vendor, printed_fields
from railbook.store.catalog import Catalog

_FEWEST_COLUMNS = 6
_FACTS_ADVICE = "What the catalog's text says of its series. The calculators need these three facts."
_FACTS = ("[[facts]]", 'rolling_element = "ball"', "rating_basis_km = 50", 'load_type = "four-way"')


@dataclass
class Review:
    is_new_vendor: bool
    models: int = 0
    """Block models that can be read with the settings as they are."""
    locale: list[LocaleError] = field(default_factory=list)
    unplaced: list[Unplaced] = field(default_factory=list)
    """A symbol is listed once for each column that it heads in one table."""
    without_unit: list[str] = field(default_factory=list)


def review(catalog: Catalog) -> Review:
    result = Review(Vendor(catalog).is_new)
    known: list[Model] = []
    for table in block_tables(sheets_of(_with_any_locale(catalog, result)), known):
        if not isinstance(table, BlockTable):
            continue
        headings = {each.heading or each.meaning for placed in table.placed for each in placed}
        if table.describes_blocks:
            known += table.models
        elif len(headings) < _FEWEST_COLUMNS or not table.halves[0].is_literal:
            continue
        listed = {each.symbol or each.place for each in result.unplaced}
        result.unplaced += [each for each in unplaced_in(table) if (each.symbol or each.place) not in listed]
        result.without_unit += [name for name in _without_unit(table) if name not in result.without_unit]
    result.models = len(set(known))
    return result


def draft(result: Review) -> str:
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
        lines += ["", *_comment(_FACTS_ADVICE), *(f"# {line}" for line in _FACTS)]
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
    lacking = (each.meaning for placed in table.placed for each in placed if not each.unit)
    return [name for name in lacking if name in printed_fields() and printed_fields()[name].unit]


def _symbol_line(columns: list[Unplaced]) -> str:
    meanings = [each.suggestion for each in columns]
    setting = tomlkit.dumps({columns[0].symbol: meanings if len(meanings) > 1 else meanings[0]}).strip()
    return f"# {setting}  # " + _one_line("; ".join(f"{each.heading}: {each.example}" for each in columns))


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(_one_line(text), 108)]


def _one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
