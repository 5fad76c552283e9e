"""Writes a grid as an HTML table, or as a list of labels and values."""

from collections.abc import Iterator, Mapping
from itertools import groupby

from markupsafe import Markup

from railbook.site.addresses import DEEP_HOME, model_path
from railbook.site.grid import ArrangedRow, ArrangedTable, Cell, ColumnHeading
from railbook.site.markup import inert
from railbook.site.value_html import Notes, ValueHtml
from railbook.site.wording import DASH


class GridHtml:
    """The head and the body of a grid as HTML. Flags are added to `notes` as they are written."""

    def __init__(
        self,
        grid: ArrangedTable,
        vendor: str,
        values: ValueHtml,
        notes: Notes,
        as_list: bool,
        letters: Mapping[str, str],
    ) -> None:
        """Write the grid. `letters` has the drawing's letter for those fields whose heading shows it."""
        self._letters = letters
        self._grid, self._vendor, self._values = grid, vendor, values
        self._table = values.package.tables[grid.view.table]
        self.notes = notes
        self.is_list = as_list and not (grid.leads or grid.view.stack or grid.view.across)
        """Whether the body is the items of a `<dl>`, as suits a single line, and not the rows of a table."""
        self.head = Markup("" if self.is_list else "".join(self._head()))
        self.body = Markup("".join(self._facts()) if self.is_list else "\n".join(self._body()))

    def _facts(self) -> Iterator[str]:
        grid = self._grid
        kind = ' class="rb-list"' if grid.view.gather else ""
        for heading, cell in zip(grid.headings, grid.lines[0].cells, strict=True):
            yield f"<div><dt>{self._label(heading.fields)}</dt>{self._cell(cell, kind, 'dd')}</div>"

    def _head(self) -> Iterator[str]:
        """Yield the HTML of the table's header, in two rows where a column's values are spread across."""
        grid, view = self._grid, self._grid.view
        two_tiers = bool(view.across) and not view.stack
        span = ' rowspan="2"' if two_tiers else ""
        yield "<tr>"
        for name in grid.leads:
            yield f'<th scope="col" class="rb-text"{span}>{self._label((name,))}</th>'
        if view.stack:
            yield f'<th scope="col" class="rb-text">{self._values.say.words("table.item")}</th>'
        if two_tiers:
            for fields, group in groupby(grid.headings, lambda heading: heading.fields):
                yield f'<th scope="colgroup" colspan="{len(list(group))}">{self._label(fields)}</th>'
            yield "</tr><tr>"
        yield from map(self._heading, grid.headings)
        yield "</tr>"

    def _heading(self, heading: ColumnHeading) -> str:
        across = self._grid.view.across
        if not across:
            return f'<th scope="col"{self._alignment(heading)}>{self._label(heading.fields)}</th>'
        return f'<th scope="col">{self._text(across, heading.across)}</th>'

    def _alignment(self, heading: ColumnHeading) -> str:
        if self._grid.view.gather:
            return ' class="rb-list"'
        is_text = heading.fields and self._table.columns[heading.fields[0]].type == "string"
        return ' class="rb-text"' if is_text else ""

    def _label(self, fields: tuple[str, ...]) -> str:
        return self._values.label(self._table.name, fields[0], self._letters.get(fields[0]))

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
                yield f"<tr>{leads}{cells}</tr>"

    def _leads(self, line: ArrangedRow, height: int) -> Iterator[str]:
        span = f' rowspan="{height}"' if height > 1 else ""
        for index, name in enumerate(self._grid.leads):
            values = dict.fromkeys(key[index] for key in line.keys)
            texts = [self._link(one) if name == "model" else self._text(name, one) for one in values]
            kind = ' class="rb-merged"' if len(texts) > 1 else ""
            yield f'<th scope="row"{kind}{span}>{", ".join(texts)}</th>'

    def _link(self, model: str) -> str:
        return f'<a href="{DEEP_HOME}{model_path(self._vendor, model)}">{inert(model)}</a>'

    def _text(self, field: str, value: str | float | None) -> str:
        return self._values.text(self._table.name, field, value)

    def _cell(self, cell: Cell, alignment: str, tag: str = "td") -> str:
        gather = self._grid.view.gather
        is_single = len(cell) == 1 or (len(cell) == 2 and _is_one_figure(cell))
        if is_single and not gather:
            return self._values.element(tag, self._table.name, *cell[0], self.notes, alignment)
        values = [self._values.element("span", self._table.name, *one, self.notes) for one in cell]
        if gather and gather not in self._grid.view.fields:
            names = (self._text(gather, row[gather]) for row, _ in cell)
            values = [
                f"<span><i>{name}</i> {value}</span>" for name, value in zip(names, values, strict=True)
            ]
        return f"<{tag}{alignment}>{(' ' if gather else ' / ').join(values) or DASH}</{tag}>"


def _is_one_figure(pair: Cell) -> bool:
    """Tell whether a range's two ends are the same, as where a catalog gives one value for it."""
    (row, first), (other, second) = pair
    return row is other and row[first] is not None and row[first] == row[second] and not row["flagged_fields"]
