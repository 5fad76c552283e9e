"""The code's preload and accuracy grade: whether they are offered, and their figures."""

from railbook.order_codes.order import Order
from railbook.order_codes.texts import grammar
from railbook.package import Row

_TOLERANCES = (
    "height_lower_mm",
    "height_upper_mm",
    "height_difference_mm",
    "width_lower_mm",
    "width_upper_mm",
    "width_difference_mm",
    "squareness_mm",
)


def check_preload(order: Order) -> None:
    preload = order.result["preload"] = order.symbol("preload") or "normal"
    if preload not in grammar()["preloads"]:
        order.warn("preload_undefined", symbol=preload)
        return
    classes = order.rows("preloads", series=order.rail().get("series"))
    clearances = _of_variant(order, "clearances")
    offered = _offered(order, clearances or classes, "preload", preload)
    order.result["clearance_min_um"] = order.use("clearances", offered, "min_um")
    order.result["clearance_max_um"] = order.use("clearances", offered, "max_um")
    named = next((row for row in classes if row["preload"] == preload), {})
    order.result["preload_class"] = order.use("preloads", named, "preload_class")
    if preload in ("C0", "C1") and order.row["vendor"] in grammar()["disputed_preloads"]:
        order.warn("preload_disputed", vendor=order.row["vendor"])


def check_grade(order: Order) -> None:
    grades = ["normal" if token.slot == "normal_grade" else token.symbol for token in order.all("grade")]
    if not grades and order.kind == "block" and not order.symbol("separate"):
        return
    grade = order.result["grade"] = grades[0] if grades else "normal"
    if any(other != grade for other in grades):
        order.warn("two_grades")
    offered = _offered(order, _of_variant(order, "accuracy"), "grade", grade)
    order.result |= {field: order.use("accuracy", offered, field) for field in _TOLERANCES}
    series, ranks = order.row["series"], grammar()["grades"]
    legend = grammar()["legends"].get(series, {}).get("grades", ranks)
    if grade not in legend:
        order.note("grade_not_in_legend", name=series, known=_symbols(order, legend))
    finest = grammar()["finest_tapped_grade"].get(series, ranks[-1])
    if order.symbol("tapped") and ranks.index(grade) > ranks.index(finest):
        order.warn("tapped_grade", name=series, symbol=finest)


def _of_variant(order: Order, table: str) -> list[Row]:
    rows = order.rows(table, rail=order.row["rail"])
    if order.symbol("separate"):
        separate = [row for row in rows if row["variant"] == "GK"]
        if rows and not separate and order.kind == "rail":
            order.warn("not_offered", symbol="GK", name=order.row["rail"])
        return separate
    suffix = "" if order.kind == "rail" else order.row["suffix"] or ""
    own = [row for row in rows if suffix.startswith(row["variant"])]
    return own or [row for row in rows if row["variant"] == "standard"]


def _offered(order: Order, rows: list[Row], field: str, wanted: str) -> Row:
    """The row of that preload or grade. Only a table that lists others shows that it is not offered."""
    found = next((row for row in rows if row[field] in (wanted, "any")), {})
    if rows and not found:
        known = [one for one in grammar()[f"{field}s"] if any(row[field] == one for row in rows)]
        symbol, others = _symbols(order, [wanted]), _symbols(order, known)
        order.warn(f"{field}_not_offered", name=order.row["rail"], symbol=symbol, known=others)
    elif not rows and wanted != "normal":
        order.note("offer_unknown", name=order.row["rail"], symbol=wanted)
    return found


def _symbols(order: Order, names: list[str]) -> list[str]:
    return [order.words.label("no_symbol") if name == "normal" else name for name in names]
