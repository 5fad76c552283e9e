"""Reads moment equivalent factors K, by model."""

import re

from railbook.normalize.kinds.design.terms import filled, has_any
from railbook.normalize.label_rows import LabelledRow, labelled_rows
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.records import Inferred

_TABLE = "moment_factors"
_MOVED = Inferred("The table has no row for this block type. It takes the row of a like one.")


def recognizes(sheet: Sheet) -> bool:
    return has_any(sheet.heading, words_beside(__file__)["heading"]) and bool(_header(sheet))


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    fields = _fields(sheet)
    rows = labelled_rows(sheet.rows, models, out, _TABLE)
    for row, covered in zip(rows, _covered(rows, sheet), strict=True):
        if len(row.values) < len(fields) or filled(row.values[len(fields) :]):
            raise UnreadableError(f"The row '{row.label.text}' does not have {len(fields)} columns.")
        cells = dict(zip(fields, row.values, strict=False))
        for field, cell in cells.items():
            # One cell spans both directions where their factors are equal.
            cell = cell if cell.text else cells.get(_other_direction(field), cell)
            for model in covered:
                doubt = "" if model in row.models else _MOVED
                out.number(_TABLE, (model.vendor, model.name), field, cell, "1/mm", doubt=doubt)


def _header(sheet: Sheet) -> list[str]:
    """Return the factors' symbols from the first row that has several, misread ones included."""
    symbols = "|".join(sheet.catalog.profile.tables.headings.moment_factors.values()) or "(?!)"
    for row in sheet.rows[:3]:
        texts = [cell.text.replace(" ", "") for cell in filled(row)]
        known = [index for index, text in enumerate(texts) if re.fullmatch(symbols, text)]
        if len(known) > 1:
            return [text for text in texts if text[0] == texts[known[0]][0]]
    return []


def _fields(sheet: Sheet) -> list[str]:
    symbols, texts = sheet.catalog.profile.tables.headings.moment_factors, _header(sheet)
    fields = [field for text in texts for field, pattern in symbols.items() if re.fullmatch(pattern, text)]
    if len(set(fields)) != len(texts):
        raise UnreadableError(f"The symbols {', '.join(texts)} are not all known and different.")
    return fields


def _other_direction(field: str) -> str:
    return field.replace("radial", "reverse") if "radial" in field else field.replace("reverse", "radial")


def _covered(rows: list[LabelledRow], sheet: Sheet) -> list[list[Model]]:
    """List the models that each row's factors are for.

    `rated_like` moves a block type to the row of another: HSR's HA is long without an L.
    """
    like = sheet.catalog.profile.tables.labels.rated_like | sheet.hint.get("rated_like", {})
    homes = {(model.rail, model.suffix): index for index, row in enumerate(rows) for model in row.models}
    covered: list[list[Model]] = [[] for _ in rows]
    for index, row in enumerate(rows):
        for model in row.models:
            is_named = model.suffix in re.findall("[A-Z]+", row.label.text)
            covered[
                index if is_named else homes.get((model.rail, str(like.get(model.suffix))), index)
            ].append(model)
    return covered
