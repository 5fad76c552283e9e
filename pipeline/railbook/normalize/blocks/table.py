"""Reads one block table, whole or in two halves, into each model's values."""

from dataclasses import replace
from functools import cached_property
from itertools import compress

from railbook import registry
from railbook.normalize.blocks.columns import Placed, place_columns
from railbook.normalize.blocks.curves import without_curves
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.join import Line, joined, joined_by_size, proven
from railbook.normalize.blocks.merged import spread_within_sizes, with_slipped_columns_mended
from railbook.normalize.blocks.names import series_of_part, size_in, stack_in
from railbook.normalize.blocks.pairs import with_pairs_parted, without_contradictions
from railbook.normalize.blocks.physics import LOAD_RATINGS, OUTLINE
from railbook.normalize.blocks.rows import RowValues, figures_of, rows_of
from railbook.normalize.blocks.size_checks import doubt_odd_sizes
from railbook.normalize.blocks.stacks import Values, hand_out
from railbook.normalize.models import Model
from railbook.normalize.numbers import measure
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell
from railbook.normalize.vendors import Vendor, fields_of
from railbook.read.spelling import spelled

KIND = "block_specifications"
_RAIL = {"rail_width_mm", "rail_height_mm"}
_MOST_ROWS_PER_MODEL = 3
_RATINGS = {*LOAD_RATINGS, "moment_pitch_n_m", "moment_yaw_n_m"}


class BlockTable:
    def __init__(self, left: Half, right: Half | None, vendor: Vendor, known: list[Model]) -> None:
        """`known` holds the catalog's earlier models. Raises UnreadableError if the halves do not match."""
        self._vendor = vendor
        self._known = known
        first_model = next(label.stack[0][0] for label in left.labels if label.stack)
        symbols, hint = vendor.symbols(first_model), left.sheet.hint
        self.halves = (
            [replace(half, unit=half.unit or other.unit) for half, other in ((left, right), (right, left))]
            if right
            else [left]
        )
        self.readings = [Reading(half.sheet, KIND) for half in self.halves]
        # A new vendor's list of meanings runs on through both halves.
        taken: dict[str, list[str]] = {}
        self.placed: list[list[Placed]] = [
            place_columns(half, vendor, symbols, hint.get(key), taken if half.is_literal else {})
            for half, key in zip(self.halves, ("columns", "right_columns"), strict=False)
        ]
        self.models: dict[Model, tuple[Reading, Cell]] = {}
        self.sized_by_rail: set[Model] = set()
        self.lines = [self._labelled(0)]
        if right:
            self.lines.append(self._right_lines(right, bool(hint.get("ratings_run_by_model"))))

    @cached_property
    def fields(self) -> set[str]:
        """What the table has columns for."""
        return set().union(*map(self.fields_of, self.readings))

    def fields_of(self, reading: Reading) -> set[str]:
        """The fields of `blocks` that one half has columns for."""
        placed = self.placed[self.readings.index(reading)]
        named = {field for each in placed for field in fields_of(each.meaning)}
        return named & registry.tables()["blocks"].fields.keys()

    @property
    def has_outline(self) -> bool:
        return self.fields.issuperset(OUTLINE)

    @property
    def has_load_ratings(self) -> bool:
        return not self.fields.isdisjoint(LOAD_RATINGS)

    @property
    def may_describe_blocks(self) -> bool:
        """Accessories have tables of models and dimensions too, but neither outline nor ratings."""
        return not self.is_of_slides and self.would_describe_blocks(set())

    def would_describe_blocks(self, also: set[str]) -> bool:
        fields = also | self.fields
        # A vendor may print its rails' dimensions apart, for the models of an earlier table.
        is_of_rails = self.halves[0].is_literal and fields >= _RAIL and self.models.keys() <= set(self._known)
        return fields.issuperset(OUTLINE) or bool(fields & _RATINGS) or is_of_rails

    @property
    def is_of_slides(self) -> bool:
        """A slide has a row for each stroke, so its name alone does not say which ratings are meant."""
        return "radius_mm" not in {each.meaning for placed in self.placed for each in placed} and any(
            half.is_literal and half.row_count > _MOST_ROWS_PER_MODEL * len(self.models) > 0
            for half in self.halves
        )

    @cached_property
    def values(self) -> Values:
        """Each model's own values. What cannot be handed out is reported to the readings."""
        printed = [without_curves(lines) for lines in self.lines]
        may_hide_merges = [not half.sheet.grid.shows_merges for half in self.halves]
        printed = halves = [
            with_slipped_columns_mended(lines) if may_hide else lines
            for lines, may_hide in zip(printed, may_hide_merges, strict=True)
        ]
        if self.halves[0].is_literal:
            halves = without_contradictions(
                [with_pairs_parted(lines, self.has_names_in_brackets) for lines in halves]
            )
        stainless = self.halves[0].sheet.catalog.profile.tables.labels.stainless
        values = hand_out([line for lines in halves for line in lines], stainless)
        for lines in compress(printed, may_hide_merges):
            spread_within_sizes(lines, values, stainless)
        doubt_odd_sizes(self.halves, self.models, values)
        return {model: fields for model, fields in values.items() if fields}

    @property
    def has_names_in_brackets(self) -> bool:
        """Brackets around a value then say that it is that model's."""
        return any("(" in cell.text for label in self.halves[0].labels for cell in label.cells)

    @cached_property
    def figures(self) -> dict[Model, dict[str, float]]:
        return {model: figures_of(model, fields) for model, fields in self.values.items()}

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

    def _models_named(self, name: str, label: Cell, size: int, row: RowValues) -> list[Model]:
        """A table of ratings alone may name just the size, and mean its blocks in the tables before."""
        if self.halves[0].is_literal:
            if earlier := [model for model in (*self.models, *self._known) if model.name == name]:
                return earlier[:1]
            # A known vendor's name has a size, however long its number: HR2555 is no part number.
            is_part = size_in(name) is None and (self._vendor.is_new or not stack_in(name))
            if is_part or size not in (0, size_in(name)):
                return self._part(name, label, size, row)
        model = self._vendor.model(name)
        if model.suffix or "block" in self.halves[0].groups:
            return [model]
        return [known for known in self._known if known.rail == model.rail] or [model]

    def _part(self, name: str, label: Cell, size: int, row: RowValues) -> list[Model]:
        """A part number has the size that is printed beside it, else the width of its rail."""
        rail = row.get("rail_width_mm")
        width = measure(rail.texts[0], rail.unit, "mm") if rail else None
        if (nominal := size or round(width[0] if width else 0)) < 1:
            return []
        series = series_of_part(spelled(label.printed))
        model = self._vendor.part(name, series, nominal)
        self.sized_by_rail |= set() if size else {model}
        return [model]

    def _right_lines(self, right: Half, ratings_run_by_model: bool) -> list[Line]:
        left = self.lines[0]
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
        return proven(left, lines, by_order=not right.sizes)
