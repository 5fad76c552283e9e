"""The length in which a rail is ordered, and the pieces that it is made of."""

import math

from railbook.order_codes.order import Order, rounded

_ROUND_TO_MM = 10
"""For a rail with neither a standard end distance nor a standard length that will do."""


def ordered_length(order: Order, needed: float) -> float:
    """The next length with the standard distance at both ends. `order` is a trial of the same guide."""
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


def piece_lengths(order: Order) -> list[float]:
    """As few pieces as can be, of about one length, each joint midway between two holes."""
    rail = order.result["rails"][0]
    length, most, holes = rail["length_mm"], rail["max_length_mm"], rail["hole_count"]
    count = math.ceil(rounded(length / most)) if most else 1
    while True:
        if holes and count <= holes:
            first, pitch = rail["end_distance_mm"], rail["pitch_mm"]
            cuts = [first + (index * holes // count - 0.5) * pitch for index in range(1, count)]
        else:
            cuts = [index * length / count for index in range(1, count)]
        pieces = [rounded(end - start) for start, end in zip([0, *cuts], [*cuts, length], strict=True)]
        if not most or max(pieces) <= most:
            return pieces
        count += 1
