"""Builds the ledger: what became of each table of each catalog, counted by numeric cell."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

from railbook.normalize.reading import Reading
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.vocabulary import words_beside
from railbook.read.extracted.pages import RUN_ON
from railbook.records import Key

_UNITS = r"mm|μm|k?N|kgf?|g|m/s|m/min|cc|cm\^3|°C?|to"
_FIGURES = re.compile(rf"(?=\D*\d)(?:[\d\s.,()×xX~±+\-^*/φ<>≤≥]|(?<=[\d\s])(?:{_UNITS}))+")
_THREAD = re.compile(r"[MR] ?\d[\d\s.×xMR]*")


def ledger_rows(readings: Sequence[Reading]) -> Iterator[dict[str, Any]]:
    """Yield a row of `ledger` for each table: whether it was read, repeats another, or holds no data."""
    first_printed: dict[tuple[str, Key, str], Sheet] = {}
    number, catalog = 0, ""
    for reading in readings:
        sheet = reading.sheet
        number, catalog = number + 1 if sheet.catalog.id == catalog else 1, sheet.catalog.id
        printed = [seen for seen in reading.observations if seen.printed]
        firsts = {first_printed.setdefault(seen[:3], sheet) for seen in printed}
        numeric = numeric_cells(sheet)
        row = {
            "catalog": catalog,
            "table_number": number,
            "place": sheet.grid.start,
            "status": "normalized",
            "kind": reading.kind or None,
            "tables": " ".join(sorted({seen.table for seen in printed})) or None,
            "duplicate_of": None,
            "reason": None,
            "numeric_cells": len(numeric),
            "cells_read": sum((cell.row, cell.column) in reading.used for cell in numeric) if printed else 0,
            "left_out": "; ".join(f"{place}: {text}" for place, text in sheet.grid.left_out) or None,
        }
        if not printed:
            row |= _without_values(reading)
        elif sheet not in firsts:
            row |= {"status": "duplicate", "duplicate_of": "; ".join(sorted(map(repr, firsts)))}
        yield row


def why_unread(reading: Reading) -> str:
    """Say why a table was not read, or return "" if it gave a value or holds no data."""
    if any(seen.printed for seen in reading.observations):
        return ""
    return _without_values(reading).get("reason", "")


def numeric_cells(sheet: Sheet) -> list[Cell]:
    """List the cells that hold figures with no word but a unit, or a thread.

    In the header, `M1` is a symbol.
    """
    found: list[Cell] = []
    for index, row in enumerate(sheet.rows):
        figures = [cell for cell in row if cell.text and _is_figures(cell.text)]
        if found or figures or index > 2:
            figures += [cell for cell in row if cell.text[:1] in ("M", "R") and _THREAD.fullmatch(cell.text)]
        found += figures
    return found


@lru_cache(maxsize=1 << 14)
def _is_figures(text: str) -> bool:
    return _FIGURES.fullmatch(text) is not None


def _without_values(reading: Reading) -> dict[str, str]:
    """Return the ledger's status for a table that gave no value, with the reason or its kind."""
    sheet, words = reading.sheet, words_beside(__file__)
    if sheet.grid.layout == RUN_ON:
        return {"status": "unread", "reason": "Lines of a PDF's text in which no table was recognized."}
    if reading.kind:
        return {"status": "unread", "reason": reading.unread_because or "It gave no value for a known model."}
    for pattern, reason in words["unread"].items():
        if re.search(pattern, sheet.heading):
            return {"status": "unread", "reason": reason}
    for kind, signs in words["not_data"].items():
        if _shows(sheet, signs):
            return {"status": "not data", "kind": kind}
    if not numeric_cells(sheet) and not any(cell.text in ("○", "●") for row in sheet.rows for cell in row):
        return {"status": "not data", "kind": "text"}
    return {"status": "unread", "reason": "No reader knows this kind of table."}


def _shows(sheet: Sheet, signs: dict[str, str]) -> bool:
    if "heading" in signs and re.search(signs["heading"], sheet.heading):
        return True
    if "caption" in signs and any(re.search(signs["caption"], caption) for caption in sheet.captions[-2:]):
        return True
    texts = [cell.text for row in sheet.rows for cell in row if cell.text] if "cells" in signs else []
    return 3 * sum(re.search(signs["cells"], text) is not None for text in texts) >= len(texts) > 0
