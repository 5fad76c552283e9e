"""Checks an accessory's code: what the part fits, and whether a cover is made in its lengths."""

from railbook.order_codes.order import Order, rounded


def check_accessory(order: Order) -> None:
    """Note the rails that an accessory fits, and check the closed and extended lengths of a cover."""
    name = order.result["model"] = order.row["part"]
    fitting = [order.row] if "rail" in order.row else order.rows("rail_accessories", part=name)
    if rails := [row["rail"] for row in fitting]:
        order.note("fits", known=rails)
    if not order.symbol("cover"):
        return
    closed, extended = order.numbers("cover")
    if order.row["kind"] not in ("bellows", "telescopic_cover"):
        order.warn("not_a_cover", name=name)
        return
    if closed >= extended:
        order.warn("cover_reversed")
        return
    order.result["cover_stroke_mm"] = rounded(extended - closed)
    ratio = order.use("accessories", order.row, "extension_ratio")
    # The catalog's own worked example is 2% over, since it counts whole folds.
    if ratio and extended > closed * ratio * 1.05:
        order.warn("cover_overstretched", name=name, most=ratio)
    listed = [
        f"{row['closed_length_mm']:g}/{row['extended_length_mm']:g}"
        for row in order.rows("cover_strokes", part=name)
        if row["extended_length_mm"]
    ]
    if listed and order.symbol("cover")[1:] not in listed:
        order.warn("cover_not_listed", name=name, known=listed)
