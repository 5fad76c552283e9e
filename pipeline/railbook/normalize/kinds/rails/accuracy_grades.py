"""Reads tolerances of height and width by size and accuracy grade."""

import re
from collections.abc import Iterator
from itertools import product
from typing import Any

from railbook.normalize.kinds.rails.accuracy_items import AccuracyItem, groups_of, is_accuracy_table
from railbook.normalize.kinds.rails.charts import chart_for, chart_name
from railbook.normalize.kinds.rails.subjects import scope_of
from railbook.normalize.labels import Scope, report_missed
from railbook.normalize.models import ModelIndex
from railbook.normalize.numbers import is_dash, measure, parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.stated import own_or_borrowed
from railbook.records import Inferred, Key

_EITHER_WAY = re.compile(r"± ?([0-9.]+)")
_TWO_LIMITS = re.compile(r"([+-]?[0-9.]+)(?:\s+|(?=-))([+-]?[0-9.]+)")
_RailGrade = tuple[str, str]

recognizes = is_accuracy_table


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    scope = scope_of(sheet, models)
    if not scope:
        raise UnreadableError("No caption says which series it is for.")
    not_made, doubts = _not_made(sheet, scope)
    names: dict[Sheet, str] = {}
    for group in groups_of(sheet):
        subjects = group.subjects(sheet, models)
        out.use(*group.labels)
        if not subjects:
            report_missed(out, "accuracy", group.labels[0], [cell.text for cell in group.labels])
        for item in filter(lambda item: any(_values(item)), group.repeated):
            for subject in subjects[:1]:
                cause = "stands in a row that is named like an earlier one"
                out.unread("accuracy", tuple(subject), "", next(iter(item.cells.values())), cause)
        for item in group.items:
            for grade, cell, details in _values(item):
                for subject in (one for one in subjects if (one.rail, grade) not in not_made):
                    doubt = doubts.get((subject.rail, grade), {})
                    _record(out, (*subject, grade), item.name, cell, details | doubt)
        if chart := chart_for(group, sheet):
            names[chart] = names.get(chart) or chart_name(chart, models)
            reference = next(cell for cell in group.items[-1].cells.values())
            for vendor, rail, _ in subjects if names[chart] else ():
                out.value("rails", (vendor, rail), "parallelism_chart", reference, names[chart])


def _not_made(sheet: Sheet, scope: Scope) -> tuple[set[_RailGrade], dict[_RailGrade, dict[str, str]]]:
    """Return the pairs of rail and grade that this catalog says are not made, and the doubts on others.

    A pair is only in doubt if another catalog says so, or if it is assumed.
    """
    certain, doubts = set(), {}
    said = own_or_borrowed(sheet.catalog, lambda facts: facts.grades_not_made)
    for fact, catalog in [] if sheet.catalog.predates_facts else said:
        for pair in product({model.rail for model in scope if model.series in fact.series}, fact.grades):
            if fact.assumed:
                doubts[pair] = {"doubt": f"{catalog} says that the series is not made in this grade."}
            else:
                certain.add(pair)
    return certain, doubts


def _values(item: AccuracyItem) -> Iterator[tuple[str, Cell, dict[str, str]]]:
    """Yield each grade with its cell and any note or doubt.

    A tolerance that several grades share is printed under the first.
    """
    printed = [cell for cell in item.cells.values() if cell.text]
    if "parallelism" in item.name and not all(parse_number(cell.text) is not None for cell in printed):
        return
    merged = {"note": "Its cell spans several grades."}
    if len(printed) > 1:
        merged["doubt"] = Inferred("Its own cell is blank. The tolerance on its left is taken to span it.")
    left = None
    for grade, cell in item.cells.items():
        if cell.text:
            left = cell
            yield grade, cell, {}
        elif left and item.name.endswith("_"):
            yield grade, left, merged


def _record(out: Reading, key: Key, name: str, cell: Cell, details: dict[str, Any]) -> None:
    if is_dash(cell.text):
        return
    parts = _limits(name, cell.text) if name.endswith("_") else {name: cell.text}
    unit = out.sheet.unit or "mm"
    if not parts:
        out.unread("accuracy", key, f"{name}upper_mm", cell, "is not a tolerance")
    for field, text in parts.items():
        if measured := measure(text, unit, "mm"):
            # A tolerance is exact: 0.01 is not 0.006 rounded, so it has no last digit.
            out.value("accuracy", key, field, cell, measured[0], unit=unit, **details)
        else:
            out.unread("accuracy", key, field, cell, "is not a number")


def _limits(name: str, text: str) -> dict[str, str]:
    if found := _EITHER_WAY.fullmatch(text):
        return {f"{name}upper_mm": found[1], f"{name}lower_mm": f"-{found[1]}"}
    if found := _TWO_LIMITS.fullmatch(text):
        return {f"{name}upper_mm": found[1], f"{name}lower_mm": found[2]}
    return {}
