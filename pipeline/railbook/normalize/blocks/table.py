"""Reads one block table, whole or in two halves, into observations."""

from railbook.normalize.blocks.columns import Placed, place_columns
from railbook.normalize.blocks.curves import without_curves
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.join import Line, is_proven, joined
from railbook.normalize.blocks.merged import spread_within_sizes, with_slipped_columns_mended
from railbook.normalize.blocks.rows import Printed, rows_of
from railbook.normalize.blocks.shapes import Shape
from railbook.normalize.blocks.stacks import Values, hand_out
from railbook.normalize.models import Model
from railbook.normalize.numbers import is_dash
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell
from railbook.normalize.vendors import Vendor, printed_fields
from railbook.records import Finding

KIND = "block_specifications"
_ENVELOPE = {"height_mm", "width_mm", "length_mm"}
_RAIL = {"rail_width_mm", "rail_height_mm"}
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
        self.placed: list[list[Placed]] = [
            place_columns(half, vendor, symbols, hint.get(key))
            for half, key in zip(self.halves, ("columns", "right_columns"), strict=False)
        ]
        self.models: dict[Model, tuple[Reading, Cell]] = {}
        self._lines = [self._labelled(0)]
        if right:
            self._lines.append(self._right_lines(right, bool(hint.get("ratings_run_by_model"))))

    @property
    def describes_blocks(self) -> bool:
        """Accessories have tables of models and dimensions too, but neither envelope nor ratings."""
        meanings = {each.meaning for placed in self.placed for each in placed}
        # A vendor may print its rails' dimensions apart, for the models of an earlier table.
        is_of_rails = (
            self.halves[0].is_literal and meanings >= _RAIL and self.models.keys() <= set(self._known)
        )
        return meanings >= _ENVELOPE or bool(meanings & _RATINGS) or is_of_rails

    def record(self) -> None:
        halves = [with_slipped_columns_mended(without_curves(lines)) for lines in self._lines]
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
        for label, row in zip(half.labels, rows_of(half, self.placed[index], reading), strict=True):
            models = [
                [model for name in names for model in self._models_named(name)] for names in label.stack
            ]
            for model in (model for line in models for model in line):
                self.models.setdefault(model, (reading, label.cells[-1]))
            reading.use(*label.cells)
            lines.append(Line(models, row))
        return lines

    def _models_named(self, name: str) -> list[Model]:
        """A table of ratings alone may name just the size, and mean its blocks in the tables before."""
        model = self._vendor.model(name)
        if model.suffix or "block" in self.halves[0].groups:
            return [model]
        return [known for known in self._known if known.rail == model.rail] or [model]

    def _right_lines(self, right: Half, ratings_run_by_model: bool) -> list[Line]:
        left = self._lines[0]
        if right.labels:
            on_left = set(self.models)
            lines = self._labelled(1)
            if not any(model in on_left for line in lines for models in line.models for model in models):
                raise UnreadableError("It names none of the models of the table before it.")
            return lines
        rows = rows_of(right, self.placed[1], self.readings[1])
        lines = joined(left, rows, self._vendor, ratings_run_by_model)
        if not is_proven(left, lines):
            raise UnreadableError("Rail width + 2·W2 is not the block width of the table before it.")
        return lines

    def _record_identity(self, model: Model, fields: dict[str, Printed]) -> None:
        # A model whose label was lost has its name from the other rows: its first cell stands for it.
        first = next(iter(fields.values()))
        reading, cell = self.models.setdefault(model, (first.reading, first.cell))
        for field in ("series", "size", "suffix", "rail"):
            reading.value("blocks", (model.vendor, model.name), field, cell, getattr(model, field) or None)

    def _report_leftovers(self) -> None:
        for half, placed, reading in zip(self.halves, self.placed, self.readings, strict=True):
            for column, meaning, _, heading in placed:
                if not meaning and column.shape is not Shape.DASH:
                    cell = next(iter(column.cells.values()))
                    name = (
                        f"'{heading}' is not in the vocabulary, or fits no single field"
                        if heading
                        else "has no heading of its own"
                    )
                    self._report(reading, "unplaced-column", cell, f"the column {name}")
            for label in half.labels:
                if not label.stack and label.cells:
                    self._report(
                        reading, "unread-row", label.cells[0], f"'{label.cells[0].text}' names no model"
                    )

    def _report(self, reading: Reading, rule: str, cell: Cell, cause: str) -> None:
        detail = f"{reading.sheet.catalog.id}, {reading.sheet.place(cell)}: {cause}."
        reading.findings.append(
            Finding(rule, "warning", "blocks", (self._vendor.name,), "", detail, "Not used.")
        )


def _record(model: Model, field: str, printed: Printed, fields: dict[str, Printed]) -> None:
    reading, cell, (text,), unit, note, doubt = printed
    key = (model.vendor, model.name)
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
