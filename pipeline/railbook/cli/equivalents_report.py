"""Prints a block's replacements. `!` marks a value in doubt, and `*` a corrected or inferred one."""

from collections.abc import Iterator

from railbook.cli.columns import print_columns
from railbook.cli.output import printable
from railbook.lookup.equivalents import Equivalent, Replacements, flagged_among_compared
from railbook.lookup.traits import MOMENTS, RADIAL
from railbook.lookup.verdicts import change, rail_sentence, sentence, tally, texts, word
from railbook.order_codes.names import catalog_labels
from railbook.order_codes.texts import CodeWords
from railbook.package import Column, Package, flag_mark
from railbook.package.other_names import INTERFACE
from railbook.records import Value, as_text
from railbook.sizing import basis
from railbook.sizing.texts import figure, label

_RATINGS = {basis.FIELD: "C100", "static_load_n": "C0"}
_SHOWN_ELSEWHERE = (
    "length_mm",
    *RADIAL,
    *MOMENTS,
    "rail_height_mm",
    "rail_counterbore_depth_mm",
    "load_type",
)


def print_equivalents(package: Package, result: Replacements, language: str) -> None:
    """Print the block to be replaced, the table of its replacements, and their notices and sources."""
    columns = {**package.table("series").columns, **package.table("blocks").columns}
    _print_original(package, result, columns, language)
    print()
    if result.found:
        print(tally([one["fit"] for one in result.found], language), end="\n\n")
        _print_table(result, columns, language)
    else:
        print(sentence("none", language))
    if result.left_out:
        print(sentence("left_out", language, count=result.left_out), "(--all)")
    block = result.original.block
    notices = [
        *(package.notices(block, language) if block else []),
        *(text for one in result.found for text in one["notices"]),
    ]
    editions = [
        *(catalog_labels(package, block, language) if block else []),
        *(text for one in result.found for text in one["editions"]),
    ]
    closing = [sentence("together", language)] * bool(result.found)
    sources = [CodeWords(language).label("source", known=list(dict.fromkeys(editions)))] * bool(editions)
    for text in dict.fromkeys([*notices, *closing, *sources]):
        print(printable(f"\n{text}"))


def _print_original(
    package: Package, result: Replacements, columns: dict[str, Column], language: str
) -> None:
    """Print the mounting dimensions, ratings and flags of the block to be replaced."""
    (values, unknown), block, other, _, remark = result.original
    row = block or other
    print(printable(f"{row['vendor']} {row['model']}" if row else word("measured", language)))
    lines = [
        (
            _RATINGS.get(field) or columns[field].label(language),
            word("unknown_value", language) if field in unknown else _cell(values[field]),
            "" if values[field] is None else "N" if field in RADIAL else "mm",
        )
        for field in (*INTERFACE, "length_mm", *RADIAL)
        if field in values
    ]
    if summary := result.original_on_axis:
        lines += [
            (label("life", language), _figure(summary["life_km"]), "km"),
            (label("static_safety", language), _figure(summary["static_safety"]), ""),
        ]
    print_columns(["", "", ""], lines, left=(0, 2))
    for text in filter(None, [remark, rail_sentence(result.original.traits, language)]):
        print(printable(text))
    if block:
        reasons = package.flag_reasons("blocks", block)
        for field in flagged_among_compared(block):
            print(printable(f"{flag_mark(block, field)} {field}: {reasons[field]}"))


def _print_table(result: Replacements, columns: dict[str, Column], language: str) -> None:
    """Print a row for each replacement, and below the table the checks and how the models differ."""
    found = result.found
    table: dict[str, list[str]] = {
        label("vendor", language): [one["vendor"] for one in found],
        label("model", language): [one["model"] + _mark(one, *INTERFACE) for one in found],
        f"{columns['length_mm'].label(language)}\nmm": [
            _known(one["length_mm"]) + _mark(one, "length_mm") for one in found
        ],
        "C100\nN": [
            _rating(one["dynamic_load_100km_n"], one["dynamic_ratio"], _mark(one, *basis.SOURCES))
            for one in found
        ],
        "C0\nN": [
            _rating(one["static_load_n"], one["static_ratio"], _mark(one, "static_load_n")) for one in found
        ],
    }
    if result.original.block:
        for group, fields in texts()["groups"].items():
            table[word(group, language)] = [_weakest(one, fields) + _mark(one, *fields) for one in found]
    if any(one["static_safety"] is not None for one in found):
        table[f"{label('life', language)}\nkm"] = [_figure(one["life_km"]) for one in found]
        table[label("static_safety", language)] = [_figure(one["static_safety"]) for one in found]
    verdicts = [one["verdict"] for one in found]
    print_columns(
        [*table, word("verdict", language)],
        zip(*table.values(), verdicts, strict=True),
        left=(0, 1, len(table)),
    )
    print(sentence("ratings", language))
    if result.original.block:
        print(sentence("legend", language))
    print()
    _print_checks(found, language)
    differing: dict[str, list[str]] = {}
    for one in found:
        for difference in _differences(one, columns, language):
            differing.setdefault(difference, []).append(one["model"])
    if differing:
        print(f"\n{label('differences', language)}")
        lines = [(f"  {difference}", " ".join(models)) for difference, models in differing.items()]
        print_columns(["", ""], lines, left=(0, 1))


def _print_checks(found: list[Equivalent], language: str) -> None:
    words, titles = CodeWords(language), texts()["checks"]
    print_columns(
        [label("model", language), *map(words.of, titles.values())],
        (
            [one["model"], *(words.of(texts()["outcomes"][one["checks"][name]]) for name in titles)]
            for one in found
        ),
        left=range(len(titles) + 1),
    )


def _differences(found: Equivalent, columns: dict[str, Column], language: str) -> Iterator[str]:
    for field, pair in found["differences"].items():
        if field not in _SHOWN_ELSEWHERE:
            name = label(field, language) if field == "stainless" else columns[field].label(language)
            yield f"{name}: {_cell(pair['original'])} → {_cell(pair['replacement'])}{_mark(found, field)}"


def _mark(found: Equivalent, *fields: str) -> str:
    return flag_mark(dict(found), *fields)


def _cell(value: Value) -> str:
    return as_text(value) or "-"


def _known(value: Value) -> str:
    return as_text(value) or "?"


def _figure(value: float | None) -> str:
    return "?" if value is None else figure(value, 3)


def _rating(value: float | None, ratio: float | None, mark: str) -> str:
    return _known(value) + mark + (f" {change(ratio):>5}" if ratio else "")


def _weakest(found: Equivalent, fields: list[str]) -> str:
    ratios = [ratio for field in fields if (ratio := found["ratios"][field])]
    return change(min(ratios)) if ratios else "?"
