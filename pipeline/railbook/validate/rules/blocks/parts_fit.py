"""A part is no larger than what holds it."""

from railbook.normalize.plausibility import INSIDE, PROPORTIONS
from railbook.validate.rules.blocks.relatives import amount
from railbook.validate.verdicts import Condition

TABLE = "blocks"


def _fits(part: str, whole: str) -> Condition:
    return Condition(
        "impossible",
        (part, whole),
        lambda inner, outer: (inner <= outer) | (outer == 0),
        lambda row: f"{part} ({amount(row, part)}) exceeds {whole} ({amount(row, whole)}).",
    )


CONDITIONS = [_fits(each.field, *each.per) for each in PROPORTIONS if each.published == INSIDE]
