"""Writes a grid as an HTML table. Each value names its row and column, for the script that shows sources."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from railbook.package import Package, Row, flagged_fields
from railbook.site.addresses import model_path
from railbook.site.grid import Cell, Grid, Heading, Line
from railbook.site.markup import inert
from railbook.site.reasons import Reason, flag_reasons
from railbook.site.wording import DASH, Wording


class Note(NamedTuple):
    """The reasons that some flagged values share."""

    anchor: str
    reasons: tuple[Reason, ...]
    places: dict[str, None]


class GridHtml:
    def __init__(self, grid: Grid, vendor: str, wording: Wording, home: str, anchor: str) -> None:
        self._grid, self._vendor, self._wording, self._home, self._anchor = (
            grid,
            vendor,
            wording,
            home,
            anchor,
        )
        self._package = wording.package
        self._table = self._package.tables[grid.view.table]
        self._column_numbers = {name: number for number, name in enumerate(self._table.columns)}
        self._row_numbers = row_numbers(self._package, self._table.name)
        self._notes: dict[tuple[Reason, ...], Note] = {}
        self.head = Markup("".join(self._head()))
        self.body = Markup("\n".join(self._body()))
        self.notes = list(self._notes.values())

    def facts(self) -> Iterator[tuple[Markup, Markup]]:
        """A grid of one row as labels and values, for a list instead of a table."""
        for [(row, field)] in self._grid.lines[0].cells:
            unit = self._table.columns[field].unit
            value = f"{self._value('span', row, field)} {inert(unit)}"
            yield Markup(inert(self._wording.heading(self._table.name, field))), Markup(value)

    def _head(self) -> Iterator[str]:
        grid, view = self._grid, self._grid.view
        two_tiers = bool(view.across) and not view.stack
        span = ' rowspan="2"' if two_tiers else ""
        yield "<tr>"
        for name in grid.leads:
            yield f'<th scope="col" class="rb-text"{span}>{self._label((name,))}</th>'
        if view.stack:
            yield f'<th scope="col" class="rb-text">{inert(self._wording.words["table.item"])}</th>'
        if two_tiers:
            for fields, group in groupby(grid.headings, lambda heading: heading.fields):
                yield f'<th scope="colgroup" colspan="{len(list(group))}">{self._label(fields)}</th>'
            yield "</tr><tr>"
        yield from map(self._heading, grid.headings)
        yield "</tr>"

    def _heading(self, heading: Heading) -> str:
        across = self._grid.view.across
        if not across:
            return f'<th scope="col"{self._alignment(heading)}>{self._label(heading.fields)}</th>'
        owner = f' data-for="{inert(heading.across)}"' if across == "rail" else ""
        return f'<th scope="col"{owner}>{self._text(across, heading.across)}</th>'

    def _alignment(self, heading: Heading) -> str:
        if self._grid.view.gather:
            return ' class="rb-list"'
        is_text = heading.fields and self._table.columns[heading.fields[0]].type == "string"
        return ' class="rb-text"' if is_text else ""

    def _label(self, fields: tuple[str, ...]) -> str:
        unit = self._table.columns[fields[0]].unit
        label = inert(self._wording.heading(self._table.name, fields[0]))
        return f"{label} <small>{inert(unit)}</small>" if unit else label

    def _body(self) -> Iterator[str]:
        alignments = [self._alignment(heading) for heading in self._grid.headings]
        for _, group in groupby(self._grid.lines, lambda line: line.keys):
            lines = list(group)
            for line in lines:
                leads = "".join(self._leads(line, len(lines))) if line is lines[0] else ""
                if line.fields:
                    kind = "rb-item rb-inner" if self._grid.leads else "rb-item"
                    leads += f'<th scope="row" class="{kind}">{self._label(line.fields)}</th>'
                cells = "".join(map(self._cell, line.cells, alignments))
                yield f"<tr{self._owners(line)}>{leads}{cells}</tr>"

    def _owners(self, line: Line) -> str:
        """Lets the model view pick out the lines about its model."""
        leads = self._grid.leads
        if not leads or leads[0] not in ("model", "rail", "size"):
            return ""
        return f' data-for="{inert(" ".join(str(key[0]) for key in line.keys))}"'

    def _leads(self, line: Line, height: int) -> Iterator[str]:
        span = f' rowspan="{height}"' if height > 1 else ""
        for index, name in enumerate(self._grid.leads):
            values = dict.fromkeys(key[index] for key in line.keys)
            texts = [self._link(one) if name == "model" else self._text(name, one) for one in values]
            kind = ' class="rb-merged"' if len(texts) > 1 else ""
            yield f'<th scope="row"{kind}{span}>{", ".join(texts)}</th>'

    def _link(self, model: str) -> str:
        return f'<a href="{self._home}{inert(model_path(self._vendor, model))}">{inert(model)}</a>'

    def _text(self, field: str, value: str | float | None) -> str:
        return inert(self._wording.value(self._table.columns[field], value))

    def _cell(self, cell: Cell, alignment: str) -> str:
        gather = self._grid.view.gather
        if len(cell) == 1 and not gather:
            return self._value("td", *cell[0], alignment)
        values = [self._value("span", row, field) for row, field in cell]
        if gather and gather not in self._grid.view.fields:
            names = (self._text(gather, row[gather]) for row, _ in cell)
            values = [
                f"<span><i>{name}</i> {value}</span>" for name, value in zip(names, values, strict=True)
            ]
        return f"<td{alignment}>{(' ' if gather else ' / ').join(values) or DASH}</td>"

    def _value(self, tag: str, row: Row, field: str, attributes: str = "") -> str:
        value = row[field]
        flagged = bool(row["flagged_fields"]) and field in flagged_fields(row)
        if value is None and not flagged:
            return f"<{tag}{attributes}>{DASH}</{tag}>"
        text = self._text(field, value)
        if value == "yes":
            attributes = ' class="rb-present"'
        if flagged:
            note = self._note(row, field)
            title = inert(self._wording.words["flag.mark"])
            text = "?" if value is None else text
            text = f'<a class="rb-flag" href="#{note.anchor}" title="{title}">{text}</a>'
        at = f"{self._row_numbers[id(row)]}.{self._column_numbers[field]}"
        return f'<{tag}{attributes} data-at="{at}">{text}</{tag}>'

    def _note(self, row: Row, field: str) -> Note:
        name = self._table.name
        reasons = flag_reasons(self._package, name, row, field)
        note = self._notes.setdefault(reasons, Note(f"{self._anchor}-{len(self._notes) + 1}", reasons, {}))
        note.places[f"{self._package.subject(name, row)} · {self._wording.label(name, field)}"] = None
        return note


@lru_cache(maxsize=128)
def row_numbers(package: Package, table: str) -> dict[int, int]:
    """Each row's position in its table, by the row's identity."""
    return {id(row): number for number, row in enumerate(package.rows(table))}
