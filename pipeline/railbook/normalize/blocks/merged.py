"""Fills the cells that were merged over several rows, whose value stands in only one of them."""

from collections import Counter
from itertools import groupby, permutations, product

from railbook.normalize.blocks.join import ModelRow
from railbook.normalize.blocks.rows import Printed, RowValues
from railbook.normalize.blocks.stacks import Values, is_same_block
from railbook.normalize.models import Model
from railbook.normalize.numbers import parse_number
from railbook.normalize.plausibility import varies_with_length

# Blocks this many times wider than their rail have flanges, whose holes do not move with the length.
_FLANGED = 2.5
_MERGED = "From a cell merged over its size."
_STRAY = "The block shares its height and width with another, but not this value, which may be stray."
_OUTER = ("height_mm", "width_mm")
_OF_HEIGHT = ("height_mm", "body_height_mm", "nipple_drop_mm")
_OF_WIDTH = ("width_mm", "rail_offset_mm")
# Fields that may differ within a size, and those that show whether they do.
_SECTION = {
    **dict.fromkeys(_OF_HEIGHT, _OF_HEIGHT),
    **dict.fromkeys((*_OF_WIDTH, "hole_pitch_across_mm", "hole_pitch_along_mm"), _OF_WIDTH),
    **dict.fromkeys(("thread", "thread_depth_mm"), _OF_WIDTH),
    "block_mass_kg": (*_OF_HEIGHT, *_OF_WIDTH),
}


def with_slipped_columns_mended(lines: list[ModelRow]) -> list[ModelRow]:
    """Deal the rails' masses out to the sizes in order, if one size has two of them and another none."""
    field = "rail_mass_kg_per_m"
    sizes = [
        list(size) for _, size in groupby(lines, key=lambda line: line.models and line.models[0][0].rail)
    ]
    printed = [line.row[field] for line in lines if field in line.row]
    if len(printed) != len(sizes) or all(any(field in line.row for line in size) for size in sizes):
        return lines
    doubt = "The column slipped against the rows; its values were given to the sizes in order."
    mended = []
    for size, mass in zip(sizes, printed, strict=True):
        in_place = any(line.row.get(field) is mass for line in size[:1])
        own = mass if in_place else mass._replace(doubt=doubt)
        mended += [ModelRow(line.models, {**line.row, field: own}) for line in size]
    return mended


def spread_within_sizes(lines: list[ModelRow], values: Values, stainless: str) -> None:
    """Fill a model's blank cells from the other models of its size, where they were merged with theirs."""
    by_size: dict[tuple[int, str], list[ModelRow]] = {}
    for line in filter(lambda line: line.models, lines):
        by_size.setdefault(_size(line.models[0][0]), []).append(line)
    sizes = [size for size in by_size.values() if len(size) > 1]
    habits = _habits(sizes)
    of_columns = _doubts_of_columns(lines)
    filled: list[tuple[Model, str, Printed]] = []
    for size in sizes:
        models = [model for line in size for stack in line.models for model in stack]
        for line in size:
            blanks = _blanks(line, size)
            # One blank cell in a column that otherwise prints every row has lost its value.
            merged = [field for field in blanks if len(blanks) > 1 or habits[field] > 1 or _is_of_rail(field)]
            for model, field in product((model for stack in line.models for model in stack), merged):
                donors = [
                    other
                    for other in models
                    if field in values[other] and _shares(field, model, other, values, stainless)
                ]
                if (
                    field not in values[model]
                    and len({values[other][field].texts[0] for other in donors}) == 1
                ):
                    source = values[donors[0]][field]
                    doubt = source.doubt or _doubt(field, line, values[model], values[donors[0]], of_columns)
                    filled.append((model, field, source._replace(note=_MERGED, doubt=doubt)))
    for model, field, printed in filled:
        values[model][field] = printed
    for size in sizes:
        _doubt_strays([model for line in size for stack in line.models for model in stack], values)


def _doubts_of_columns(lines: list[ModelRow]) -> set[str]:
    """Return the doubts that a column has in all its rows. They say nothing of a row's blank cells."""
    by_field: dict[str, list[str]] = {}
    for line in lines:
        for field, printed in line.row.items():
            by_field.setdefault(field, []).append(printed.doubt)
    return {doubts[0] for doubts in by_field.values() if len(doubts) > 1 and len(set(doubts)) == 1}


def _doubt_strays(models: list[Model], values: Values) -> None:
    """Doubt a block's other heights if its height and width are merged with a block that differs."""
    for own, other in permutations((values[model] for model in models), 2):
        if all(field in own and field in other and own[field].cell == other[field].cell for field in _OUTER):
            for field in own.keys() & other.keys() & set(_OF_HEIGHT):
                if own["height_mm"].note == _MERGED and own[field].texts != other[field].texts:
                    own[field] = own[field]._replace(doubt=own[field].doubt or _STRAY)


def _doubt(field: str, line: ModelRow, own: RowValues, donor: RowValues, of_columns: set[str]) -> str:
    """Say why a blank may not be a merged cell, such as a block unlike the donor, or return ""."""
    related = ("rail_width_mm",) if _is_of_rail(field) else _SECTION.get(field, ())
    if any(own[other].texts != donor[other].texts for other in related if other in own and other in donor):
        return "The cell is blank, and was taken as merged with that of a block of another cross-section."
    return next((each.doubt for each in line.row.values() if each.doubt not in ("", *of_columns)), "")


def _blanks(line: ModelRow, size: list[ModelRow]) -> list[str]:
    """List the fields that another row of the size prints, in a column where this row has no cell."""
    filled = {printed.cell.column for printed in line.row.values()}
    fields = {field: printed for other in size for field, printed in other.row.items()}
    # A thread without a depth has none, whatever its neighbour prints in the same column.
    return [
        field
        for field, printed in fields.items()
        if field not in line.row and not (field == "thread_depth_mm" and printed.cell.column in filled)
    ]


def _habits(sizes: list[list[ModelRow]]) -> Counter[str]:
    """Count, for each field, how many more sizes leave it blank in some row than print it in all."""
    habits: Counter[str] = Counter()
    for size in sizes:
        for field in {field for line in size for field in line.row}:
            habits[field] += -1 if all(field in line.row for line in size) else 1
    return habits


def _is_of_rail(field: str) -> bool:
    return field.startswith("rail_") and field != "rail_offset_mm"


def _size(model: Model) -> tuple[int, str]:
    # Without the letters, since one table can hold two series on the same rail.
    return model.size, model.rail.removeprefix(model.letters)


def _shares(field: str, model: Model, other: Model, values: Values, stainless: str) -> bool:
    if field == "length_mm":
        return model.name == other.name + stainless
    if varies_with_length(field):
        return is_same_block(field, model, other, values)
    if field == "hole_pitch_along_mm":
        return is_same_block(field, model, other, values) or _is_flanged(values[other])
    return True


def _is_flanged(fields: dict[str, Printed]) -> bool:
    width, rail = (
        parse_number(fields[name].texts[0]) if name in fields else None
        for name in ("width_mm", "rail_width_mm")
    )
    return bool(width and rail and float(width) >= _FLANGED * float(rail))
