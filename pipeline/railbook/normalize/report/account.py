"""Accounts for each catalog: what was read of it, and all that was skipped."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbook.model_names import natural_order
from railbook.normalize.blocks.table import KIND
from railbook.normalize.plausibility import LOAD_RATINGS, OUTLINE
from railbook.normalize.reading import Reading
from railbook.normalize.report.ledger import why_unread
from railbook.normalize.report.misses import also_unread, nearest_misses
from railbook.normalize.sheet import fits
from railbook.normalize.tokens.words import symbol_key, words_in
from railbook.normalize.vendors import plain_name
from railbook.read.extracted.pages import RUN_ON
from railbook.store.block_hints import BlockHint
from railbook.store.catalog import Catalog

_ABOUT_THE_HINT = {"anchor", "tables", "reason"}
_COLUMN_LISTS = ("columns", "right_columns")
_HEADER_ROWS = 4


class Account(NamedTuple):
    """Each entry of a list begins with what it is about: a model, a place or a symbol."""

    catalog: str
    models: int
    without_ratings: list[str]
    without_outline: list[str]
    unread_tables: list[str]
    """Those with numbers, each with the reason."""
    unread_passages: int
    """Of a PDF's text, the stretches with numbers in which no table was recognized."""
    unread_rows: list[str]
    shifted_rows: list[str]
    unplaced_columns: list[str]
    unread_cells: list[str]
    left_out: list[str]
    """Numbers near a table that are in none of its cells."""
    idle_hints: list[str]
    idle_symbols: list[str]
    also_unread: list[str]
    nearest_misses: list[str]
    """Of a catalog that gives no model, the rows that came nearest to being a block table."""


def accounts_of(catalogs: Sequence[Catalog], readings: Sequence[Reading]) -> list[Account]:
    return [
        account_of(catalog, [reading for reading in readings if reading.sheet.catalog.id == catalog.id])
        for catalog in catalogs
    ]


def account_of(catalog: Catalog, readings: Sequence[Reading]) -> Account:
    """List all that one catalog's readings skipped or lack, from unread tables to unused hints."""
    fields = _fields_by_model(readings)
    unread = [(reading.sheet.grid, reason) for reading in readings if (reason := why_unread(reading))]

    def reported(rule: str) -> list[str]:
        details = (found.detail for reading in readings for found in reading.findings if found.rule == rule)
        return [detail.removeprefix(f"{catalog.id}, ") for detail in dict.fromkeys(details)]

    return Account(
        catalog=catalog.id,
        models=len(fields),
        without_ratings=[model for model, own in fields.items() if own.isdisjoint(LOAD_RATINGS)],
        without_outline=[model for model, own in fields.items() if not own.issuperset(OUTLINE)],
        unread_tables=[f"{grid.start}: {reason}" for grid, reason in unread if grid.layout != RUN_ON],
        unread_passages=sum(grid.layout == RUN_ON for grid, _ in unread),
        unread_rows=reported("unread-row"),
        shifted_rows=reported("shifted-row"),
        unplaced_columns=reported("unplaced-column"),
        unread_cells=reported("unread-cell"),
        left_out=[f"{place}: {text}" for reading in readings for place, text in reading.sheet.grid.left_out],
        idle_hints=list(_idle_hints(catalog, readings)),
        idle_symbols=_idle_symbols(catalog, readings),
        also_unread=also_unread(readings, fields.keys()),
        nearest_misses=[] if fields else nearest_misses(readings),
    )


def _fields_by_model(readings: Sequence[Reading]) -> dict[str, set[str]]:
    fields: dict[str, set[str]] = {}
    for reading in (reading for reading in readings if reading.kind == KIND):
        for seen in reading.observations:
            if seen.table == "blocks" and seen.printed:
                fields.setdefault(str(seen.key[1]), set()).add(seen.field)
    return dict(sorted(fields.items(), key=lambda entry: natural_order(entry[0])))


def _idle_hints(catalog: Catalog, readings: Sequence[Reading]) -> Iterator[str]:
    hinted = [reading for reading in readings if reading.sheet.hint]
    for hint in catalog.hints:
        keys = hint.content.keys() - _ABOUT_THE_HINT
        read = [reading for reading in hinted if reading.observations and fits(hint, reading.sheet)]
        idle = [key for key in sorted(keys) if not any(_takes(reading, key) for reading in read)]
        if not read:
            yield f"{hint.origin}: its table gave no value."
        elif idle or not keys:
            yield f"{hint.origin}: its table has no use for {' or '.join(idle) or 'an anchor alone'}."


def _takes(reading: Reading, key: str) -> bool:
    if key == "brackets":
        return any(found.rule == "conditional-value" for found in reading.findings)
    return (key in BlockHint.model_fields) == (reading.kind == KIND)


def _idle_symbols(catalog: Catalog, readings: Sequence[Reading]) -> list[str]:
    """List the symbols of catalog.toml that no block table prints and no hint lists."""
    of_blocks = [reading for reading in readings if reading.headings and catalog.settings.get("symbols")]
    used = {read.heading for reading in of_blocks for read in reading.headings.values()}
    # Where the header is out of step, its symbols are over no column.
    cells = (cell for reading in of_blocks for row in reading.sheet.rows[:_HEADER_ROWS] for cell in row)
    used |= {symbol for cell in cells for symbol in words_in(cell.text).symbols}
    used |= {name for hint in catalog.hints for key in _COLUMN_LISTS for name in hint.content.get(key, ())}
    return [
        symbol
        for symbol in catalog.settings.get("symbols", {})
        if used.isdisjoint({symbol_key(symbol), plain_name(symbol)})
    ]
