"""What `add` tells the maintainer about a catalog's settings."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from railbook.cli.output import print_table, print_text
from railbook.errors import RailbookError
from railbook.normalize.onboarding import Review, draft, review
from railbook.read.passages import passages_of
from railbook.store.catalog import Catalog, load_catalog
from railbook.store.settings import FILE_NAME

_MODEL_HINT = '[[hint]]\nanchor = ["a text that only this table or its caption holds"]\nmodel = "NAME{}"'
_UNPLACED = ("symbol", "heading", "example", "suggestion", "place")


def drafted(file: Path, encoding: str | None, catalog: Catalog) -> str:
    return draft(review(catalog), passages_of(file, encoding))


def review_of(folder: Path) -> dict[str, Any]:
    """`models` is None if the catalog cannot be read as its settings stand."""
    try:
        catalog = load_catalog(folder)
        result = review(catalog)
    except RailbookError as error:
        warning = f"The snapshot is written, but `railbook extract` will stop here: {error}"
        return {"vendor": None, "language": None, "models": None, "unplaced": [], "warnings": [warning]}
    return {
        "vendor": catalog.vendor,
        "language": catalog.language,
        "models": result.models,
        "unplaced": [{key: getattr(each, key) for key in _UNPLACED} for each in result.unplaced],
        "warnings": list(_warnings(result, folder)),
    }


def _warnings(result: Review, folder: Path) -> Iterator[str]:
    yield from map(str, result.locale)
    if without_unit := ", ".join(result.without_unit):
        yield f"No fitting unit is printed for {without_unit}. Set `units` in {folder / FILE_NAME}."
    if places := "; ".join(dict.fromkeys(result.without_names)):
        yield (
            f"Sizes but no models are printed at {places}. Name each table's "
            f"models in {folder / 'hints' / 'models.toml'}, like this:\n{_MODEL_HINT}"
        )
    elif not result.models and not result.unplaced:
        yield (
            "No block table was recognised. `railbook tables FILE` shows what was read. "
            'A table that prints sizes instead of models needs a hint with `model = "NAME{}"`.'
        )


def print_review(found: dict[str, Any], folder: Path) -> None:
    if found["models"] is not None:
        print_text(
            f"Vendor {found['vendor']}, language {found['language']}: {found['models']:,} block models."
        )
    if not (unplaced := found["unplaced"]):
        return
    print_table(
        ["Symbol", "Heading", "First value", "Suggestion", "Place"],
        [list((each | {"symbol": each["symbol"] or "(none)"}).values()) for each in unplaced],
        title="Headers that could not be placed",
    )
    if any(each["symbol"] for each in unplaced):
        print_text(
            f"Map them under [symbols] in {folder / FILE_NAME}, whose draft has the suggestions as comments. "
            "Then run `railbook extract`."
        )
    if not all(each["symbol"] for each in unplaced):
        print_text("A column without a symbol is left out, unless a layout hint lists the table's columns.")
