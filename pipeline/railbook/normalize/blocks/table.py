"""Reads one block table, whole or in two halves, into each model's values."""

from dataclasses import replace
from functools import cached_property
from itertools import compress

from railbook import registry
from railbook.normalize.blocks.admission import (
    NO_OUTLINE,
    describes_blocks,
    fields_in,
    has_outline,
    sure_fields,
)
from railbook.normalize.blocks.curves import without_curves
from railbook.normalize.blocks.join import ModelRow, joined, joined_by_size, proven
from railbook.normalize.blocks.merged import spread_within_sizes, with_slipped_columns_mended
from railbook.normalize.blocks.named_half import HeadedHalf, NamedColumn
from railbook.normalize.blocks.pairs import with_pairs_parted, without_contradictions
from railbook.normalize.blocks.rows import RowValues, figures_of, rows_of
from railbook.normalize.blocks.size_checks import doubt_odd_sizes
from railbook.normalize.blocks.stacks import Values, hand_out
from railbook.normalize.bodies.half import Half, is_typed
from railbook.normalize.models import Model
from railbook.normalize.numbers import conversion, measure
from railbook.normalize.plausibility import LOAD_RATINGS, OUTLINE, RAIL_SECTION, Figures
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Cell
from railbook.normalize.tokens.names import series_of_part, size_in, stack_in
from railbook.normalize.vendors import Vendor
from railbook.read.spelling import spelled

KIND = "block_specifications"
_MOST_ROWS_PER_MODEL = 3


class BlockTable:
    """One block table with its halves joined, which gives each model's `values`."""

    def __init__(
        self, left: Half, named: list[NamedColumn], right: Half | None, vendor: Vendor, known: list[Model]
    ) -> None:
        """Read a left half, whose columns are `named`, and any right one. Raises if the two do not match.

        `known` holds the catalog's earlier models.
        """
        self._vendor, self._known = vendor, known
        if right and right.unit and not left.unit:
            left = replace(left, unit=right.unit)
            named = [_with_table_unit(each, right.unit) for each in named]
        self.halves = [left, replace(right, unit=right.unit or left.unit)] if right else [left]
        self.readings = [Reading(half.sheet, KIND) for half in self.halves]
        self.named = [named]
        self.models: dict[Model, tuple[Reading, Cell]] = {}
        self.sized_by_rail: set[Model] = set()
        self.lines = [self._labelled(0)]
        if right:
            hint, right = left.sheet.hint, self.halves[1]
            headed = HeadedHalf(right, vendor, left.first_name)
            hinted = hint.get("right_columns") or right.sheet.hint.get("columns")
            self.named.append(headed.named(hinted, self._known_of(headed)))
            self.lines.append(self._right_lines(right, bool(hint.get("ratings_run_by_model"))))

    def _known_of(self, right: HeadedHalf) -> list[Figures]:
        """Return the left half's figures for each row of the right one, as far as the rows surely match."""
        left = [figures_of(line.models[0][0], line.row) if line.models else {} for line in self.lines[0]]
        sizes = right.sizes
        if any(sizes):
            by_size = {figures.get("size"): figures for figures in reversed(left)}
            is_in_step = [own.get("size") for own in sizes] == [figures.get("size") for figures in left]
            return [*left] if is_in_step else [by_size.get(own.get("size"), own) for own in sizes]
        return [*left] if len(left) == len(sizes) else [left[0], *sizes[1:]]

    @cached_property
    def fields(self) -> set[str]:
        """Return the fields that the table has columns for."""
        return set().union(*map(self.fields_of, self.readings))

    @cached_property
    def has_sure_rail(self) -> bool:
        """Whether it has a rail's width or height that is more than a doubtful guess."""
        readings = [each.reading for named in self.named for each in named]
        return not sure_fields(readings).isdisjoint(RAIL_SECTION)

    def fields_of(self, reading: Reading) -> set[str]:
        """Return the fields of `blocks` that one half has columns for."""
        named = self.named[self.readings.index(reading)]
        return fields_in(each.reading for each in named) & registry.tables()["blocks"].fields.keys()

    @property
    def is_mapped(self) -> bool:
        """Tell whether a mapping or plain words name the table's outline, or else its ratings."""
        readings = [each.reading for named in self.named for each in named]
        telling = OUTLINE if self.has_outline else LOAD_RATINGS
        return all(
            each.basis == "mapping" or (each.basis == "words" and not each.doubt)
            for each in readings
            if each.meaning in telling
        )

    @property
    def has_outline(self) -> bool:
        return has_outline([each.reading for named in self.named for each in named])

    @property
    def has_load_ratings(self) -> bool:
        return not self.fields.isdisjoint(LOAD_RATINGS)

    @property
    def may_describe_blocks(self) -> bool:
        # A vendor may print its rails' dimensions apart, for the models of an earlier table.
        has_rails = is_typed(self.halves[0].sheet, self._vendor.is_new) and self.fields.issuperset(
            RAIL_SECTION
        )
        is_of_rails = has_rails and self.models.keys() <= set(self._known)
        headings = [cell.text for row in self.halves[0].header for cell in row]
        readings = [each.reading for named in self.named for each in named]
        return not self.is_of_slides and (is_of_rails or describes_blocks(readings, headings))

    @property
    def why_no_blocks(self) -> str:
        return (
            "It has several rows for each model, as slides have for their strokes."
            if self.is_of_slides
            else NO_OUTLINE
        )

    @property
    def is_of_slides(self) -> bool:
        """Tell whether the table has many rows for each model, as slides have for their strokes."""
        return "radius_mm" not in {each.reading.meaning for named in self.named for each in named} and any(
            half.is_literal and half.row_count > _MOST_ROWS_PER_MODEL * len(self.models) > 0
            for half in self.halves
        )

    @cached_property
    def values(self) -> Values:
        """Return each model's own values. What cannot be handed out is reported to the readings."""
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
        """Tell whether some model's name is in brackets. A value in brackets is then that model's."""
        return any("(" in cell.text for label in self.halves[0].labels for cell in label.cells)

    @cached_property
    def figures(self) -> dict[Model, dict[str, float]]:
        return {model: figures_of(model, fields) for model, fields in self.values.items()}

    def _labelled(self, index: int) -> list[ModelRow]:
        """Return the rows of a half that has labels, each with the models that its label names."""
        half, reading = self.halves[index], self.readings[index]
        lines = []
        rows = rows_of(half, self.named[index], reading)
        for label, row, size in zip(half.labels, rows, half.sizes or [0] * len(rows), strict=True):
            models = [
                [model for name in names for model in self._models_named(name, label.cells[0], size, row)]
                for names in label.stack
            ]
            models = models if all(models) else []
            for model in (model for line in models for model in line):
                self.models.setdefault(model, (reading, label.cells[-1]))
            reading.use(*label.cells)
            lines.append(ModelRow(models, row))
        return lines

    def _models_named(self, name: str, label: Cell, size: int, row: RowValues) -> list[Model]:
        """Return the models that a name stands for.

        In a table of ratings alone, a bare size stands for its blocks in the tables before.
        """
        if self.halves[0].is_literal:
            if earlier := [model for model in (*self.models, *self._known) if model.name == name]:
                return earlier[:1]
            # A known vendor's name has a size, however long its number: HR2555 is no part number.
            is_part = size_in(name) is None and (self._vendor.is_new or not stack_in(name))
            if is_part or size not in (0, size_in(name)):
                return self._part(name, label, size, row)
        model = self._vendor.model(name)
        if model.suffix or not fields_in(each.reading for each in self.named[0]).isdisjoint(OUTLINE):
            return [model]
        return [known for known in self._known if known.rail == model.rail] or [model]

    def _part(self, name: str, label: Cell, size: int, row: RowValues) -> list[Model]:
        """Make the model of a part number, with the size printed beside it or else its rail's width."""
        rail = row.get("rail_width_mm")
        width = measure(rail.texts[0], rail.unit, "mm") if rail else None
        if (nominal := size or round(width[0] if width else 0)) < 1:
            return []
        series = series_of_part(spelled(label.printed))
        model = self._vendor.part(name, series, nominal)
        self.sized_by_rail |= set() if size else {model}
        return [model]

    def _right_lines(self, right: Half, ratings_run_by_model: bool) -> list[ModelRow]:
        left = self.lines[0]
        if right.labels:
            on_left = set(self.models)
            lines = self._labelled(1)
            if not any(model in on_left for line in lines for models in line.models for model in models):
                raise UnreadableError("It names none of the models of the table before it.")
            return lines
        rows = rows_of(right, self.named[1], self.readings[1])
        if right.sizes:
            lines = joined_by_size(left, rows, right.sizes)
        else:
            lines = joined(left, rows, self._vendor, ratings_run_by_model)
        return proven(left, lines, by_order=not right.sizes)


def _with_table_unit(named: NamedColumn, unit: str) -> NamedColumn:
    """Take the "Unit:" line over a right half for the left one too."""
    if named.reading.unit_assumed and conversion(unit, named.reading.unit) is not None:
        return named._replace(reading=named.reading._replace(unit=unit, unit_assumed=False))
    return named
