"""Says what a maintainer can do about a catalog that is not read in full."""

from collections.abc import Iterator, Sequence

from railbook.normalize.blocks.admission import SIZES_ONLY
from railbook.normalize.reading import Reading
from railbook.normalize.report.account import Account
from railbook.normalize.report.columns import ColumnReport, columns_read
from railbook.normalize.report.misses import near_misses
from railbook.store.catalog import Catalog
from railbook.store.settings import FILE_NAME

_MODEL_HINT = '[[hint]]\nanchor = ["a text that only this table or its caption holds"]\nmodel = "NAME{}"'
_MOST_LISTED = 12


def advice_for(
    catalogs: Sequence[Catalog], readings: Sequence[Reading], accounts: Sequence[Account]
) -> list[str]:
    """Return the advice for each catalog that gives no model, or has a column left out or in doubt."""
    advice = []
    for catalog, account in zip(catalogs, accounts, strict=True):
        own = [reading for reading in readings if reading.sheet.catalog.id == catalog.id]
        columns = columns_read(own)
        advice += [*_mapping(catalog, columns), *remedies(catalog, account, own, columns)]
    return advice


def remedies(
    catalog: Catalog, account: Account, readings: Sequence[Reading], columns: Sequence[ColumnReport]
) -> Iterator[str]:
    """Yield all advice but that on mapping headings."""
    if without_unit := ", ".join(dict.fromkeys(each.meaning for each in columns if each.lacks_unit)):
        yield f"No fitting unit is printed for {without_unit}. Set `units` in {catalog.folder / FILE_NAME}."
    unnamed = [place for place, miss in near_misses(readings) if miss.cause == SIZES_ONLY]
    if unnamed:
        yield (
            f"Sizes but no models are printed at {'; '.join(dict.fromkeys(unnamed))}. Name each table's "
            f"models in {catalog.folder / 'hints' / 'models.toml'}, like this:\n{_MODEL_HINT}"
        )
    elif not account.models:
        causes = "".join(f"\n  {cause}" for cause in account.nearest_misses or account.unread_tables[:3])
        yield (
            f"{catalog.id} gives no block model. `railbook add FILE --review review.html` shows "
            f"what became of each table.{' The nearest misses:' * bool(account.nearest_misses)}{causes}"
        )


def _mapping(catalog: Catalog, columns: Sequence[ColumnReport]) -> Iterator[str]:
    for state, are_named in (("were left out", False), ("are in doubt, and flagged", True)):
        open_ones = (each for each in columns if each.is_open and bool(each.meaning) == are_named)
        if symbols := list(dict.fromkeys(each.symbol for each in open_ones if each.symbol)):
            listed = ", ".join(symbols[:_MOST_LISTED]) + " and others" * (len(symbols) > _MOST_LISTED)
            yield (
                f"{catalog.id}: some columns {state}. Map {listed} under [symbols] in "
                f"{catalog.folder / FILE_NAME}, where `railbook add` has written how it read them."
            )
