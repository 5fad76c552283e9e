"""Chooses the socket-head screws for a guide's holes, and finds their tightening torques."""

import math
import re

from railbook.order_codes.names import rows_of
from railbook.package import Package, Row
from railbook.records import as_text

HEADS_MM: dict[float, float] = {
    1.4: 2.6, 1.6: 3, 2: 3.8, 2.3: 4, 2.6: 4.5, 3: 5.5, 4: 7, 5: 8.5, 6: 10, 8: 13, 10: 16, 12: 18,
    14: 21, 16: 24, 20: 30, 22: 33, 24: 36, 30: 45, 36: 54,
}  # fmt: skip
"""The head's diameter by thread size, after ISO 4762 and JIS B 1176."""
SHORT_LENGTHS_MM = (3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65)
MATERIALS = ("steel", "cast-iron", "aluminium")
LEAST_CLEARANCE = 1.049
"""A hole over its screw. In the fine series of ISO 273, M10 passes 10.5 mm."""


def bolt_through(hole_mm: float | None, counterbore_mm: float | None = None) -> str | None:
    """Return the largest screw, such as `M6`, that fits the hole and its counterbore, or None."""
    passing = [size for size in HEADS_MM if hole_mm and size * LEAST_CLEARANCE <= hole_mm]
    # The counterbores of miniature rails are for screws with a small head.
    fitting = [size for size in passing if size <= 2 or HEADS_MM[size] < (counterbore_mm or 1000)]
    return f"M{as_text(max(fitting))}" if fitting else None


def bolt_length_mm(thread: str, grip_mm: float) -> int:
    """Return the shortest standard screw that passes `grip_mm` and reaches 1.5 diameters into the base."""
    least = grip_mm + 1.5 * float(thread.removeprefix("M"))
    return next((length for length in SHORT_LENGTHS_MM if length >= least - 1e-9), math.ceil(least / 10) * 10)


def stated_hole_count(package: Package, block: Row) -> tuple[int | None, str | None]:
    """Return how many holes a block is said to have, with the source if that is not the block's own table."""
    if block.get("hole_count"):
        return int(block["hole_count"]), None
    for entry in reversed(package.vendor_profile(block["vendor"]).get("drawings", {}).get("drawing", [])):
        if "hole_count" in entry and re.match(entry["models"], block["model"]):
            return entry["hole_count"], entry["source"]
    return None, None


def block_hole_count(package: Package, block: Row) -> int | None:
    """Count a block's holes as stated, or else from its pitches. None if the pitches do not tell."""
    if stated := stated_hole_count(package, block)[0]:
        return stated
    pitches = ("hole_pitch_across_mm", "hole_pitch_along_mm")
    is_lost = any(package.empty_reason("blocks", block, field) == "lost" for field in pitches)
    if is_lost or rows_of(
        package, "series", vendor=block["vendor"], series=block["series"], load_type="pair"
    ):
        return None
    return 2 * sum(bool(block[field]) for field in (*pitches, "hole_pitch_centre_mm")) or None


def torque_rows(package: Package, vendor: str, thread: str | None) -> list[Row]:
    """Return one row of `bolt_torques` for each material that the screw may go into."""
    return rows_of(package, "bolt_torques", vendor=vendor, screw="socket-head", thread=thread)
