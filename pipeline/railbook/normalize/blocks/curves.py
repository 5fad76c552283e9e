"""Records the columns of a block table that describe curved rails, which have a row for each radius."""

from itertools import pairwise

from railbook import registry
from railbook.normalize.blocks.join import ModelRow
from railbook.normalize.blocks.rows import RowValues
from railbook.normalize.numbers import parse_number

_TABLE = "curved_rails"
_ANGLES = ("arc_deg", "end_angle_deg", "hole_angle_deg")


def without_curves(lines: list[ModelRow]) -> list[ModelRow]:
    """Record the curved rails in these rows, and return what is left for the blocks."""
    if not any("radius_mm" in line.row for line in lines):
        return lines
    fields = registry.tables()[_TABLE].fields
    rest = []
    for models, row in lines:
        curve = _with_angles_in_place({field: printed for field, printed in row.items() if field in fields})
        rest.append(
            ModelRow(models, {field: printed for field, printed in row.items() if field not in fields})
        )
        radius = curve.pop("radius_mm", None)
        number = parse_number(radius.texts[0]) if radius else None
        if radius and number:
            radius.reading.use(radius.cell)
            for model in (model for line in models for model in line):
                for field, printed in curve.items():
                    key = (model.vendor, model.name, float(number))
                    reading, cell, _, unit, note, doubt, _, assumed, _ = printed
                    reading.number(_TABLE, key, field, cell, unit, None, note, doubt, unit_assumed=assumed)
    return rest


def _with_angles_in_place(curve: RowValues) -> RowValues:
    """Move the two hole angles one column right, where the merged centre angle was dropped."""
    if [angle in curve for angle in _ANGLES] != [True, True, False]:
        return curve
    moved = {to: curve[at]._replace(note="Shifted back by a column.") for at, to in pairwise(_ANGLES)}
    return {field: printed for field, printed in curve.items() if field not in _ANGLES} | moved
