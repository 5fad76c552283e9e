"""The block to be replaced, from its model, an order code, another brand's name or measurements."""

from collections.abc import Mapping
from typing import NamedTuple

from railbook.errors import InputError
from railbook.lookup.traits import Traits, traits_of, traits_of_name
from railbook.model_names import canonical
from railbook.order_codes.texts import CodeError
from railbook.package import Package, Row
from railbook.package.other_names import INTERFACE
from railbook.sizing.units import quantity

MEASURABLE = (*INTERFACE, "length_mm", "rail_width_mm", "rail_pitch_mm")
TOLERANCE_MM = 0.5
"""How far a caliper reading of a used block may be off."""


class Original(NamedTuple):
    traits: Traits
    block: Row | None = None
    other: Row | None = None
    """Its entry among the other names."""
    tolerance_mm: float = 0


def of_block(package: Package, block: Row) -> Original:
    return Original(traits_of(package, [block])[0], block)


def of_other_name(row: Row) -> Original:
    return Original(traits_of_name(row), other=row)


def named(package: Package, text: str, vendor: str | None = None) -> Original:
    try:
        original = of_block(package, package.block(text, vendor))
    except InputError as no_model:
        if package.where("blocks", model=canonical(text)):
            raise
        original = _in_code(package, f"{vendor or ''} {text}", no_model)
    for field in ("height_mm", "width_mm"):
        if original.block and field in original.traits.unknown:
            raise InputError(
                f"{original.block['model']} cannot be matched: the data package has no {field} for it."
            )
    return original


def _in_code(package: Package, text: str, no_model: InputError) -> Original:
    from railbook.order_codes.decoding import Decoder

    try:
        code = Decoder(package).decode(text)
    except CodeError as error:
        if error.other:
            return of_other_name(error.other)
        raise no_model if error.note["code"] in ("unknown_model", "empty") else error from None
    if code["kind"] not in ("guide", "block"):
        raise InputError(f"'{text.strip()}' is the code of a rail or an accessory. Name the block.")
    return of_block(package, package.block(code["model"], code["vendor"]))


def of_measurements(dimensions: Mapping[str, str | float]) -> Original:
    """In mm, or with a unit. A hole pitch of 0 is a single row of holes, and an omitted one is unknown."""
    values: dict[str, float | None] = {}
    for field, given in dimensions.items():
        if field not in MEASURABLE:
            raise InputError(f"No dimension '{field}'. Use {', '.join(MEASURABLE)}.")
        try:
            value = quantity(str(given), "mm")
        except InputError as error:
            raise InputError(f"{field}: {error}") from None
        if value < 0 or (value == 0 and not field.startswith("hole_pitch")):
            raise InputError(f"{field}: must be more than 0.")
        values[field] = value or None
    if not {"height_mm", "width_mm"} <= values.keys():
        raise InputError("Name a model or an order code, or give at least the measured height and width.")
    unknown = [field for field in INTERFACE if field not in values]
    return Original(Traits(dict.fromkeys(unknown) | values, unknown), tolerance_mm=TOLERANCE_MM)
