"""A load rating suits the block's cross-section. A misread decimal mark or unit is far from doing so."""

from railbook.normalize.plausibility import published_bands
from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Condition

TABLE = "blocks"


def _suits(field: str, least: float, most: float) -> Condition:
    return Condition(
        "suspect",
        (field, "height_mm", "width_mm"),
        lambda load, height, width: (
            (load * height * width == 0)
            | ((least * height * width <= load) & (load <= most * height * width))
        ),
        lambda row: (
            f"{amount(row, field)} does not suit a cross-section of "
            f"{row['height_mm'] * row['width_mm']:g} mm². Check its unit and decimal mark."
        ),
        blames=(field,),
    )


CONDITIONS = [_suits(each.field, *band) for each, band in published_bands("_n", "_mm", "_mm")]
