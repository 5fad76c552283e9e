"""Reads ratings by direction, and the factors X and Y of the equivalent load, by series and size."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from railbook.normalize.kinds.design.terms import filled, has_any, meaning
from railbook.normalize.labels import Labels, labels_of, report_missed
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Inferred, Key

_TABLE = "load_directions"
_RATIOS = ("reverse_dynamic_ratio", "reverse_static_ratio", "lateral_dynamic_ratio", "lateral_static_ratio")
_FACTORS = ("radial_x", "radial_y", "reverse_x", "reverse_y")
_SERIES = re.compile(r"[A-Z]{2,8}(?:-[A-Z0-9]+)?")
_RATIO = re.compile(r"(?:\(([^()]+)\))?([0-9.]*)C[0o]?(?![0-9.])\*?")


class _DirectionRow(NamedTuple):
    load_type: Cell | None
    models: list[Model]
    values: list[Cell]
    doubt: str


def recognizes(sheet: Sheet) -> bool:
    return _has_ratings(sheet) or has_any(sheet.heading, words_beside(__file__)["factors"])


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    load_types = words_beside(__file__)["load_types"]
    for row in _rows(sheet, labels_of(sheet, models), out):
        for key in dict.fromkeys((model.vendor, model.series, model.size) for model in row.models):
            if row.load_type:
                out.value(_TABLE, key, "load_type", row.load_type, meaning(row.load_type.text, load_types))
            for field, cell in zip(_RATIOS if _has_ratings(sheet) else _FACTORS, row.values, strict=True):
                if field in _RATIOS:
                    _ratio(out, key, field, cell, row.doubt)
                else:
                    out.number(_TABLE, key, field, cell, "", doubt=row.doubt)


def _has_ratings(sheet: Sheet) -> bool:
    symbols = sheet.catalog.profile.tables.headings.directions.values()
    return bool(symbols) and all(re.search(rf"(?:{symbol})(?:\||$)", sheet.heading) for symbol in symbols)


def _rows(sheet: Sheet, labels: Labels, out: Reading) -> Iterator[_DirectionRow]:
    """Yield each row with its load type, its four values, and the models that its series and sizes name."""
    load_type, above = None, ""
    for cells in map(filled, sheet.rows):
        start = next((index for index, cell in enumerate(cells[:2]) if _SERIES.fullmatch(cell.text)), None)
        if start is None:
            continue
        if start and meaning(cells[0].text, words_beside(__file__)["load_types"]):
            load_type = cells[0]
        name, *rest = cells[start:]
        if len(rest) not in (len(_FACTORS), len(_FACTORS) + 1):
            raise UnreadableError(f"The row of {name.text} does not have four values.")
        series, doubt, covered = name.text, "", list(labels.scope(name.text))
        if len(rest) > len(_FACTORS):
            sizes = rest.pop(0)
            cover, as_above = (labels.cover(sizes.text, labels.scope(text)) for text in (series, above))
            if cover.missed and not as_above.missed:
                doubt = Inferred(
                    f"the row says {series}, which lacks these sizes; they continue those of {above}"
                )
                series, cover = above, as_above
            report_missed(out, _TABLE, sizes, cover.missed, series)
            covered = list(cover.fit)
            out.use(sizes)
        elif not covered:
            report_missed(out, _TABLE, name, [series])
        above = series
        yield _DirectionRow(load_type, covered, rest, doubt)


def _ratio(out: Reading, key: Key, field: str, cell: Cell, doubt: str) -> None:
    """Record a cell such as `C0` or `0.53C` as a ratio. It may have one each for pulling and for pushing."""
    text = cell.text.replace(" ", "").replace("\n", "")
    if _RATIO.sub("", text):
        out.unread(_TABLE, key, field, cell, "is not a multiple of a rating")
        return
    for side, factor in _RATIO.findall(text):
        pushes = has_any(side, words_beside(__file__)["push"])
        name = field.replace("lateral_", "lateral_push_") if pushes else field
        out.number(_TABLE, key, name, cell, "", factor or "1.00", doubt=doubt)
