"""Compares the models of each size, in a table that was read from lines of text.

Such a table has no cells. A value can stand on another model's line, or pass for a stacked or merged one, and
still fit its block.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import permutations
from math import inf

from railbook.normalize.blocks.rows import figures_of
from railbook.normalize.blocks.stacks import Values, is_same_block
from railbook.normalize.bodies.half import Half
from railbook.normalize.bodies.label_columns import has_bare_name
from railbook.normalize.models import Model
from railbook.normalize.tokens.names import stack_in
from railbook.read.extracted.aligned import ALIGNED
from railbook.read.extracted.pages import REBUILT

WRONG_LINES = "A model in its table lacks its dimensions, so values may stand on the wrong lines."

_ODD = "The blocks of its size do not go together, so a value may be stray or misplaced."
_LONE_PITCH = "Only in this size has the long block the short one's hole pitch, so a value may be lost."
_CLOSER_HOLES = (
    "A longer block of its size has its holes closer together, so a value may be another column's."
)
_OF_RAIL = ("rail_width_mm", "rail_height_mm", "rail_pitch_mm", "rail_mass_kg_per_m")
_CROSS_SECTIONS = (("height_mm", "width_mm"), ("rail_width_mm", "rail_height_mm"))
_ALONG, _ACROSS = "hole_pitch_along_mm", "hole_pitch_across_mm"
_OF_STRENGTH = ("dynamic_load_n", "static_load_n", "moment_pitch_n_m", "moment_yaw_n_m", "moment_roll_n_m")
_FEWEST_OTHER_SIZES = 2
_LONGER = 1.15
# Wide miniature blocks come with pitches of 21 and 23 mm at one width.
_MOST_PITCH_RATIO = 1.12

_Size = list[Model]


def doubt_odd_sizes(halves: list[Half], models: Iterable[Model], values: Values) -> None:
    """Put in doubt the values of each size whose blocks do not go together."""
    layouts = {half.sheet.grid.layout for half in halves}
    if layouts.isdisjoint((ALIGNED, REBUILT)):
        return
    by_rail: defaultdict[str, _Size] = defaultdict(list)
    for model in models:
        by_rail[model.rail].append(model)
    sizes = list(by_rail.values())
    for size in sizes:
        if _is_odd(size, values):
            _doubt(size, values, _ODD)
        if _has_closer_holes_in_longer_block(size, values):
            _doubt(size, values, _CLOSER_HOLES, only=(_ALONG,))
    _doubt(_with_lone_pitch(sizes, values), values, _LONE_PITCH, only=(_ALONG, _ACROSS))
    # A rebuilt table's lines were checked before it was put together.
    if ALIGNED in layouts and (
        _has_bare_size(sizes, values) or any(has_bare_name(_named_rows(half)) for half in halves)
    ):
        _doubt(values, values, WRONG_LINES)


def _doubt(models: Iterable[Model], values: Values, cause: str, only: tuple[str, ...] = ()) -> None:
    for own in (values.get(model, {}) for model in models):
        for field in own.keys() & (only or own):
            own[field] = own[field]._replace(doubt=own[field].doubt or cause)


def _texts(models: Iterable[Model], field: str, values: Values) -> set[str]:
    return {values[model][field].texts[0] for model in models if field in values.get(model, ())}


def _is_odd(size: _Size, values: Values) -> bool:
    """Tell whether a size's blocks do not go together.

    They should have one rail, like pitches across at one width, and other ratings in a longer block.
    The long type of a block is never the shorter one.
    """
    if any(len(_texts(size, field, values)) > 1 for field in _OF_RAIL):
        return True
    figures = {model: figures_of(model, values.get(model, {})) for model in size}
    for (model, one), (twin, other) in permutations(figures.items(), 2):
        ratios = {field: one[field] / other[field] for field in one if other.get(field)}
        if model.suffix == f"L{twin.suffix}" and ratios.get("length_mm", 1) < 1:
            return True
        is_longer = ratios.get("length_mm", 1) > _LONGER
        if ratios.get("width_mm") == 1 and ratios.get(_ACROSS, 1) > _MOST_PITCH_RATIO:
            return True
        if is_longer and any(ratios.get(field) == 1 for field in _OF_STRENGTH):
            return True
    return False


def _has_closer_holes_in_longer_block(size: _Size, values: Values) -> bool:
    figures = [own for model in size if _ALONG in (own := figures_of(model, values.get(model, {})))]
    return any(
        longer.get("length_mm", 0) > _LONGER * other.get("length_mm", inf)
        and longer.get(_ACROSS) == other.get(_ACROSS)
        and longer[_ALONG] < other[_ALONG]
        for longer, other in permutations(figures, 2)
    )


def _with_lone_pitch(sizes: list[_Size], values: Values) -> _Size:
    """Return the one size whose long and standard blocks share a hole pitch, or an empty list.

    A cell such as `36 50` may have lost a number there.
    """
    of_two_lengths = [
        size
        for size in sizes
        if not all(is_same_block("body_length_mm", size[0], other, values) for other in size[1:])
    ]
    sharing = [
        size
        for size in of_two_lengths
        if all(_ALONG in values.get(model, ()) for model in size) and len(_texts(size, _ALONG, values)) == 1
    ]
    return sharing[0] if len(sharing) == 1 and len(of_two_lengths) > _FEWEST_OTHER_SIZES else []


def _has_bare_size(sizes: list[_Size], values: Values) -> bool:
    return any(
        {any(_texts(size, field, values) for field in fields) for size in sizes} == {True, False}
        for fields in _CROSS_SECTIONS
    )


def _named_rows(half: Half) -> Iterator[tuple[str, bool]]:
    for row in half.rows[len(half.header) :]:
        if stack := stack_in(row[0].text, any_vendor=half.is_literal):
            yield stack[0][0], any(cell.text for cell in row[1:])
