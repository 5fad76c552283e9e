"""No guide is larger, smaller, stronger or heavier than certain limits, whatever its other figures say."""

from railbook.normalize.plausibility import LIMITS
from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Condition

TABLE = "blocks"


def _within(field: str, least: float, most: float) -> Condition:
    return Condition(
        # No calculation of life rests on a mass, so a wrong one is only flagged.
        "suspect" if "_mass_" in field else "impossible",
        (field,),
        # A zero is another rule's matter.
        lambda value: (value == 0) | ((least <= value) & (value <= most)),
        lambda row: f"No guide has {amount(row, field)} here. Check its unit and decimal mark.",
    )


CONDITIONS = [_within(field, *limits) for field, limits in LIMITS.items()]
