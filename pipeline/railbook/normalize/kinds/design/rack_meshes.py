"""Reads where a pinion's axis lies over a rail with a rack.

Rows are told apart by the pitch circle: the pinions' names stand on other lines than their merged cells.
"""

from railbook.normalize.kinds.design.terms import filled
from railbook.normalize.labels import labels_of, rails_of
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet

_TABLE = "rack_meshes"


def recognizes(sheet: Sheet) -> bool:
    return "Rh+B/2" in sheet.heading


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    rails: list[str] = []
    pitch_line: Cell | None = None
    for cells in filter(None, map(filled, sheet.rows[1:])):
        figures = [cell for cell in cells if parse_number(cell.text) is not None]
        if named := labels_of(sheet, models).models(cells[0].text):
            rails, pitch_line = rails_of(named), figures.pop(0) if figures else None
        if not figures:
            continue
        if len(figures) != 2 or not pitch_line:
            raise UnreadableError(f"The row '{cells[0].text}' lacks its rail, pitch circle or height.")
        circle, axis = figures
        height, diameter, total = (float(parse_number(cell.text) or 0) for cell in (pitch_line, circle, axis))
        fits = abs(height + diameter / 2 - total) < 0.1
        doubt = "" if fits else "the row's figures do not add up to Rh + B/2"
        for rail in rails:
            key = (sheet.catalog.vendor, rail, diameter)
            out.use(circle)
            out.number(_TABLE, key, "pitch_line_mm", pitch_line, "mm", doubt=doubt)
            out.number(_TABLE, key, "pinion_axis_mm", axis, "mm", doubt=doubt)
