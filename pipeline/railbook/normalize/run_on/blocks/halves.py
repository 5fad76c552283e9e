"""Chooses the layouts of a header that the body fits best, and keeps the cells on which they agree."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbook.normalize.run_on.blocks.bodies import BodyReader, RowFits, agreed
from railbook.normalize.run_on.blocks.cells import CellValue
from railbook.normalize.run_on.blocks.header import UNNAMED, HeadedColumn, Layout, with_inserted
from railbook.normalize.run_on.blocks.search import BREACH, MARGIN, Figures, Fit, is_lone
from railbook.normalize.run_on.blocks.sources import ALIKE, Stack, may_differ, spread, varies

_SAMPLES = (1, 3)
_UNREAD_ROW = 100.0
_MOST_LAYOUTS = 40
_FEWEST_CLEAN = 0.6
_FEWEST_ALIKE = 3
_AT_FAULT = "No reading of its row fits without a value that is lost, stray or out of proportion."
_UNUSUAL = "Its row fits only if its cells are stacked or merged unlike those of the other rows."
_OTHER_PREFIX = {"N·m": "kN·m", "kN·m": "N·m"}


class ReadRow(NamedTuple):
    """One model's."""

    cells: dict[HeadedColumn, CellValue | None]
    """Empty if no reading fits the row. A cell is None where several do."""
    figures: Figures
    doubt: str


class Half(NamedTuple):
    columns: list[HeadedColumn]
    rows: list[ReadRow]
    has_unnamed_column: bool

    @property
    def sure_rows(self) -> int:
        return sum(bool(row.cells) and not row.doubt for row in self.rows)


def read_half(
    layouts: list[Layout], read: BodyReader, known: Sequence[Sequence[Figures]], *, may_mend: bool = True
) -> Half | None:
    """None if no layout fits the body. `known` has the figures that `read` began each row's models with."""
    promising = _promising(layouts, read)
    readings = (
        _fitting(promising, read)
        or _fitting(_promising(list(_mended(layouts)) if may_mend else [], read), read)
        # The first rows may be damaged.
        or _fitting([] if promising else layouts, read)
    )
    if not readings:
        return None
    best = next(iter(readings))
    unusual = _unusual_rows(best, readings[best])
    rows = [
        row
        for index, figures in enumerate(known)
        for row in _models(
            {layout: rows[index] for layout, rows in readings.items()}, figures, index in unusual
        )
    ]
    return Half([column for column in dict.fromkeys(best) if column != UNNAMED], rows, UNNAMED in best)


def _models(readings: dict[Layout, list[Fit]], known: Sequence[Figures], is_unusual: bool) -> list[ReadRow]:
    found = next(iter(readings.values()))
    if not found:
        return [ReadRow({}, figures, "") for figures in known]
    versions = [_by_column(layout, agreed(fitting)) for layout, fitting in readings.items()]
    stacks = {
        column: stack if _is_agreed(column, versions) and not is_lone(column, stack, found[0].figures) else ()
        for column, stack in versions[0].items()
    }
    doubt = _AT_FAULT if any(fit.penalty for fit in found) else _UNUSUAL if is_unusual else ""
    return [
        ReadRow(
            {column: stack[model % len(stack)] if stack else None for column, stack in stacks.items()},
            figures,
            doubt,
        )
        for model, figures in enumerate(found[0].figures)
    ]


def _unusual_rows(layout: Layout, rows: RowFits) -> set[int]:
    """Those with a stack or a merged cell where no other row has one: a damaged row can be read so."""
    unusual = set()
    stacked = {at: agreed(found) for at, found in enumerate(rows) if found and len(found[0].figures) > 1}
    for index, column in enumerate(layout):
        cells = {at: row[index] for at, row in stacked.items() if row[index] and row[index][0].number}
        odd = [at for at, cell in cells.items() if (len(cell) > 1) != varies(column)]
        is_telling = any(spread(cell) > ALIKE for cell in cells.values()) and not may_differ(column)
        if is_telling and len(odd) == 1 and len(cells) > _FEWEST_ALIKE:
            unusual.update(odd)
    merging = [
        at
        for at, found in enumerate(rows)
        if found and any(one.is_merged for cell in found[0].cells for one in cell)
    ]
    return unusual | set(merging if len(merging) == 1 and len(rows) > 2 * _FEWEST_ALIKE else ())


def _fitting(layouts: list[Layout], read: BodyReader) -> dict[Layout, RowFits]:
    """The layouts that fit about equally well, the best first."""
    if not 0 < len(layouts) <= _MOST_LAYOUTS:
        return {}
    readings = {layout: read(layout, None) for layout in layouts}
    readings = {layout: readings[layout] for layout in _cheapest(readings, MARGIN)}
    rows = next(iter(readings.values()))
    return readings if sum(map(_is_clean, rows)) >= _FEWEST_CLEAN * len(rows) else {}


def _promising(layouts: list[Layout], read: BodyReader) -> list[Layout]:
    """Those that the first rows fit best. None unless one of these rows fits without a fault."""
    for sample in _SAMPLES:
        quick = {layout: read(layout, sample) for layout in layouts}
        if any(_is_clean(found) for rows in quick.values() for found in rows):
            return _cheapest(quick, MARGIN + BREACH)
    return []


def _is_clean(found: Sequence[Fit]) -> bool:
    return bool(found) and not found[0].penalty


def _cheapest(readings: dict[Layout, RowFits], margin: float) -> list[Layout]:
    costs = {
        layout: sum(found[0].cost if found else _UNREAD_ROW for found in rows)
        for layout, rows in readings.items()
    }
    least = min(costs.values(), default=0)
    return [layout for layout in sorted(costs, key=costs.__getitem__) if costs[layout] <= least + margin]


def _mended(layouts: Sequence[Layout]) -> Iterator[Layout]:
    """With a column that only unknown words head, or with the moments' unit misprinted."""
    if len(layouts) > _MOST_LAYOUTS:
        return
    for layout in layouts:
        if len(layouts) <= 2:
            yield from with_inserted(layout, [UNNAMED])
        if any(column.unit in _OTHER_PREFIX for column in layout):
            yield tuple(map(_with_other_prefix, layout))


def _with_other_prefix(column: HeadedColumn) -> HeadedColumn:
    if other := _OTHER_PREFIX.get(column.unit):
        return column._replace(
            unit=other, doubt=f"The heading says {column.unit}, but only {other} fits the block."
        )
    return column


def _by_column(layout: Layout, cells: Sequence[Stack]) -> dict[HeadedColumn, Stack]:
    """A heading that is printed twice tells its column only where both cells are alike."""
    pairs = list(zip(layout, cells, strict=False))
    versions = Counter(column for column, _ in {(column, _texts(stack)) for column, stack in pairs})
    return {column: stack if versions[column] == 1 else () for column, stack in pairs}


def _is_agreed(column: HeadedColumn, versions: Sequence[dict[HeadedColumn, Stack]]) -> bool:
    return len({_texts(cells.get(column, ())) for cells in versions}) == 1


def _texts(stack: Stack) -> tuple[str, ...]:
    return tuple(value.text for value in stack)
