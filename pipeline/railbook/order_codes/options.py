"""Checks whether a size takes the code's options, and how long they make its block."""

from railbook.order_codes.order import Order
from railbook.order_codes.parsing import CodeToken

SEAL_ROLES = ("lubricator", "seals", "labyrinth", "lacs", "side_scrapers")


def check_options(order: Order) -> None:
    """Warn of each option that the code's size does not take, and note those that cannot be confirmed."""
    name = order.row["rail"]
    unknown: list[str] = []
    in_legend = order.grammar["legends"].get(order.row["series"], {}).get("options", [])
    for token in order.tokens:
        slot = token.slot
        if order.row["size"] not in slot.get("sizes", [order.row["size"]]):
            order.warn("other_sizes", symbol=token.symbol, known=slot["sizes"])
        columns = [token.symbol.lower() if one == "symbol" else one for one in slot.get("options", [])]
        answer = _answer(order, token, columns) if columns else "yes"
        if answer == "no":
            is_sure = columns[0] not in order.grammar["damaged_options"]
            order.warn("not_offered" if is_sure else "marked_not_offered", symbol=token.symbol, name=name)
        elif answer == "some":
            order.note("offered_for_some", symbol=token.symbol, name=name)
        elif answer is None and token.symbol not in unknown + in_legend:
            unknown.append(token.symbol)
    if unknown:
        order.note("offer_unknown", symbol=unknown, name=name)
    is_plain = not order.symbol("stainless_rail") and not order.symbol("coated_rail")
    if order.slot("caps").get("needs_plain_rail") and not is_plain:
        order.warn("caps_need_plain_rail", symbol=order.symbol("caps"))
    _check_combination(order)
    _check_sold_separately(order)


def _check_sold_separately(order: Order) -> None:
    variant = order.slot("separate").get("variant")
    if variant and order.kind != "rail":
        listed = order.rows("lineups", series=order.row["series"], variant=variant, offered=True)
        sold = [row["model"] for row in listed]
        if sold and order.row["model"] not in sold:
            order.warn("not_offered", symbol=variant, name=order.row["model"])


def unlisted_combination(listed: list[str], lubricator: str, seals: str) -> str:
    """Return the code of this lubricator and these seals if the vendor does not list it, else ""."""
    # One vendor lists its seals with the lubricator, another only without.
    code = lubricator + seals if any(one.startswith(lubricator) for one in listed) else seals
    return code if listed and code not in listed else ""


def _check_combination(order: Order) -> None:
    listed = [row["code"] for row in order.rows("option_codes")]
    seals = "".join(map(order.symbol, ("seals", "lacs", "side_scrapers")))
    if code := unlisted_combination(listed, order.symbol("lubricator"), seals):
        order.warn("unlisted_combination", vendor=order.row["vendor"], symbol=code)


def _answer(order: Order, token: CodeToken, columns: list[str]) -> str | None:
    """Tell whether the size takes an option: `yes`, `some`, `no`, or None where the package does not know.

    A printed dimension or model with the option counts as a yes.
    """
    if token.role == "tapped" and order.rail().get("tapped_thread"):
        return "yes"
    has_stainless = order.row["stainless"] or order.rail().get("max_length_stainless_mm")
    if token.role == "stainless_rail" and has_stainless:
        return "yes"
    offers = order.first("rail_options", rail=order.row["rail"])
    for answer in ("yes", "some", None):
        for column in columns:
            if offers.get(column) == answer:
                order.use("rail_options", offers, column)
                return answer
    order.use("rail_options", offers, columns[0])
    return "no"


def measure_block(order: Order) -> None:
    """Add the seals and the block's length with them to the result, and check its grease nipple."""
    code, model = "".join(map(order.symbol, SEAL_ROLES)), order.row["model"]
    lengths = order.first("seal_lengths", model=model)
    length = order.use("seal_lengths", lengths, _length_field(order, code))
    if length is None and code in ["", *order.grammar["seals_in_table_length"]]:
        length = order.use("blocks", order.row, "length_mm")
    elif length is None:
        order.note("no_block_length", name=model, symbol=code)
    if code in (lengths.get("without_nipple") or "").split():
        order.note("no_nipple", symbol=code)
    else:
        _check_nipple(order, code)
    order.result |= {"seals": code or None, "block_length_mm": length}


def _check_nipple(order: Order, code: str) -> None:
    blocked = (order.first("greasing", model=order.row["model"]).get("no_front_nipple_with") or "").split()
    parts = (order.first("option_codes", code=code).get("parts") or "").split()
    if any(order.symbol(role) in blocked for role in SEAL_ROLES):
        order.note("no_front_nipple", symbol=code)
    elif any(row["part"] in parts and row.get("without_nipple") for row in order.rows("option_limits")):
        order.note("nipple_on_request", symbol=code)


def _length_field(order: Order, code: str) -> str:
    """Name the column of `seal_lengths` for these seals, or return "" if none holds for this size.

    Protectors with wipers share their columns with metal scrapers, and each size has only one of the two.
    """
    offers, seals = order.first("rail_options", rail=order.row["rail"]), order.symbol("seals")
    protector = order.grammar["protectors"].get(seals)
    if protector and order.symbol("lacs") and offers.get(protector.lower()) == "yes":
        order.warn("lacs_with_protectors", name=order.row["rail"], symbol=protector + order.symbol("lacs"))
        return ""
    if seals in order.grammar["protectors"].values() and offers.get(seals.lower()) != "yes":
        return ""
    return order.first("option_codes", code=code).get("length_field") or f"length_{code.lower()}_mm"
