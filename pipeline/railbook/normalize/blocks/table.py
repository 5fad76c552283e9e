"""Reads one block table, whole or in two halves, into observations."""

from railbook.normalize.blocks.columns import Placed, place_columns
from railbook.normalize.blocks.curves import without_curves
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.join import Line, is_proven, joined, joined_by_size
from railbook.normalize.blocks.merged import spread_within_sizes, with_slipped_columns_mended
from railbook.normalize.blocks.names import series_of_part, size_in
from railbook.normalize.blocks.pairs import with_pairs_parted, without_contradictions
from railbook.normalize.blocks.rows import Printed, Row, rows_of
from railbook.normalize.blocks.shapes import Shape
from railbook.normalize.blocks.stacks import Values, hand_out
from railbook.normalize.models import Model
from railbook.normalize.numbers import is_dash, measure, parse_number
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell
from railbook.normalize.vendors import Vendor, printed_fields
from railbook.read.spelling import spelled
from railbook.records import Finding

KIND = "block_specifications"
_ENVELOPE = {"height_mm", "width_mm", "length_mm"}
_RAIL = {"rail_width_mm", "rail_height_mm"}
_MOST_ROWS_PER_MODEL = 3
_RATINGS = {"dynamic_load_n", "static_load_n", "moment_pitch_n_m", "moment_yaw_n_m", "permissible_load_n"}


class BlockTable:
    def __init__(self, left: Half, right: Half | None, vendor: Vendor, known: list[Model]) -> None:
        """`known` holds the catalog's earlier models. Raises UnreadableError if the halves do not match."""
        self._vendor = vendor
        self._known = known
        first_model = next(label.stack[0][0] for label in left.labels if label.stack)
        symbols, hint = vendor.symbols(first_model), left.sheet.hint
        self.halves = [left, right] if right else [left]
        self.readings = [Reading(half.sheet, KIND) for half in self.halves]
        # A new vendor's list of meanings runs on through both halves.
        taken: dict[str, list[str]] = {}
        self.placed: list[list[Placed]] = [
            place_columns(half, vendor, symbols, hint.get(key), taken if half.is_literal else {})
            for half, key in zip(self.halves, ("columns", "right_columns"), strict=False)
        ]
        self.models: dict[Model, tuple[Reading, Cell]] = {}
        self._sized_by_rail: set[Model] = set()
        self._lines = [self._labelled(0)]
        if right:
            self._lines.append(self._right_lines(right, bool(hint.get("ratings_run_by_model"))))

    @property
    def describes_blocks(self) -> bool:
        """Accessories have tables of models and dimensions too, but neither envelope nor ratings."""
        return not self.is_of_slides and self.would_describe_blocks(set())

    def would_describe_blocks(self, also: set[str]) -> bool:
        meanings = also | {each.meaning for placed in self.placed for each in placed}
        # A vendor may print its rails' dimensions apart, for the models of an earlier table.
        is_of_rails = (
            self.halves[0].is_literal and meanings >= _RAIL and self.models.keys() <= set(self._known)
        )
        return meanings >= _ENVELOPE or bool(meanings & _RATINGS) or is_of_rails

    @property
    def is_of_slides(self) -> bool:
        """A slide has a row for each stroke, so its name alone does not say which ratings are meant."""
        return any(
            half.is_literal and half.row_count > _MOST_ROWS_PER_MODEL * len(self.models) > 0
            for half in self.halves
        )

    def record(self) -> None:
        halves = [without_curves(lines) for lines in self._lines]
        if self.halves[0].is_literal:
            in_brackets = any("(" in cell.text for label in self.halves[0].labels for cell in label.cells)
            halves = without_contradictions([with_pairs_parted(lines, in_brackets) for lines in halves])
        halves = [with_slipped_columns_mended(lines) for lines in halves]
        values: Values = hand_out([line for lines in halves for line in lines])
        for lines in halves:
            spread_within_sizes(lines, values)
        for model, fields in values.items():
            if not fields:
                continue
            self._record_identity(model, fields)
            for field, printed in fields.items():
                _record(model, field, printed, fields)
        self._report_leftovers()

    def _labelled(self, index: int) -> list[Line]:
        half, reading = self.halves[index], self.readings[index]
        lines = []
        rows = rows_of(half, self.placed[index], reading)
        for label, row, size in zip(half.labels, rows, half.sizes or [0] * len(rows), strict=True):
            models = [
                [model for name in names for model in self._models_named(name, label.cells[0], size, row)]
                for names in label.stack
            ]
            models = models if all(models) else []
            for model in (model for line in models for model in line):
                self.models.setdefault(model, (reading, label.cells[-1]))
            reading.use(*label.cells)
            lines.append(Line(models, row))
        return lines

    def _models_named(self, name: str, label: Cell, size: int, row: Row) -> list[Model]:
        """A table of ratings alone may name just the size, and mean its blocks in the tables before."""
        if self._vendor.is_new:
            if earlier := [model for model in (*self.models, *self._known) if model.name == name]:
                return earlier[:1]
            if size_in(name) is None or size not in (0, size_in(name)):
                return self._part(name, label, size, row)
        model = self._vendor.model(name)
        if model.suffix or "block" in self.halves[0].groups:
            return [model]
        return [known for known in self._known if known.rail == model.rail] or [model]

    def _part(self, name: str, label: Cell, size: int, row: Row) -> list[Model]:
        """A part number has the size that is printed beside it, else the width of its rail."""
        rail = row.get("rail_width_mm")
        width = measure(rail.texts[0], rail.unit, "mm") if rail else None
        if (nominal := size or round(width[0] if width else 0)) < 1:
            return []
        series = series_of_part(spelled(label.printed))
        model = self._vendor.part(name, series, nominal)
        self._sized_by_rail |= set() if size else {model}
        return [model]

    def _right_lines(self, right: Half, ratings_run_by_model: bool) -> list[Line]:
        left = self._lines[0]
        if right.labels:
            on_left = set(self.models)
            lines = self._labelled(1)
            if not any(model in on_left for line in lines for models in line.models for model in models):
                raise UnreadableError("It names none of the models of the table before it.")
            return lines
        rows = rows_of(right, self.placed[1], self.readings[1])
        if right.sizes:
            lines = joined_by_size(left, rows, right.sizes)
        else:
            lines = joined(left, rows, self._vendor, ratings_run_by_model)
        if not is_proven(left, lines):
            raise UnreadableError("Rail width + 2·W2 is not the block width of the table before it.")
        return lines

    def _record_identity(self, model: Model, fields: dict[str, Printed]) -> None:
        # A model whose label was lost has its name from the other rows: its first cell stands for it.
        first = next(iter(fields.values()))
        reading, cell = self.models.setdefault(model, (first.reading, first.cell))
        for field in ("series", "size", "suffix", "rail"):
            is_guess = field == "size" and model in self._sized_by_rail
            doubt = "The table has no column of sizes; this is the rail's width." if is_guess else ""
            key, value = (model.vendor, model.name), getattr(model, field) or None
            reading.value("blocks", key, field, cell, value, doubt=doubt)

    def _report_leftovers(self) -> None:
        for half, placed, reading, lines in zip(
            self.halves, self.placed, self.readings, self._lines, strict=True
        ):
            for column, meaning, _, heading, _ in placed:
                if not meaning and column.shape is not Shape.DASH:
                    cell = next(iter(column.cells.values()))
                    name = (
                        f"'{heading}' is not in the vocabulary, or fits no single field"
                        if heading
                        else "has no heading of its own"
                    )
                    self._report(reading, "unplaced-column", cell, f"the column {name}")
            for label, line in zip(half.labels, lines, strict=False):
                if label.cells and not line.models:
                    lacks = "size" if label.stack else "model"
                    cause = f"'{label.cells[0].text}' names no {lacks}"
                    self._report(reading, "unread-row", label.cells[0], cause)
                elif half.is_literal and not line.models and line.row:
                    cell = next(iter(line.row.values())).cell
                    self._report(reading, "unread-row", cell, "the row names no model")
            if half.cut_at:
                self._report(reading, "unread-row", half.cut_at, "the rows from here on have other headings")

    def _report(self, reading: Reading, rule: str, cell: Cell, cause: str) -> None:
        detail = f"{reading.sheet.catalog.id}, {reading.sheet.place(cell)}: {cause}."
        reading.findings.append(
            Finding(rule, "warning", "blocks", (self._vendor.name,), "", detail, "Not used.")
        )


def _record(model: Model, field: str, printed: Printed, fields: dict[str, Printed]) -> None:
    reading, cell, (text,), unit, note, doubt = printed
    key = (model.vendor, model.name)
    if field == "thread" and parse_number(text) is not None:
        reading.unread("blocks", key, field, cell, "is no thread")
        return
    if printed_fields()[field].type == "string":
        # One nipple is printed both as PB1021B and as PB-1021B.
        value = None if is_dash(text) else text.replace("PB-", "PB")
        reading.value("blocks", key, field, cell, value, note=note, doubt=doubt)
        return
    reading.number("blocks", key, field, cell, unit, text, note=note, doubt=doubt)
    on_curve = field.replace("_n", "_curved_n", 1)
    if on_curve != field and on_curve in fields:
        detail = f"This holds on the straight rail. On the curve, {on_curve} applies."
        reading.findings.append(
            Finding("straight-only", "info", "blocks", key, field, detail, "Flagged.", True)
        )
