"""Tests K = rating / moment, direction by direction, and tells which side is at fault where that fails."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from railbook.validate.verdicts import Dataset, Row

FACTORS = "moment_factors"
# The vendor works from unrounded ratings, which moves K by up to this much beyond the printed digits.
TOLERANCE = 0.02
_SAME_ERROR = 0.3
_BLOCK_RULE = "moment-fits-factor"
_REVERSE = ("reverse_static_ratio", "reverse_dynamic_ratio")
_LATERAL = ("lateral_static_ratio", "lateral_push_static_ratio")
# Each factor's moment, and the ratios that can scale the rating to its direction.
RELATIONS = {
    "pitch_radial_per_mm": ("moment_pitch_n_m", ()),
    "pitch_reverse_per_mm": ("moment_pitch_n_m", _REVERSE),
    "pitch_radial_double_per_mm": ("moment_pitch_double_n_m", ()),
    "pitch_reverse_double_per_mm": ("moment_pitch_double_n_m", _REVERSE),
    "yaw_per_mm": ("moment_yaw_n_m", _LATERAL),
    "yaw_double_per_mm": ("moment_yaw_double_n_m", _LATERAL),
    "roll_radial_per_mm": ("moment_roll_n_m", ()),
    "roll_reverse_per_mm": ("moment_roll_n_m", _REVERSE),
}


class Relation(NamedTuple):
    factor: str
    moment: str
    rating: float
    """The radial static rating that the factor and the moment imply."""


class Mismatch(NamedTuple):
    factor: str
    detail: str
    blames_factor: bool
    blames_in_block: str
    """A field of the block, or empty."""


def relations(factors: Row, block: Row, data: Dataset) -> list[Relation]:
    """Work out the static rating that each of a block's moment factors implies, given its moment."""
    ratios = data.get("load_directions", block["vendor"], block["series"], block["size"]) or {}
    series = data.get("series", block["vendor"], block["series"]) or {}
    # The moments of a guide that is used as a pair are those of both rails.
    rails = 2 if series.get("load_type") == "pair" else 1
    printed = block[rating_field(block)] or 0
    found = []
    for factor, (moment, scales) in RELATIONS.items():
        if factors[factor] and block[moment]:
            load = factors[factor] * block[moment] * 1000 / rails
            implied = [load / ratios[scale] for scale in scales if ratios.get(scale)] if scales else [load]
            if implied:
                nearest = (
                    min(implied, key=lambda one: abs(one - printed))
                    if printed and implied[1:]
                    else implied[0]
                )
                found.append(Relation(factor, moment, nearest))
    return found


def rating_field(block: Row) -> str:
    return "permissible_load_n" if block["permissible_load_n"] else "static_load_n"


def doubles_out_of_order(factors: Row) -> list[str]:
    """List the factors for two blocks that are not below the factor for one, though two share a moment."""
    return [
        double
        for double in RELATIONS
        if "double" in double
        and (factors[double] or 0) >= (factors[double.replace("_double", "")] or math.inf)
    ]


def mismatches(factors: Row, block: Row, data: Dataset) -> Iterator[Mismatch]:
    """Yield each factor that does not fit the block's moment and rating, and say which value is to blame.

    The first case that applies decides:

    - Three or more moments imply one rating, but not the printed one: the rating.
    - A factor for two blocks is too large, the moment is confirmed, or another size is off alike: the factor.
    - Another rule has flagged the moment or the rating: that value.
    - The factor is confirmed: the moment.
    - Otherwise both the factor and the moment.
    """
    field = rating_field(block)
    if not block[field]:
        return
    own = relations(factors, block, data)
    failed = [one for one in own if not _holds(one, factors, block, data)]
    rating_is_off = len({one.moment for one in failed}) > 2 and len(failed) == len(own) and _alike(failed)
    for one in failed:
        detail = (
            f"{one.factor} {factors[one.factor]:g} times {one.moment} {block[one.moment]:g} implies a rating"
            f" of {one.rating:.0f} N, but {field} is {block[field]:g}."
        )
        flagged = [name for name in (one.moment, field) if _doubted_otherwise(block, name, data)]
        if rating_is_off:
            yield Mismatch(one.factor, detail, False, field)
        elif (
            doubles_out_of_order(factors)
            or _moment_is_confirmed(one, own, failed, block, data)
            or _is_systematic(one, block, data)
        ):
            yield Mismatch(one.factor, detail, True, "")
        else:
            confirmed = bool(flagged) or _factor_is_confirmed(one, failed, factors, block, data)
            yield Mismatch(one.factor, detail, not confirmed, (*flagged, one.moment)[0])


def _holds(one: Relation, factors: Row, block: Row, data: Dataset) -> bool:
    field = rating_field(block)
    error = abs(one.rating / block[field] - 1)
    cells = (FACTORS, factors, one.factor), ("blocks", block, one.moment), ("blocks", block, field)
    return bool(
        error <= TOLERANCE
        or error <= TOLERANCE + sum(data.step(table, row, name) / row[name] / 2 for table, row, name in cells)
    )


def _alike(found: list[Relation]) -> bool:
    return max(one.rating for one in found) <= min(one.rating for one in found) * (1 + 2 * TOLERANCE)


def _doubted_otherwise(block: Row, field: str, data: Dataset) -> bool:
    if field not in block["flagged_fields"].split():
        return False
    cell = data.address("blocks", block, field)
    return any(found.flags and found[2:5] == cell and found.rule != _BLOCK_RULE for found in data.findings)


def _is_systematic(one: Relation, block: Row, data: Dataset) -> bool:
    """Tell whether another size is off by as much.

    The vendor's factors then follow another method, and the moment is sound.
    """
    error = one.rating / block[rating_field(block)] - 1
    for other in data.where("blocks", vendor=block["vendor"], series=block["series"]):
        theirs, rating = data.get(FACTORS, other["vendor"], other["model"]), other[rating_field(other)]
        if theirs and rating and other["size"] != block["size"]:
            for same in relations(theirs, other, data):
                if same.factor == one.factor and abs(same.rating / rating - 1 - error) < _SAME_ERROR * abs(
                    error
                ):
                    return True
    return False


def _places(table: str, row: Row, field: str, data: Dataset) -> set[tuple[str, str]]:
    return {(seen.catalog, seen.place) for seen in data.printed(data.address(table, row, field))}


def _moment_is_confirmed(
    one: Relation, own: list[Relation], failed: list[Relation], block: Row, data: Dataset
) -> bool:
    """Tell whether another factor fits the moment, or a block of that rating prints it elsewhere."""
    if any(other.moment == one.moment and other not in failed for other in own):
        return True
    if _doubted_otherwise(block, one.moment, data):
        return False
    places = {
        place
        for other in data.where("blocks", vendor=block["vendor"], rail=block["rail"])
        for moment in {moment for moment, _ in RELATIONS.values()}
        if other[moment] == block[one.moment] and other["static_load_n"] == block["static_load_n"]
        for place in _places("blocks", other, moment, data)
    }
    return len(places) > 1


def _factor_is_confirmed(
    one: Relation, failed: list[Relation], factors: Row, block: Row, data: Dataset
) -> bool:
    """Tell whether the other direction's factor says the same, or this value fits another block's moment."""
    twins = [other for other in failed if other.moment == one.moment]
    if _alike(twins) and len({factors[twin.factor] for twin in twins}) > 1:
        return True
    for sibling in data.where("blocks", vendor=block["vendor"], rail=block["rail"]):
        theirs = data.get(FACTORS, sibling["vendor"], sibling["model"])
        if theirs and sibling[rating_field(sibling)]:
            for other in relations(theirs, sibling, data):
                if theirs[other.factor] == factors[one.factor] and _holds(other, theirs, sibling, data):
                    return True
    return False
