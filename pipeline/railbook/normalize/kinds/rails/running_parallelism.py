"""Running parallelism by rail length and accuracy grade."""

from railbook.normalize.kinds.rails.charts import chart_name, is_chart
from railbook.normalize.kinds.rails.headers import columns_of, distinct, grades_of, header_and_body, under
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash, measure
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet

_TABLE = "running_parallelism"

recognizes = is_chart


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    chart = chart_name(sheet, models)
    if not chart:
        raise UnreadableError("No accuracy table refers to it, so its series are unknown.")
    header, body = header_and_body(sheet)
    grades = distinct(columns_of(header, grades_of(sheet)))
    if min(grades) < 2:
        raise UnreadableError("It does not give each band of lengths as two columns.")
    # The nearest unit line can be that of a table beside it.
    unit = "μm" if sheet.contains("μm") else sheet.unit or "μm"
    for row in body:
        over, up_to = row[:2]
        length = measure(up_to.text, "mm", "mm")
        if length is None:
            out.unread(_TABLE, (sheet.catalog.vendor, chart), "up_to_mm", up_to, "is not a length")
            continue
        out.use(up_to)
        for grade, cell in under(grades, row):
            key = (sheet.catalog.vendor, chart, grade, length[0])
            if not is_dash(cell.text):
                out.number(_TABLE, key, "over_mm", over, "mm", "0" if is_dash(over.text) else None)
                out.number(_TABLE, key, "parallelism_um", cell, unit)
