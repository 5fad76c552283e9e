"""A load rating suits the block's cross-section. A misread decimal mark or unit is far from doing so."""

from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Condition

TABLE = "blocks"

# In N/mm²: wide enough for any design, and narrow enough for an error of a thousand.
_LEAST, _MOST = 0.2, 300


def _suits(field: str) -> Condition:
    return Condition(
        "suspect",
        (field, "height_mm", "width_mm"),
        lambda load, height, width: (
            (load * height * width == 0)
            | ((_LEAST * height * width <= load) & (load <= _MOST * height * width))
        ),
        lambda row: (
            f"{amount(row, field)} does not suit a cross-section of "
            f"{row['height_mm'] * row['width_mm']:g} mm². Check its unit and decimal mark."
        ),
        blames=(field,),
    )


CONDITIONS = [_suits("dynamic_load_n"), _suits("static_load_n")]
