"""Finds the block tables among one catalog's sheets, pairs their halves, and records them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import zip_longest
from typing import NamedTuple

from railbook.normalize.blocks import admission
from railbook.normalize.blocks.named_half import HeadedHalf, NamedColumn
from railbook.normalize.blocks.recording import record
from railbook.normalize.blocks.table import KIND, BlockTable
from railbook.normalize.bodies.half import Half, halves_of
from railbook.normalize.models import Model
from railbook.normalize.naming.headings import is_rated
from railbook.normalize.plausibility import OUTLINE, RAIL_SECTION
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vendors import Vendor
from railbook.records import Finding


class _UnpairedHalf(NamedTuple):
    """A half before it is paired. One without labels is named only once its left half is known."""

    half: Half
    named: list[NamedColumn]
    has_ratings: bool
    has_block: bool


def read_block_tables(sheets: list[Sheet]) -> tuple[list[Reading], list[Model]]:
    """Return the readings of one catalog's block tables, and the models in them."""
    readings: list[Reading] = []
    known: list[Model] = []
    tables: list[BlockTable] = []
    for table in _tables(sheets, known) if sheets else ():
        if isinstance(table, Reading):
            readings.append(table)
        elif not table.may_describe_blocks:
            table.halves[0].sheet.note_miss(
                table.why_no_blocks, [model.name for model in table.models], len(table.fields)
            )
        elif cause := _own_refusal(table):
            readings += _refused(table, cause)
        else:
            tables.append(table)
            known += table.models
    refusals = {table: _refusal_beside(table, tables) for table in tables}
    readings += [reading for table, cause in refusals.items() if cause for reading in _refused(table, cause)]
    tables = [table for table in tables if not refusals[table]]
    figures: defaultdict[Model, dict[str, float]] = defaultdict(dict)
    for table in tables:
        for model, own in table.figures.items():
            figures[model] |= own
    for table in tables:
        record(table, {model: figures[model] | own for model, own in table.figures.items()})
        readings += table.readings
    order = {sheet: index for index, sheet in enumerate(sheets)}
    readings.sort(key=lambda reading: order[reading.sheet])
    return readings, list(dict.fromkeys(model for table in tables for model in table.values))


def _tables(sheets: list[Sheet], known: list[Model]) -> Iterator[BlockTable | Reading]:
    """Yield whatever looks like a block table, and an empty reading for each right half without models."""
    vendor = Vendor(sheets[0].catalog)
    found = (_found(half, vendor) for half in halves_of(sheets, vendor.is_new))
    for left, right in _pairs(list(filter(None, found))):
        cause = "No table of models stands before it."
        if left and right:
            try:
                yield BlockTable(left.half, left.named, right.half, vendor, known)
                continue
            except UnreadableError as error:
                cause = str(error)
        for each in filter(None, (left, right)):
            if each.half.labels:
                yield BlockTable(each.half, each.named, None, vendor, known)
            else:
                yield _unread(each.half, "unjoined-half", "a right half without models", cause)


def _found(half: Half, vendor: Vendor) -> _UnpairedHalf | None:
    """Name a half's columns if it has labels, and note what it holds.

    Return None if it is of no block table.
    """
    headed, hinted = HeadedHalf(half, vendor, half.first_name), half.sheet.hint.get("columns")
    header = headed.header
    if not half.labels:
        if (
            half.sizes
            and half.columns[0].position == 1
            and admission.is_worth_naming(header, headed.first_numbers, headed.sizes[0], vendor)
        ):
            half.sheet.note_miss(admission.SIZES_ONLY, [], len(half.columns))
        return (
            _UnpairedHalf(half, [], header.has_ratings, False) if half.is_literal or header.groups else None
        )
    if not (
        hinted
        or half.readings
        or "block" in header.groups
        or admission.is_worth_naming(header, headed.first_numbers, headed.sizes[0], vendor)
    ):
        names = [name for label in half.labels for names in label.stack for name in names]
        half.sheet.note_miss(admission.round_rail_in(names) or admission.NO_OUTLINE, names, 0)
        return None
    named = headed.named(hinted, headed.sizes)
    fields = admission.fields_in(reading for _, reading in named)
    has_ratings = any(map(is_rated, fields)) or (header.has_ratings and not half.readings)
    return _UnpairedHalf(half, named, has_ratings, "block" in header.groups or not fields.isdisjoint(OUTLINE))


def _pairs(halves: list[_UnpairedHalf]) -> Iterator[tuple[_UnpairedHalf | None, _UnpairedHalf | None]]:
    """Pair neighbours, except that a page with two left halves faces one with two right halves."""
    lefts: list[_UnpairedHalf] = []
    rights: list[_UnpairedHalf] = []
    taken = None
    for one, following in zip_longest(halves, halves[1:]):
        if one is taken:
            continue
        if following and (_is_facing(one, following) or _share_sizes(one, following)):
            yield from _facing(lefts, rights)
            lefts, rights = [], []
            yield (one, following) if one.half.labels else (following, one)
            taken = following
        elif one.has_ratings and not one.has_block:
            rights.append(one)
        elif one.half.labels:
            if rights or one.has_ratings:
                yield from _facing(lefts, rights)
                lefts, rights = [], []
            if one.has_ratings:
                yield one, None
            else:
                lefts.append(one)
    yield from _facing(lefts, rights)


def _is_facing(left: _UnpairedHalf, right: _UnpairedHalf) -> bool:
    """Tell whether two halves are facing pages of one PDF table, which may be cut at any column."""
    one, other = left.half, right.half
    is_next = (
        bool(other.sheet.grid.boxes) and one.sheet.next is other.sheet and one.row_count == other.row_count
    )
    return is_next and bool(one.labels) and not other.labels and (left.has_ratings or not right.has_ratings)


def _share_sizes(first: _UnpairedHalf, second: _UnpairedHalf) -> bool:
    """Tell whether one table names each size's part numbers, and its neighbour has only the sizes."""
    one, other = first.half, second.half
    is_next = one.sheet.next is other.sheet and bool(one.labels) != bool(other.labels)
    return is_next and bool(one.sizes and other.sizes) and first.has_ratings != second.has_ratings


def _facing(
    lefts: list[_UnpairedHalf], rights: list[_UnpairedHalf]
) -> Iterator[tuple[_UnpairedHalf | None, _UnpairedHalf | None]]:
    count = min(len(lefts), len(rights))
    yield from ((left, None) for left in lefts[: len(lefts) - count])
    yield from zip(lefts[len(lefts) - count :], rights, strict=False)
    yield from ((None, right) for right in rights[count:])


def _own_refusal(table: BlockTable) -> str:
    """Return why the table is not of blocks, by what it shows itself, or "" if nothing speaks against it."""
    headings = [cell.text for half in table.halves for row in half.header for cell in row if cell.text]
    fields = table.fields if table.has_sure_rail else table.fields.difference(RAIL_SECTION)
    figures = {model.name: block for model, block in table.figures.items()}
    return (
        admission.round_rail_in(figures)
        or admission.other_product(fields, headings, table.halves[0].sheet.captions[-2:])
        or admission.unlike_blocks(fields, figures)
    )


def _refusal_beside(table: BlockTable, others: Collection[BlockTable]) -> str:
    """Return why a table is not of blocks, given the catalog's other tables, or ""."""
    has_rail = table.has_sure_rail
    if table.has_outline and (table.is_mapped or has_rail or table.has_load_ratings):
        return ""
    if not (table.has_load_ratings and table.is_mapped):
        proven = [
            other
            for other in others
            if other is not table and (other.has_outline or (other.has_load_ratings and other.is_mapped))
        ]
        shared = {
            model for other in proven for model in other.models if table.has_outline != other.has_outline
        } & table.models.keys()
        if shared or (table.has_load_ratings and has_rail and "moment_roll_n_m" in table.fields):
            return ""
        if table.has_outline or table.has_load_ratings:
            return (
                "It has no rail, and either no outline or no ratings. If it is of blocks, map its headings."
            )
        return "It shows neither a block's outline nor its load ratings, and no other table has its models."
    outlined = {model.letters for other in others if other.has_outline for model in other.models}
    is_stranger = outlined and outlined.isdisjoint(model.letters for model in table.models)
    if is_stranger and not has_rail and "moment_roll_n_m" not in table.fields:
        return "It shows load ratings but no block's outline or rail, unlike the catalog's other series."
    return ""


def _refused(table: BlockTable, cause: str) -> list[Reading]:
    table.halves[0].sheet.note_miss(cause, [model.name for model in table.models], len(table.fields))
    return [_unread(half, "not-a-block", "not read as a table of blocks", cause) for half in table.halves]


def _unread(half: Half, rule: str, what: str, cause: str) -> Reading:
    reading = Reading(half.sheet, KIND)
    reading.unread_because = cause
    key, detail = (half.sheet.catalog.vendor,), f"{half.sheet}: {what}. {cause}"
    reading.findings.append(Finding(rule, "warning", "blocks", key, "", detail, "Not used."))
    return reading
