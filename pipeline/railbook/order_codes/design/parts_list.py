"""Lists what must be bought besides the guide, and how its seats must be machined."""

from collections.abc import Iterator
from typing import cast

from railbook.order_codes.bolts import (
    MATERIALS,
    block_hole_count,
    bolt_length_mm,
    bolt_through,
    torque_rows,
)
from railbook.order_codes.design.results import MOUNTING_SOURCES, Mounting, PartsListItem
from railbook.order_codes.order import Order, rounded
from railbook.order_codes.precision import of_variant
from railbook.package import Row

_CAPS = ("c_cap", "cv_cap")


def parts_list(order: Order, code: str, rails: int, sets: int) -> list[PartsListItem]:
    text = order.words.label("item_paired_guide" if order.is_paired() else "item_guide", **order.result)
    guide = _item("guide", code, sets, text)
    return [guide, *_rail_parts(order, rails), _block_screws(order, rails * order.result["blocks"])]


def _item(
    kind: str, name: str | None, quantity: int | None, text: str, torques: dict[str, float] | None = None
) -> PartsListItem:
    return {
        "kind": kind,
        "name": name,
        "quantity": quantity,
        "description": text,
        "torque_n_m": torques or {},
    }


def _rail_parts(order: Order, rails: int) -> Iterator[PartsListItem]:
    """Yield the rails' bolts with their length and torque, and the caps for their holes."""
    block, rail = order.row, order.result["rails"][0]
    thread, hole, depth = rail["bolt"], rail["hole_mm"], rail["counterbore_depth_mm"]
    height = order.use("blocks", block, "rail_height_mm")
    if not thread:
        order.note("rail_bolts_unknown")
        return
    count = rail["hole_count"] and rail["hole_rows"] and rail["hole_count"] * rail["hole_rows"] * rails
    grip = rounded(height - depth) if height and depth and height > depth and not order.is_paired() else None
    name = f"{thread}×{bolt_length_mm(thread, grip)}" if grip else thread
    text = order.words.label("item_rail_bolt" if grip else "item_rail_bolt_unsized", grip=grip, hole=hole)
    yield _item(
        "rail_bolt",
        name,
        count,
        text,
        _torques(order, "bolt_torques", torque_rows(order.package, block["vendor"], thread)),
    )
    for fitting in order.rows("rail_accessories", rail=block["rail"]):
        cap = order.first("accessories", part=fitting["part"])
        if cap.get("kind") in _CAPS and cap["bolt"] == thread:
            yield _item("cap", cap["part"], count, order.words.label("item_cap"))
            return


def _block_screws(order: Order, blocks: int) -> PartsListItem:
    """Return the screws for the blocks' holes, with their torque and the side they go in from."""
    block = order.row
    thread, depth, hole = (
        order.use("blocks", block, field) for field in ("thread", "thread_depth_mm", "through_hole_mm")
    )
    below = bolt_through(hole)
    texts = [
        order.words.label("item_block_thread_depth" if depth else "item_block_thread", depth=depth)
    ] * bool(thread)
    texts += [
        order.words.label("item_block_or_through" if thread else "item_block_through", bolt=below, hole=hole)
    ] * bool(below)
    own = order.rows("block_torques", model=block["model"])
    torques = _torques(order, "block_torques", own) or _torques(
        order, "bolt_torques", torque_rows(order.package, block["vendor"], thread or below)
    )
    each = block_hole_count(order.package, block)
    text = " ".join(texts) or order.words.label("item_block_unknown")
    return _item("block_screw", thread or below, each and each * blocks, text, torques)


def _torques(order: Order, table: str, rows: list[Row]) -> dict[str, float]:
    known = {row["material"]: row for row in rows if row["torque_n_m"]}
    return {one: order.use(table, known[one], "torque_n_m") for one in MATERIALS if one in known}


def mounting(order: Order, rails: int) -> Mounting:
    """Look up the shoulders, corner radii and allowed errors of the mounting faces for this order."""
    preloads = (order.result["preload"], "any")
    errors = [row for row in of_variant(order, "mounting_errors") if row["preload"] in preloads and rails > 1]
    rows = {
        "shoulders": _shoulders(order),
        "mounting_errors": next(iter(errors), {}),
        "flatness": next(iter(of_variant(order, "flatness")), {}),
    }
    found = {key: order.use(table, rows[table], field) for key, (table, field) in MOUNTING_SOURCES.items()}
    if rails > 1 and not errors:
        order.note("mounting_errors_unknown")
    if not rows["shoulders"]:
        order.note("shoulders_unknown")
    if found["flatness_mm"]:
        is_preloaded = order.result["preload_class"] not in (None, "normal", "clearance")
        fields = ["preloaded_fraction"] * is_preloaded + ["advised_fraction"]
        if share := next(filter(None, map(rows["flatness"].get, fields)), None):
            order.note("flatness_advised", most=rounded(found["flatness_mm"] * share))
    return cast(Mounting, found)


def _shoulders(order: Order) -> Row:
    """Protectors and side scrapers reach lower than the block, and leave less room for a shoulder."""
    has_protector = order.symbol("seals") in order.grammar["protectors"].values()
    variant = "+".join(["protector"] * has_protector + ["side-scraper"] * bool(order.symbol("side_scrapers")))
    if variant:
        return order.first("shoulders", rail=order.row["rail"], variant=variant)
    return next(iter(of_variant(order, "shoulders")), {})
