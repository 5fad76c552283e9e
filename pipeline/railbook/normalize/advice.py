"""What a maintainer can do about a catalog that is not read in full."""

from collections.abc import Iterator, Sequence

from railbook.normalize.account import Account
from railbook.normalize.onboarding import Review, review
from railbook.normalize.reading import Reading
from railbook.normalize.vendors import IGNORE
from railbook.store.catalog import Catalog
from railbook.store.settings import FILE_NAME

_MODEL_HINT = '[[hint]]\nanchor = ["a text that only this table or its caption holds"]\nmodel = "NAME{}"'
_MOST_LISTED = 12


def advice_for(
    catalogs: Sequence[Catalog], readings: Sequence[Reading], accounts: Sequence[Account]
) -> list[str]:
    """For each catalog that gives no model, or has a heading that its settings do not explain."""
    advice = []
    for catalog, account in zip(catalogs, accounts, strict=True):
        own = [reading for reading in readings if reading.sheet.catalog.id == catalog.id]
        if needs_review(own, account):
            found = review(catalog, [reading.sheet for reading in own])
            advice += [*_mapping(catalog, account, found), *remedies(catalog, account, found)]
    return advice


def needs_review(readings: Sequence[Reading], account: Account) -> bool:
    """A review reads the block tables once more, which a catalog that is read in full can do without."""
    return not account.models or any(map(_has_idle_column, readings))


def _has_idle_column(reading: Reading) -> bool:
    """One with a heading that gave no value: it has no meaning, or no unit."""
    used = {column for _, column in reading.used}
    return any(
        name and meaning != IGNORE and at not in used for at, (name, meaning) in reading.headings.items()
    )


def remedies(catalog: Catalog, account: Account, found: Review) -> Iterator[str]:
    """All but the mapping of headings."""
    yield from map(str, found.locale)
    if without_unit := ", ".join(found.without_unit):
        yield f"No fitting unit is printed for {without_unit}. Set `units` in {catalog.folder / FILE_NAME}."
    if places := "; ".join(dict.fromkeys(found.without_names)):
        yield (
            f"Sizes but no models are printed at {places}. Name each table's "
            f"models in {catalog.folder / 'hints' / 'models.toml'}, like this:\n{_MODEL_HINT}"
        )
    elif not account.models and not any(each.symbol for each in found.unplaced):
        causes = "".join(f"\n  {cause}" for cause in account.unread_tables[:3])
        yield (
            f"{catalog.id} gives no block model. `railbook add FILE --review review.html` shows "
            f"what became of each table.{causes}"
        )


def _mapping(catalog: Catalog, account: Account, found: Review) -> Iterator[str]:
    symbols = list(dict.fromkeys(each.symbol for each in found.unplaced if each.symbol))
    if symbols:
        state = (
            f"{catalog.id}: some columns were left out"
            if account.models
            else f"{catalog.id} gives no block model"
        )
        listed = ", ".join(symbols[:_MOST_LISTED]) + " and others" * (len(symbols) > _MOST_LISTED)
        yield (
            f"{state}. Map {listed} under [symbols] in {catalog.folder / FILE_NAME}; "
            "`railbook add` writes suggestions there."
        )
