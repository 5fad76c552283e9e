"""What `add` tells the maintainer about a catalog's settings."""

from pathlib import Path

from railbook.cli.output import print_table, print_text, print_warning
from railbook.errors import RailbookError
from railbook.normalize.onboarding import draft, review
from railbook.read.passages import passages_of
from railbook.store.catalog import Catalog, load_catalog
from railbook.store.settings import FILE_NAME

_MODEL_HINT = '[[hint]]\nanchor = ["a text that only this table or its caption holds"]\nmodel = "NAME{}"'


def drafted(file: Path, encoding: str | None, catalog: Catalog) -> str:
    return draft(review(catalog), passages_of(file, encoding))


def print_review(folder: Path) -> None:
    try:
        catalog = load_catalog(folder)
        result = review(catalog)
    except RailbookError as error:
        print_warning(f"The snapshot is written, but `railbook extract` will stop here: {error}")
        return
    settings = folder / FILE_NAME
    print_text(f"Vendor {catalog.vendor}, language {catalog.language}: {result.models:,} block models.")
    for question in result.locale:
        print_warning(str(question))
    if result.without_unit:
        print_warning(
            f"No fitting unit is printed for {', '.join(result.without_unit)}. Set `units` in {settings}."
        )
    if places := "; ".join(dict.fromkeys(result.without_names)):
        print_warning(
            f"Sizes but no models are printed at {places}. Name each table's "
            f"models in {folder / 'hints' / 'models.toml'}, like this:\n{_MODEL_HINT}"
        )
    if result.unplaced:
        rows = [
            [each.symbol or "(none)", each.heading, each.example, each.suggestion, each.place]
            for each in result.unplaced
        ]
        print_table(
            ["Symbol", "Heading", "First value", "Suggestion", "Place"],
            rows,
            title="Headers that could not be placed",
        )
        if any(each.symbol for each in result.unplaced):
            print_text(
                f"Map them under [symbols] in {settings}, whose draft has the suggestions as comments. "
                "Then run `railbook extract`."
            )
        if not all(each.symbol for each in result.unplaced):
            print_text(
                "A column without a symbol is left out, unless a layout hint lists the table's columns."
            )
    elif not result.models and not result.without_names:
        print_warning(
            "No block table was recognised. `railbook tables FILE` shows what was read. "
            'A table that prints sizes instead of models needs a hint with `model = "NAME{}"`.'
        )
