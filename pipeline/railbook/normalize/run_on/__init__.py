"""Rebuilds the tables other than block tables in run-on text, whose columns were lost.

Lines of text go in, and grids come out in the shapes that `kinds` reads. Start at `other_grids`. `pages`
splits the text into words and cells; `listed`, `accuracy` and `lengths` find the tables; and `titles` tells
which series each one is for.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from railbook.normalize.bodies.rebuilt import RebuiltGrid, grid_of
from railbook.normalize.bodies.text.lines import TextLine
from railbook.normalize.labels import Labels
from railbook.normalize.run_on import accuracy
from railbook.normalize.run_on.found import FoundTable
from railbook.normalize.run_on.lengths import length_tables
from railbook.normalize.run_on.listed import FORMS, Form, listed_tables
from railbook.normalize.run_on.pages import TextPage
from railbook.normalize.run_on.titles import Title, by_sizes, in_order, titles_on, unit_on
from railbook.store.table_words import Seals

_FORMS = {**FORMS, accuracy.KIND: accuracy.FORM}
_RUNNING_HEAD = re.compile(r"(?m)^\s*([A-Z]{2,8}(?:/[A-Z]{2,8})? (?:Series|Type))\s*$")
_PAGES_UNDER_HEAD = 3
_UNTITLED = "No title on the page is clearly this table's"
_INTERCHANGEABLE = "Accuracy of interchangeable guideways"


class _TitledTable(NamedTuple):
    found: FoundTable
    page: TextPage
    above: list[str]
    title: str
    series: str
    """Where the title names none."""


def other_grids(
    lines: Sequence[TextLine], labels: Labels, seals: Seals, decimal_comma: bool
) -> list[RebuiltGrid]:
    """Find the tables on each page of run-on text, and return them as grids with a title, series and unit."""
    pages = [TextPage(list(page)) for _, page in groupby(lines, key=lambda line: line.page)]
    tables: list[_TitledTable] = []
    section = ""
    for page, series in zip(pages, _series_by_page(pages, labels), strict=True):
        found = [
            *listed_tables(page, rf"\b(?:{seals.code.pattern})\b"),
            *accuracy.accuracy_tables(page),
            *length_tables(page, decimal_comma),
        ]
        for kind, of_kind in groupby(found, key=lambda table: table.kind):
            form = _FORMS.get(kind, {"unit": "mm"})
            if "section" in form:
                section = next((title.text for title in titles_on(page, form["section"])), section)
            for table, title in _titled(list(of_kind), page, form, labels):
                unit = unit_on(page, form.get("unit", "")) or title.unit
                above = [section] * ("section" in form) + [f"Unit: {unit}" if unit else ""]
                own = "" if labels.scope(title.text) else _series_of(table, labels) or series
                tables.append(_TitledTable(table, page, above, title.text, own))
    return list(map(_grid, _with_interchangeable_marked(tables)))


def _series_by_page(pages: Sequence[TextPage], labels: Labels) -> Iterator[str]:
    """Yield each page's series from its running head, or "".

    Only every other page has a head, so one without takes the series before and after it.
    """
    heads = [next(filter(labels.scope, _RUNNING_HEAD.findall(page.text)), "") for page in pages]
    only = max(heads) if len(set(heads) - {""}) == 1 else ""
    for index, head in enumerate(heads):
        sides = (
            heads[max(index - _PAGES_UNDER_HEAD, 0) : index][::-1],
            heads[index + 1 :][:_PAGES_UNDER_HEAD],
        )
        before, after = (next(filter(None, side), "") for side in sides)
        yield head or (before if before == after else "") or only


def _series_of(table: FoundTable, labels: Labels) -> str:
    letters = re.match(r"[A-Z]{2,}", table.labels[0]) if table.labels else None
    return f"{letters[0]} Series" if letters and labels.scope(letters[0]) else ""


def _titled(
    tables: list[FoundTable], page: TextPage, form: Form, labels: Labels
) -> Iterator[tuple[FoundTable, Title]]:
    titles = titles_on(page, form["title"]) if "title" in form else []
    if "names_series" in form and any(labels.scope(title.text) for title in titles):
        chosen = by_sizes(tables, titles, labels)
    else:
        chosen = in_order(tables, titles, form.get("larger", ""))
    for table, title in zip(tables, chosen, strict=True):
        if title or len(tables) == 1 or "needs_title" not in form:
            yield table, title or Title(_UNTITLED if "title" in form else "", "")


def _with_interchangeable_marked(tables: list[_TitledTable]) -> Iterator[_TitledTable]:
    """Give a title to the accuracy tables of a series that has a second set, for blocks and rails sold apart.

    The printed titles of the two are often in disorder. The second is the set with fewer grades.
    """
    widths: defaultdict[str, set[int]] = defaultdict(set)
    has_second_set = set()
    for table in tables:
        if table.found.kind == accuracy.KIND and table.series:
            widths[table.series].add(len(table.found.rows[0]))
            if re.search(accuracy.FORM["interchangeable"], table.page.text):
                has_second_set.add(table.series)
    for table in tables:
        own = widths[table.series]
        if table.found.kind == accuracy.KIND and table.series in has_second_set and len(own) > 1:
            table = table._replace(
                title=_INTERCHANGEABLE if len(table.found.rows[0]) < max(own) else "Accuracy"
            )
        yield table


def _grid(table: _TitledTable) -> RebuiltGrid:
    captions = [text for text in (*table.above, table.title, table.series) if text]
    grid = grid_of(table.found.rows, table.page.numbers(table.found.start, table.found.end), captions)
    grid.left_out = table.found.left_out
    return grid
