"""Chooses the length in which a rail is ordered."""

import math

from railbook.order_codes.order import Order, rounded

_ROUND_TO_MM = 10
"""For a rail with neither a standard end distance nor a standard length that will do."""


def ordered_length(order: Order, needed: float) -> float:
    """Round a needed length up to one with the standard distance at both ends.

    `order` is a trial of the same guide. The longest single piece wins where it is enough, and saves a joint.
    """
    rail, most = order.rail(), order.result["rails"][0]["max_length_mm"]
    pitch, end = rail.get("pitch_mm"), rail.get("end_distance_mm")
    if pitch and end is not None:
        length = 2 * end + pitch * max(1, math.ceil(rounded((needed - 2 * end) / pitch)))
    else:
        listed = [row["length_mm"] for row in order.rows("standard_lengths", rail=order.row["rail"])]
        length = min(
            (one for one in listed if one >= needed), default=math.ceil(needed / _ROUND_TO_MM) * _ROUND_TO_MM
        )
    # Longer ends are better than a joint.
    return rounded(most if most and needed <= most < length else length)
