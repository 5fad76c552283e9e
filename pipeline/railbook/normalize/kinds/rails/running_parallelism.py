"""Reads running parallelism by rail length and accuracy grade."""

from collections.abc import Sequence

from railbook.normalize.kinds.rails.charts import chart_name, is_chart
from railbook.normalize.kinds.rails.headers import columns_of, distinct, grades_of, panels_of, under
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash, measure
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet

_TABLE = "running_parallelism"

recognizes = is_chart


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    chart = chart_name(sheet, models)
    if not chart:
        raise UnreadableError("No accuracy table refers to it, so its series are unknown.")
    # The nearest unit line can be that of a table beside it.
    unit = "μm" if sheet.contains("μm") else sheet.unit or "μm"
    for header, body in panels_of(sheet):
        grades = distinct(columns_of(header, grades_of(sheet)))
        for row in body:
            if any(cell.text for _, cell in under(grades, row)):
                _record(out, chart, row[: min(grades)], under(grades, row), unit)


def _record(out: Reading, chart: str, band: Sequence[Cell], cells: list[tuple[str, Cell]], unit: str) -> None:
    """Record each grade's parallelism in one band of lengths, given in two cells or as `50 ~ 80`."""
    if len(band) == 1 and "~" in band[0].text:
        band = [band[0]._replace(text=end.strip() or "-") for end in band[0].text.split("~", 1)]
    if len(band) < 2:
        raise UnreadableError("It does not give both ends of each band of lengths.")
    (over, up_to), vendor = band[:2], out.sheet.catalog.vendor
    length = measure(up_to.text, "mm", "mm")
    if length is None:
        printed = out.sheet.rows[up_to.row][up_to.column]
        out.unread(_TABLE, (vendor, chart), "up_to_mm", printed, "gives no greatest length")
        return
    out.use(up_to)
    for grade, cell in cells:
        key = (vendor, chart, grade, length[0])
        if not is_dash(cell.text):
            out.number(_TABLE, key, "over_mm", over, "mm", "0" if is_dash(over.text) else None)
            out.number(_TABLE, key, "parallelism_um", cell, unit)
