"""Reads shoulder heights and corner radii of the mounting faces."""

from railbook.normalize.kinds.rails.headers import (
    columns_of,
    distinct,
    extended,
    header_and_body,
    meaning,
    says,
    under,
)
from railbook.normalize.kinds.rails.subjects import rail_rows
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_WORDS = words_beside(__file__)


def recognizes(sheet: Sheet) -> bool:
    return says(_WORDS["heading"], sheet.heading)


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    header, body = header_and_body(sheet)
    columns = distinct(
        columns_of(header, extended(_WORDS["columns"], sheet.catalog.profile.tables.headings.shoulders))
    )
    radii = [f"{side}_radius_mm" for side in ("rail", "block") if f"{side}_shoulder_mm" in columns.values()]
    accessory = meaning(_WORDS["accessories"], sheet.captions[-2:])
    for subjects, row, shift in rail_rows(body, models, out, "shoulders", accessory):
        for name, cell in under(columns, row, shift):
            for field in radii if name == "radius" else [name]:
                for subject in subjects:
                    out.number("shoulders", tuple(subject), field, cell, sheet.unit or "mm")
