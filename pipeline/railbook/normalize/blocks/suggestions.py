"""What the unplaced headings of a block table probably mean. A suggestion is shown, never applied."""

from itertools import permutations
from typing import NamedTuple

from railbook.normalize.blocks.columns import Placed
from railbook.normalize.blocks.headings import Header, meanings_of, unit_among, variant_of
from railbook.normalize.blocks.shapes import Shape, shape_for
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.blocks.words import fields_by_alias
from railbook.normalize.numbers import parse_number
from railbook.normalize.vendors import IGNORE, conventions, group_of
from railbook.normalize.vocabulary import words_beside

_MOST_COLUMNS_TO_COMBINE = 40


class Unplaced(NamedTuple):
    symbol: str
    """Empty if the column has no heading of its own."""
    heading: str
    place: str
    example: str
    suggestion: str


def unplaced_in(table: BlockTable) -> list[Unplaced]:
    columns = [
        (half, each) for half, placed in zip(table.halves, table.placed, strict=True) for each in placed
    ]
    headers = {id(half): Header(half, {}) for half in table.halves}
    # Beside a half that is headed as the rail's, columns without a group are the block's.
    rest = "block" if any("rail" in half.groups for half in table.halves) else ""
    groups = [headers[id(half)].groups[each.column.position] or rest for half, each in columns]
    by_numbers = _by_numbers(table, [each for _, each in columns], groups)
    taken = {each.meaning for _, each in columns} | set(by_numbers.values())
    found = []
    for index, (half, each) in enumerate(columns):
        if each.meaning or each.column.shape is Shape.DASH:
            continue
        fitting = (
            meaning for meaning in _candidates(each, headers[id(half)], groups[index]) if meaning not in taken
        )
        suggestion = by_numbers.get(index) or next(fitting, IGNORE)
        taken.add(suggestion)
        cell = next(iter(each.column.cells.values()))
        above = dict.fromkeys(" ".join(row[cell.column].text.split()) for row in half.header)
        heading = " / ".join(filter(None, above))
        found.append(
            Unplaced(each.heading, heading, half.sheet.place(cell), " ".join(cell.text.split()), suggestion)
        )
    return found


def _candidates(each: Placed, header: Header, group: str) -> list[str]:
    """What the heading's words and other vendors' symbols mean, where unit, group and cells agree."""
    position, shape = each.column.position, each.column.shape
    usual = conventions()
    for symbol, meanings in words_beside(__file__).items():
        usual[symbol] = meanings + usual.get(symbol, [])
    by_words = [
        field
        for words in header.stacks[position]
        for alias in words.aliases
        for field in fields_by_alias()[alias]
    ]
    by_shape = {Shape.THREAD: ["thread"], Shape.NIPPLE: ["nipple"], Shape.HOLE: [_hole_order(each)]}
    by_symbol = meanings_of(each.heading, usual) if each.heading else []
    candidates = [*by_shape.get(shape, []), *(by_symbol if len(by_words) > 1 else []), *by_words, *by_symbol]
    candidates = [
        variant for meaning in candidates if (variant := variant_of(meaning, header.variants_at(position)))
    ]
    units = [unit for unit in header.units_at(position) if unit != each.heading]
    rated = ("rating", "moment", "mass")
    return [
        meaning
        for meaning in candidates
        if shape_for(meaning) is shape and not meaning.startswith("drawing_")
        if shape is not Shape.NUMBER or not units or unit_among(units, meaning)
        if not group
        or group_of(meaning) == group
        or (group_of(meaning) in rated and (units or group in rated))
        or (meaning == "rail_offset_mm" and each.heading == "N" and group == "block")
    ]


def _hole_order(each: Placed) -> str:
    """A counterbore is wider than its hole, and its depth is printed last or in the middle."""
    first, *others = next(iter(each.column.cells.values())).text.replace("x", "×").replace(" ", "").split("×")
    hole, bore = parse_number(first), parse_number(others[0]) if others else None
    if hole and bore and hole > bore:
        return "rail_counterbore_mm × rail_counterbore_depth_mm × rail_hole_mm"
    return "rail_hole_mm × rail_counterbore_mm × rail_counterbore_depth_mm"


def _by_numbers(table: BlockTable, placed: list[Placed], groups: list[str]) -> dict[int, str]:
    """A block's largest dimension is its length, and its rail is about as wide as its size."""
    if len({half.row_count for half in table.halves}) > 1 or len(placed) > _MOST_COLUMNS_TO_COMBINE:
        return {}
    rows = range(table.halves[0].row_count)
    numbers = {index: [_first_number(each, row) for row in rows] for index, each in enumerate(placed)}
    numbers = {index: column for index, column in numbers.items() if all(column)}
    of_block = sorted(
        (index for index in numbers if groups[index] == "block"), key=lambda i: -sum(numbers[i])
    )
    found = {index: "length_mm" for index in of_block[:1] if placed[index].heading.startswith("L")}
    found |= dict.fromkeys([i for i in of_block if placed[i].heading.startswith(("W", "B"))][:1], "width_mm")
    sizes = {model.size for model in table.models}
    rails = [index for index, column in numbers.items() if 2 * len(sizes.intersection(column)) > len(sizes)]
    for rail in reversed(rails):
        for offset, width in permutations(numbers.keys() - {rail}, 2):
            triples = zip(numbers[rail], numbers[offset], numbers[width], strict=True)
            if all(abs(one + 2 * side - whole) < 0.11 for one, side, whole in triples):
                lengths = {index: field for index, field in found.items() if field == "length_mm"}
                return lengths | {rail: "rail_width_mm", offset: "rail_offset_mm", width: "width_mm"}
    return found


def _first_number(each: Placed, row: int) -> float:
    cell = each.column.cells.get(row)
    return float(parse_number(cell.text.split()[0]) or 0) if cell else 0
