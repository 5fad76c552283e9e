"""Describes the block to be replaced, from a text that names it or from its measurements."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from railbook.errors import InputError
from railbook.lookup.traits import NEEDED, Traits, on_rail, stated_traits, traits_of
from railbook.model_names import canonical
from railbook.order_codes.guide import Lead, OrderedGuide, ResolvedText
from railbook.order_codes.rail_forms import RailHoles
from railbook.package import Package, Row
from railbook.package.other_names import INTERFACE
from railbook.sizing.units import quantity

MEASURABLE = (
    *(*INTERFACE, "length_mm", "thread", "through_hole_mm"),
    *("rail_width_mm", "rail_pitch_mm", "rail_hole_mm"),
)
STATED_BY_RULE = (*NEEDED, "through_hole_mm", "rail_hole_rows_mm", "rail_thread")
THREAD = r"^M?([1-9][0-9]?(?:\.[0-9])?)(?:[X×].*)?$"
TOLERANCE_MM = 0.5
"""How far a caliper reading of a used block may be off."""


class Original(NamedTuple):
    traits: Traits
    block: Row | None = None
    other: Row | None = None
    """Its entry among the other names."""
    tolerance_mm: float = 0
    remark: str = ""
    """How its text was read. For one of the other names, what is known of it and from where."""


def of_block(package: Package, block: Row, rail: RailHoles) -> Original:
    return Original(on_rail(traits_of(package, [block])[0], rail), block)


def of_other_name(row: Row, remark: str = "") -> Original:
    stated = {field: row[field] for field in STATED_BY_RULE if field in row and field not in row["unknown"]}
    return Original(stated_traits(stated), other=row, remark=remark)


def originals_in(package: Package, reading: ResolvedText) -> tuple[list[Original], list[Lead]]:
    """Return the blocks that a text names, and its other leads. Raise an InputError if it names no block."""
    reading = reading.of_blocks()
    found = [original for answer in reading.answers if (original := _of_answer(package, answer))]
    if not found:
        reading.guides()
    return found, [lead for lead in reading.leads() if not lead.other]


def _of_answer(package: Package, answer: OrderedGuide | Lead) -> Original | None:
    if isinstance(answer, Lead):
        return of_other_name(answer.other, answer.note["message"]) if answer.other else None
    for field in ("height_mm", "width_mm"):
        if not answer.block[field]:
            raise InputError(f"{answer.name} cannot be matched: the data package has no {field} for it.")
    return answer.rail and of_block(package, answer.block, answer.rail)._replace(
        remark=" ".join(answer.remarks)
    )


def of_measurements(dimensions: Mapping[str, str | float]) -> Original:
    """Read lengths in mm or with a unit, and a thread such as M5.

    A hole pitch of 0 is a single row of holes. What is left out is unknown.
    """
    values = {field: _measured(field, given) for field, given in dimensions.items()}
    if not {"height_mm", "width_mm"} <= values.keys():
        raise InputError("Name a model or an order code, or give at least the measured height and width.")
    return Original(stated_traits(values), tolerance_mm=TOLERANCE_MM)


def _measured(field: str, given: str | float) -> str | float | None:
    if field not in MEASURABLE:
        raise InputError(f"No dimension '{field}'. Use {', '.join(MEASURABLE)}.")
    if field == "thread":
        if not (thread := re.match(THREAD, canonical(str(given)))):
            raise InputError(f"thread: '{given}' is no metric thread. Write one such as M5.")
        return f"M{thread[1]}"
    try:
        value = quantity(str(given), "mm")
    except InputError as error:
        raise InputError(f"{field}: {error}") from None
    if value < 0 or (value == 0 and not field.startswith("hole_pitch")):
        raise InputError(f"{field}: must be more than 0.")
    return value or None
