"""Block specification tables.

A sheet is parted into header, labels and columns (`half`, `body`), each column gets a field (`headings`,
`columns`), a right half gets its models (`join`), and stacked and merged cells are handed out to
them (`stacks`, `merged`). A table that is indeed of blocks (`admission`) has its guesses tested (`proof`),
and is recorded (`recording`).
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import zip_longest

from railbook.normalize.blocks.admission import own_refusal, refusal_beside
from railbook.normalize.blocks.half import Half, halves_of
from railbook.normalize.blocks.recording import record
from railbook.normalize.blocks.table import KIND, BlockTable
from railbook.normalize.models import Model
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vendors import Vendor
from railbook.records import Finding


def read_block_tables(sheets: list[Sheet]) -> tuple[list[Reading], list[Model]]:
    """The readings of one catalog's block tables, and the models in them."""
    readings: list[Reading] = []
    known: list[Model] = []
    tables: list[BlockTable] = []
    for table in block_tables(sheets, known):
        if isinstance(table, Reading):
            readings.append(table)
        elif not table.may_describe_blocks:
            continue
        elif cause := own_refusal(table):
            readings += _refused(table, cause)
        else:
            tables.append(table)
            known += table.models
    refusals = {table: refusal_beside(table, tables) for table in tables}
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


def block_tables(sheets: list[Sheet], known: list[Model]) -> Iterator[BlockTable | Reading]:
    """Whatever looks like a block table, and an empty reading for each right half that found no models."""
    if not sheets:
        return
    vendor = Vendor(sheets[0].catalog)
    for left, right in _pairs(halves_of(sheets, vendor)):
        cause = "No table of models stands before it."
        if left and right:
            try:
                yield BlockTable(left, right, vendor, known)
                continue
            except UnreadableError as error:
                cause = str(error)
        for half in filter(None, (left, right)):
            if half.labels:
                yield BlockTable(half, None, vendor, known)
            else:
                yield _unread(half, "unjoined-half", "a right half without models", cause)


def _pairs(halves: list[Half]) -> Iterator[tuple[Half | None, Half | None]]:
    """A page with two left halves faces one with two right halves; otherwise neighbours belong together."""
    lefts: list[Half] = []
    rights: list[Half] = []
    taken = None
    for half, following in zip_longest(halves, halves[1:]):
        if half is taken:
            continue
        if following and (_is_facing(half, following) or _share_sizes(half, following)):
            yield from _facing(lefts, rights)
            lefts, rights = [], []
            yield (half, following) if half.labels else (following, half)
            taken = following
        elif half.has_ratings and not (half.labels and "block" in half.groups):
            rights.append(half)
        elif half.labels:
            if rights or half.has_ratings:
                yield from _facing(lefts, rights)
                lefts, rights = [], []
            if half.has_ratings:
                yield half, None
            else:
                lefts.append(half)
    yield from _facing(lefts, rights)


def _is_facing(left: Half, right: Half) -> bool:
    """A PDF's table may be cut anywhere, and not only before its ratings."""
    is_next = (
        bool(right.sheet.grid.boxes) and left.sheet.next is right.sheet and left.row_count == right.row_count
    )
    return is_next and bool(left.labels) and not right.labels and (left.has_ratings or not right.has_ratings)


def _share_sizes(one: Half, other: Half) -> bool:
    """One table names the part numbers of each size, and the one before or after it only the sizes."""
    is_next = one.sheet.next is other.sheet and bool(one.labels) != bool(other.labels)
    return is_next and bool(one.sizes and other.sizes) and one.has_ratings != other.has_ratings


def _facing(lefts: list[Half], rights: list[Half]) -> Iterator[tuple[Half | None, Half | None]]:
    count = min(len(lefts), len(rights))
    yield from ((left, None) for left in lefts[: len(lefts) - count])
    yield from zip(lefts[len(lefts) - count :], rights, strict=False)
    yield from ((None, right) for right in rights[count:])


def _refused(table: BlockTable, cause: str) -> list[Reading]:
    return [_unread(half, "not-a-block", "not read as a table of blocks", cause) for half in table.halves]


def _unread(half: Half, rule: str, what: str, cause: str) -> Reading:
    reading = Reading(half.sheet, KIND)
    reading.unread_because = cause
    key, detail = (half.sheet.catalog.vendor,), f"{half.sheet}: {what}. {cause}"
    reading.findings.append(Finding(rule, "warning", "blocks", key, "", detail, "Not used."))
    return reading
