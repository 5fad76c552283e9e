"""Checks the code's preload and accuracy grade: whether they are offered, and what their figures are."""

from railbook.order_codes.grammar import classes_of
from railbook.order_codes.order import Order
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
    """Add the preload's class and clearance to the result, and warn if the size does not have it."""
    preload = order.result["preload"] = _stated(order, "preload")
    if preload is None:
        return
    if order.slot("preload").get("undefined"):
        order.warn("preload_undefined", symbol=preload)
        return
    classes = order.rows("preloads", series=order.rail().get("series"))
    clearances = of_variant(order, "clearances")
    # A vendor may state a preload as a force, and print a clearance only for the others.
    forces = [row for row in classes if row.get("preload_max_fraction") is not None]
    offered = _offered(order, clearances + forces if clearances else classes, "preload", preload)
    order.result["clearance_min_um"] = order.use("clearances", offered, "min_um")
    order.result["clearance_max_um"] = order.use("clearances", offered, "max_um")
    named = next((row for row in classes if row["preload"] == preload), {})
    order.result["preload_class"] = order.use("preloads", named, "preload_class")
    disputed = order.slot("preload").get("disputed", [])
    if preload in disputed:
        order.warn("preload_disputed", vendor=order.row["vendor"], known=disputed)


def check_grade(order: Order) -> None:
    """Add the grade's tolerances to the result, and warn if the size, preload or rail rules it out."""
    if not order.symbol("grade") and order.kind == "block" and not order.symbol("separate"):
        return
    grade = order.result["grade"] = _stated(order, "grade")
    if grade is None:
        return
    if any(token.slot.get("stands_for", token.symbol) != grade for token in order.all("grade")):
        order.warn("two_grades")
    offered = _offered(order, of_variant(order, "accuracy"), "grade", grade)
    order.result |= {field: order.use("accuracy", offered, field) for field in _TOLERANCES}
    series, ranks = order.row["series"], list(classes_of(order.grammar, order.row, "grade"))
    legend = order.grammar["legends"].get(series, {}).get("grades", ranks)
    if grade not in legend:
        order.note("grade_not_in_legend", name=series, known=_symbols(order, "grade", legend))
    allowed = order.slot("preload").get("only_in_grades", {}).get(order.symbol("preload"), [grade])
    if grade not in allowed:
        order.warn("preload_grade", symbol=order.symbol("preload"), known=_symbols(order, "grade", allowed))
    finest = order.grammar["finest_tapped_grade"].get(series, ranks[-1])
    if order.symbol("tapped") and finest in ranks and ranks.index(grade) > ranks.index(finest):
        order.warn("tapped_grade", name=series, symbol=finest)


def _stated(order: Order, role: str) -> str | None:
    """Return the code's preload or grade as the tables name it, or `normal` if it needs no symbol.

    Returns None if the code leaves out what this vendor always writes.
    """
    if order.symbol(role):
        return str(order.slot(role).get("stands_for", order.symbol(role)))
    symbols = list(classes_of(order.grammar, order.row, role).values())
    if "" in symbols:
        return "normal"
    order.note(f"{role}_not_stated", known=symbols)
    return None


def of_variant(order: Order, table: str) -> list[Row]:
    """Return a table's rows for the code's rail: those for its block type or for parts sold apart, if any.

    Otherwise they are the standard ones.
    """
    rows = order.rows(table, rail=order.row["rail"])
    if variant := order.slot("separate").get("variant"):
        separate = [row for row in rows if row["variant"] == variant]
        if not order.rows("lineups", series=order.row["series"], variant=variant) and not separate:
            order.note("separate_unlisted", symbol=variant, name=order.row["series"])
        elif rows and not separate and order.kind == "rail":
            order.warn("not_offered", symbol=variant, name=order.row["rail"])
        return separate
    suffix = "" if order.kind == "rail" else order.row["suffix"] or ""
    own = [row for row in rows if suffix.startswith(row["variant"])]
    return own or [row for row in rows if row["variant"] == "standard"]


def _offered(order: Order, rows: list[Row], field: str, wanted: str) -> Row:
    """Return the row of the wanted preload or grade, or an empty dict with a warning or a note.

    Only a table that lists others shows that it is not offered.
    """
    found = next((row for row in rows if row[field] in (wanted, "any")), {})
    if rows and not found:
        listed = {row[field] for row in rows}
        known = [one for one in classes_of(order.grammar, order.row, field) if one in listed]
        symbol, others = _symbols(order, field, [wanted]), _symbols(order, field, known)
        order.warn(f"{field}_not_offered", name=order.row["rail"], symbol=symbol, known=others)
    elif not rows and wanted != "normal":
        order.unconfirmed.add(field)
        order.note("offer_unknown", name=order.row["rail"], symbol=wanted)
    return found


def _symbols(order: Order, role: str, names: list[str]) -> list[str]:
    symbols = classes_of(order.grammar, order.row, role)
    return [symbols.get(name, name) or order.words.label("no_symbol") for name in names]
