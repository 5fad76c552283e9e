"""Prints the list of `find`. `!` marks a value in doubt, `*` another flag, `?` a lost value."""

from railbook.cli.columns import print_columns
from railbook.cli.output import print_text
from railbook.package import Column, Package, Row, flag_mark
from railbook.records import as_text
from railbook.sizing import basis
from railbook.sizing.conditions import ModelSearch

_ENVELOPE = ("height_mm", "width_mm", "length_mm")
_RATINGS = {"dynamic_load_n": "C", basis.FIELD: "C100", "static_load_n": "C0"}
_LEGEND = (
    "C100 is the dynamic rating for 100 km (ISO 14728-1).\n"
    "! marks a value in doubt, * a corrected or inferred one, ? a lost one. `railbook explain` says why."
)


def print_found(package: Package, search: ModelSearch, blocks: list[Row], language: str) -> None:
    """Print a row for each block, with its size, its ratings and every field that the search asked about."""
    columns = _columns(package)
    usual = ("vendor", "model", *_ENVELOPE, *_RATINGS)
    asked = [field for field, _ in search.conditions if field != "series"]
    fields = list(dict.fromkeys([*usual, *asked, "catalogs"]))
    print_columns(
        [
            f"{_RATINGS[field]}\nN" if field in _RATINGS else _header(columns[field], language)
            for field in fields
        ],
        ([_cell(search, block, field) for field in fields] for block in blocks),
        left=[index for index, field in enumerate(fields) if field in columns and not columns[field].unit],
    )
    print_text(f"\n{_LEGEND}", "dim")


def _columns(package: Package) -> dict[str, Column]:
    return {**package.table("series").columns, **package.table("blocks").columns}


def _header(column: Column, language: str) -> str:
    return f"{column.label(language)}\n{column.unit}"


def _cell(search: ModelSearch, block: Row, field: str) -> str:
    text = as_text(search.value(block, field)) or ("?" if search.is_lost(block, field) else "-")
    return text + flag_mark(block, *(basis.SOURCES if field == basis.FIELD else [field]))
