"""Checks across translations and repetitions that no conflict between printings is published in silence."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pandera.pandas as pa

from railbook.reconcile.dataset import Address, Dataset
from railbook.reconcile.printings import HALF_A_DIGIT
from railbook.reconcile.settle import disagreement
from railbook.records import Finding, Value, as_text
from railbook.validate.violations import failing_rows, schema_errors


def _agrees_or_is_reported(printings: pd.DataFrame) -> "pd.Series[bool]":
    """Check that each printing is its cell's finest one or that one rounded, or has a finding."""
    finest = printings.sort_values(["step", "text"]).drop_duplicates("cell").set_index("cell")
    beside = finest.loc[printings["cell"]].set_axis(printings.index)
    is_rounded = (printings["number"] - beside["number"]).abs() <= printings["step"] * HALF_A_DIGIT
    return (printings["text"] == beside["text"]) | is_rounded | printings["reported"]


_SCHEMA = pa.DataFrameSchema(checks=pa.Check(_agrees_or_is_reported, name="conflict", ignore_na=False))


def unreported_conflicts(data: Dataset) -> Iterator[Finding]:
    """Yield a finding where printings round to the chosen value, but disagree with each other."""
    reported = {found[2:5] for found in data.findings}
    cells = [
        Address(table, key, field)
        for table, rows in data.tables.items()
        for key in rows
        for field, printings in data.printings.get(table, {}).get(key, {}).items()
        if len(printings) > 1
    ]
    if not cells:
        return
    frame = pd.DataFrame(
        [
            (number, as_text(seen.value).replace(" ", ""), _number(seen.value), seen.step, cell in reported)
            for number, cell in enumerate(cells)
            for seen in data.printed(cell)
        ],
        columns=["cell", "text", "number", "step", "reported"],
    )
    for error in schema_errors(_SCHEMA, frame):
        for cell in map(cells.__getitem__, frame["cell"].iloc[failing_rows(error)].unique()):
            resolution = "Kept as its own table prints it, and flagged as suspect."
            yield Finding("conflict", "warning", *cell, disagreement(data.printed(cell)), resolution, True)


def _number(value: Value) -> float:
    return value if isinstance(value, int | float) else np.nan
