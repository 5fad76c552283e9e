"""The lists that `find` and `equivalents` print for people. `!` marks a flagged value."""

from railbook.cli.columns import print_columns
from railbook.cli.output import print_text
from railbook.lookup import basis
from railbook.lookup.conditions import Search
from railbook.lookup.equivalents import REPLACE_TOGETHER, SAME, Equivalent, flagged_among_compared
from railbook.package import Column, Package, Row, flagged_fields
from railbook.records import Value, as_text
from railbook.sizing.texts import label

_ENVELOPE = ("height_mm", "width_mm", "length_mm")
_RATINGS = {"dynamic_load_n": "C", basis.FIELD: "C100", "static_load_n": "C0"}
_LEGEND = "C100 is the dynamic rating for 100 km (ISO 14728-1). ! marks a flagged value: see `railbook show`."
_LEFT_TO_JSON = (
    *("length_mm", basis.FIELD, "static_load_n", "moment_pitch_n_m", "moment_yaw_n_m", "moment_roll_n_m"),
    *("rail_height_mm", "rail_counterbore_depth_mm"),
)


def print_found(package: Package, search: Search, blocks: list[Row], language: str) -> None:
    columns = _columns(package)
    usual = ("vendor", "model", *_ENVELOPE, *_RATINGS)
    asked = [field for field, _ in search.conditions if field != "series"]
    fields = list(dict.fromkeys([*usual, *asked, "catalogs"]))
    print_columns(
        [
            f"{_RATINGS[field]}\nN" if field in _RATINGS else _header(columns[field], language)
            for field in fields
        ],
        (
            [_cell(search.value(block, field), _is_flagged(block, field)) for field in fields]
            for block in blocks
        ),
        left=[index for index, field in enumerate(fields) if field in columns and not columns[field].unit],
    )
    print_text(f"\n{_LEGEND}", "dim")


def print_equivalents(package: Package, block: Row, found: list[Equivalent], language: str) -> None:
    columns = _columns(package)
    print_text(f"{block['vendor']} {block['model']}", "bold")
    own = [(columns[field].label(language), _cell(block[field]), "mm") for field in (*SAME, "length_mm")]
    own += [
        ("C100", _cell(basis.dynamic_load_100km_n(block)), "N"),
        ("C0", _cell(block["static_load_n"]), "N"),
    ]
    print_columns(["", "", ""], own, left=(0, 2))
    reasons = package.flag_reasons("blocks", block)
    for field in flagged_among_compared(block):
        print_text(f"! {field}: {reasons[field]}", "yellow")
    if not found:
        print_text("\nNo other model has this height, width and hole pattern.")
        return
    print_text()
    headers = [label("vendor", language), label("model", language), _header(columns["length_mm"], language)]
    print_columns(
        [*headers, "C100\nN", "", "C0\nN", "", label("differences", language)],
        (_equivalent_row(equivalent, columns, language) for equivalent in found),
        left=(0, 1, 7),
    )
    print_text(f"\n{REPLACE_TOGETHER}", "bold")
    print_text(_LEGEND, "dim")


def _equivalent_row(found: Equivalent, columns: dict[str, Column], language: str) -> list[str]:
    row = dict(found)
    differences = (
        f"{label(field, language) if field == 'stainless' else columns[field].label(language)}: "
        f"{_cell(change['original'])} → "
        f"{_cell(change['replacement'], _is_flagged(row, field))}"
        for field, change in found["differences"].items()
        if field not in _LEFT_TO_JSON
    )
    return [
        found["vendor"],
        found["model"] + "!" * any(_is_flagged(row, field) for field in SAME),
        _cell(found["length_mm"], _is_flagged(row, "length_mm")),
        _cell(found["dynamic_load_100km_n"], _is_flagged(row, basis.FIELD)),
        _percent(found["dynamic_ratio"]),
        _cell(found["static_load_n"], _is_flagged(row, "static_load_n")),
        _percent(found["static_ratio"]),
        "; ".join(differences),
    ]


def _columns(package: Package) -> dict[str, Column]:
    return {**package.table("series").columns, **package.table("blocks").columns}


def _header(column: Column, language: str) -> str:
    return f"{column.label(language)}\n{column.unit}"


def _is_flagged(row: Row, field: str) -> bool:
    return any(name in flagged_fields(row) for name in (basis.SOURCES if field == basis.FIELD else [field]))


def _cell(value: Value, flagged: bool = False) -> str:
    return (as_text(value) or "-") + "!" * flagged


def _percent(ratio: float | None) -> str:
    return "" if ratio is None else f"{ratio - 1:+.0%}"
