"""What the unplaced headings of a block table probably mean. A suggestion is shown, never applied."""

import re
from itertools import permutations
from statistics import geometric_mean, median
from typing import Any, NamedTuple

from railbook.normalize.blocks.columns import Placed
from railbook.normalize.blocks.half import Half
from railbook.normalize.blocks.headings import Header, fields_in_words, unit_among
from railbook.normalize.blocks.shapes import Shape
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.blocks.words import name_in
from railbook.normalize.numbers import parse_number
from railbook.normalize.vendors import BOTH, IGNORE, group_of
from railbook.normalize.vocabulary import words_beside

_MOST_COLUMNS_TO_COMBINE = 40
_LARGEST_SIZE = 200
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_HOLE = ("rail_hole_mm", "rail_counterbore_mm", "rail_counterbore_depth_mm")
_PITCH, _YAW = "moment_pitch_n_m", "moment_yaw_n_m"


class Unplaced(NamedTuple):
    symbol: str
    """Empty if the column has no heading of its own."""
    heading: str
    place: str
    example: str
    suggestion: str
    full_name: str
    """The symbol with all that stands over it, which catalog.toml can map apart from the symbol alone."""


class _Candidate:
    """What can be said of a column without knowing its symbol."""

    def __init__(self, half: Half, header: Header, placed: Placed) -> None:
        position, stack = placed.column.position, header.stacks[placed.column.position]
        self.half, self.placed, self.symbol, self.meaning = half, placed, placed.heading, placed.meaning
        self.units = [unit for unit in header.units_at(position) if unit != placed.heading]
        self.in_words = fields_in_words(stack)
        self.is_double = "double" in header.variants_at(position)
        self.group = header.groups[position]
        self.numbers = {row: _first_number(cell.text) for row, cell in placed.column.cells.items()}
        self.typical = geometric_mean([number for number in self.numbers.values() if number] or [1])
        self.first_text = next(iter(placed.column.cells.values())).text
        part = next((name for words in reversed(stack) for name in (*words.parts, *words.groups)), "")
        self.part = part if part in ("block", "rail") else self.group

    def can_hold(self, field: str) -> bool:
        if self.meaning or self.is_double or self.placed.column.shape is not Shape.NUMBER:
            return False
        if group_of(field) == "moment" and "dynamic_load_n" in self.in_words:
            return False
        if self.units:
            return any(unit_among([unit], field) for unit in self.units)
        if group_of(field) in ("rating", "moment"):
            return self.group in ("rating", "moment")
        return group_of(field) != "mass" and self.part not in ("rating", "moment")


def unplaced_in(table: BlockTable) -> list[Unplaced]:
    columns: list[_Candidate] = []
    for half, placed in zip(table.halves, table.placed, strict=True):
        header = Header(half, {}, {})
        columns += [_Candidate(half, header, each) for each in placed]
    size = geometric_mean([model.size for model in table.models] or [1])
    if size > _LARGEST_SIZE:
        # Such a number joins two dimensions. Most of a guide's are about as large as its size.
        size = median([column.typical for column in columns] or [1])
    _by_shape(columns)
    _by_centred_block(columns, size)
    for field, usual in words_beside(__file__).items():
        _by_habit(columns, field, usual, size)
    _by_axes(columns)
    return [
        _described(column)
        for column in columns
        if not column.placed.meaning and column.placed.column.shape is not Shape.DASH
        if column.symbol or column.placed.column.shape is not Shape.TEXT
    ]


def _described(column: _Candidate) -> Unplaced:
    half, body = column.half, column.placed.column
    above = dict.fromkeys(" ".join(row[body.position].text.split()) for row in half.header)
    cell = next(iter(body.cells.values()))
    heading, example = " / ".join(filter(None, above)), " ".join(cell.text.split())
    full_name = " ".join(dict.fromkeys(filter(None, map(name_in, above))))
    return Unplaced(
        column.symbol, heading, half.sheet.place(cell), example, column.meaning or IGNORE, full_name
    )


def _by_shape(columns: list[_Candidate]) -> None:
    for column in columns:
        shape, meaning = column.placed.column.shape, ""
        if (
            shape is Shape.THREAD
            and column.part != "rail"
            and not re.search("(?i)bolt|oil|螺栓", column.symbol)
        ):
            meaning = "thread"
        elif shape is Shape.NIPPLE:
            meaning = "nipple"
        elif shape is Shape.HOLE and not re.fullmatch(r"\w{1,3}", column.symbol):
            meaning = _hole_order(column)
        elif re.fullmatch("B×[CJ]", column.symbol):
            meaning = "hole_pitch_across_mm × hole_pitch_along_mm"
        if not column.meaning and all(other.meaning != meaning for other in columns):
            column.meaning = meaning


def _hole_order(column: _Candidate) -> str:
    """The depth is the one that is no `d`, and a counterbore is wider than its hole."""
    numbers = [float(number) for number in _NUMBER.findall(column.first_text)[:3]]
    others = [index for index, part in enumerate(column.symbol.split("×")) if "d" not in part.lower()]
    if len(numbers) < 3:
        return ""
    depth = others[0] if len(others) == 1 == column.symbol.count("×") - 1 else 1 + (numbers[0] < numbers[1])
    order = [*sorted({0, 1, 2} - {depth}, key=numbers.__getitem__), depth]
    return " × ".join(_HOLE[order.index(index)] for index in range(3))


def _by_centred_block(columns: list[_Candidate], size: float) -> None:
    """Rail width + 2·offset = block width, and the rail is about as wide as the size."""
    free = [column for column in columns if column.can_hold("width_mm")][:_MOST_COLUMNS_TO_COMBINE]
    if any(column.meaning in ("width_mm", "rail_width_mm") for column in columns):
        return
    for rail in (column for column in reversed(free) if 0.8 < column.typical / size < 1.05):
        for offset, width in permutations([column for column in free if column is not rail], 2):
            rows = rail.numbers.keys() & offset.numbers.keys() & width.numbers.keys()
            errors = [rail.numbers[row] + 2 * offset.numbers[row] - width.numbers[row] for row in rows]
            if errors and max(map(abs, errors)) < 0.11 and width.part != "rail":
                rail.meaning, offset.meaning, width.meaning = "rail_width_mm", "rail_offset_mm", "width_mm"
                return


def _by_habit(columns: list[_Candidate], field: str, usual: dict[str, Any], size: float) -> None:
    typical = {"size": size} | {column.meaning: column.typical for column in columns}
    if any(field in column.meaning for column in columns):
        return
    beside, (low, high) = typical.get(usual.get("of", "size")), usual.get("ratio", (0, float("inf")))
    has_rail = any(column.part == "rail" for column in columns)
    ranked = []
    for column in columns:
        ranks = [rank for rank, symbol in enumerate(usual["symbols"]) if re.fullmatch(symbol, column.symbol)]
        ranks = [rank - len(usual["symbols"]) * (field in column.in_words) for rank in ranks]
        ranks += [0] * (field in column.in_words and "pitch" not in field)
        if (
            ranks
            and column.can_hold(field)
            and (low <= column.typical / beside <= high if beside else column.part == "rail")
            and {"block": column.part != "rail", "rail": column.part == "rail"}.get(
                usual.get("part", ""), True
            )
        ):
            is_astray = has_rail and field.startswith("rail_") and column.part != "rail"
            ranked.append(((is_astray, min(ranks), -column.typical * usual.get("largest", 0)), column))
    if ranked:
        min(ranked, key=lambda pair: pair[0])[1].meaning = field


def _by_axes(columns: list[_Candidate]) -> None:
    """Of moments about x, y and z, the second is the pitch. One longitudinal moment is pitch and yaw."""
    by_field = {column.meaning: column for column in columns}
    if (about_y := by_field.get(_YAW)) and not about_y.placed.meaning and _PITCH not in by_field:
        about_z = about_y.symbol.replace("y", "z").replace("Y", "Z")
        others = [column for column in columns if column.symbol == about_z and column.can_hold(_YAW)]
        if others:
            about_y.meaning, others[0].meaning = _PITCH, _YAW
    elif (lengthwise := by_field.get(_PITCH)) and _YAW not in by_field and "L" in lengthwise.symbol:
        lengthwise.meaning = f"{_PITCH} {BOTH} {_YAW}"
    for column in columns:
        singles = [other for other in columns if other.symbol == column.symbol and not other.is_double]
        if column.is_double and not column.meaning and singles:
            column.meaning = singles[0].meaning


def _first_number(text: str) -> float:
    found = _NUMBER.search(text)
    return float(parse_number(found[0]) or 0) if found else 0
