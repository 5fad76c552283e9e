"""Finds the model that a code means: a twin's ending and an arc stand apart from the rest of its name."""

from railbook.order_codes.names import twin_slot
from railbook.order_codes.order import Order
from railbook.order_codes.texts import CodeError


def select_model(order: Order) -> None:
    """Set `order.row` to the model that the code's symbols select, such as its stainless twin."""
    if order.numbers("arc"):
        _select_radius(order)
    field = "rail" if order.kind == "rail" else "model"
    for token in order.tokens:
        ending = token.slot.get("twin")
        if not ending or order.row[field].endswith(ending):
            continue
        if twin := order.first("blocks", **{field: order.row[field] + ending}):
            order.row = twin
        elif not (token.role == "stainless_block" and order.row["stainless"]):
            order.warn("no_such_twin", symbol=token.symbol, name=order.row[field])
    slot = twin_slot(order.grammar, order.row)
    if slot and order.row[field] == order.name.text + slot["twin"] and not order.symbol(slot["role"]):
        if slot["role"] == "stainless_block":
            order.note("only_stainless", name=order.row[field])
        else:
            order.note("read_as", typed=order.name.text, symbol=order.row[field])
    order.result |= {"model": order.row[field], "series": order.row["series"], "rail": order.row["rail"]}


def _select_radius(order: Order) -> None:
    radius = order.numbers("arc")[1]
    curves = [row for row in order.rows("curved_rails") if row["model"].startswith(order.name.text + "+")]
    curve = next((row for row in curves if row["radius_mm"] == radius), None)
    if curve is None:
        known = sorted(row["radius_mm"] for row in curves)
        raise CodeError(order.words.note("unknown_radius", name=order.name.text, radius=radius, known=known))
    order.row = order.first("blocks", model=curve["model"])
