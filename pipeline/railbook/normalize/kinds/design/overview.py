"""Reads the overview of block types: ratings on one page, and unlabelled heights and widths on the next."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from railbook.normalize.kinds.design.terms import RANGE, filled, has_any, record_range
from railbook.normalize.labels import Labels, labels_of, report_missed
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.numbers import is_dash, parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "overview_ranges"
_TYPE = re.compile(r"(?!LM\b)([A-Z]{2,8})((?:[-/,] ?[A-Z][A-Z0-9]*)*)型?")
_RATINGS = (("dynamic_load_min_n", "dynamic_load_max_n"), ("static_load_min_n", "static_load_max_n"))
_ENVELOPE = (("height_min_mm", "height_max_mm"), ("width_min_mm", "width_max_mm"))


class _Type(NamedTuple):
    name: str
    label: Cell
    ratings: list[Cell]


def recognizes(sheet: Sheet) -> bool:
    return _has_ratings(sheet) or (
        has_any(sheet.heading, words_beside(__file__)["uses"]) and "(mm)" in sheet.heading
    )


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    labels, vendor = labels_of(sheet, models), sheet.catalog.vendor
    if not _has_ratings(sheet):
        for one, cells in _envelopes(sheet):
            for fields, cell in zip(_ENVELOPE, cells, strict=False):
                if _models(one.name, labels):
                    record_range(out, _TABLE, (vendor, one.name), fields, cell, "mm")
        return
    unit = _rating_unit(sheet)
    for one in _types(sheet):
        if not (covered := _models(one.name, labels)):
            report_missed(out, _TABLE, one.label, [one.name])
            continue
        key = (vendor, one.name)
        out.value(_TABLE, key, "series", one.label, covered[0].series)
        out.value(_TABLE, key, "models", one.label, " ".join(model.name for model in covered))
        for fields, cell in zip(_RATINGS, one.ratings, strict=False):
            # Where a guide has straight and curved track, the first range is that of the straight.
            first = RANGE.search(cell.text)
            record_range(out, _TABLE, key, fields, cell._replace(text=first[0]) if first else cell, unit)


def _has_ratings(sheet: Sheet) -> bool:
    return has_any(sheet.heading, words_beside(__file__)["ratings"])


def _rating_unit(sheet: Sheet) -> str:
    if found := re.search(r"\((k?N|kgf)\)", sheet.heading):
        return found[1]
    raise UnreadableError("The overview's header gives no unit for the ratings.")


def _is_value(cell: Cell) -> bool:
    return bool(RANGE.fullmatch(cell.text)) or is_dash(cell.text) or parse_number(cell.text) is not None


def _types(sheet: Sheet) -> Iterator[_Type]:
    for cells in map(filled, sheet.rows):
        named = [cell for cell in cells if _TYPE.fullmatch(cell.text)]
        if named and len(cells) > 2 and _is_value(cells[-2]):
            yield _Type(named[-1].text.removesuffix("型").replace(" ", ""), named[-1], cells[-2:])


def _envelopes(sheet: Sheet) -> list[tuple[_Type, list[Cell]]]:
    if not sheet.previous or not _has_ratings(sheet.previous):
        raise UnreadableError("No overview of block types stands before it.")
    _rating_unit(sheet.previous)
    types = list(_types(sheet.previous))
    rows = [
        cells[:2] for cells in map(filled, sheet.rows) if len(cells) > 1 and all(map(_is_value, cells[:2]))
    ]
    if len(rows) != len(types):
        raise UnreadableError(
            f"Its {len(rows)} rows have no labels, and the facing page lists {len(types)} block types."
        )
    return list(zip(types, rows, strict=True))


def _models(name: str, labels: Labels) -> list[Model]:
    """Return the models of a block type such as `SCR`, `SR-M1W`, `SRG-A,C` or `HR,HR-T`.

    A type includes its stainless and redesigned versions.
    """
    letters, *suffixes = re.split("[-/,]", name)
    whole = labels.scope(name) if not suffixes or letters in suffixes else ()
    pattern = re.compile(f"(?:{labels.words.redesign})?(?:{'|'.join(suffixes)})(?:{labels.words.stainless})?")
    found = [model for model in labels.with_letters(letters) if pattern.fullmatch(model.suffix)]
    return list(whole) or found or list(labels.scope(name))
