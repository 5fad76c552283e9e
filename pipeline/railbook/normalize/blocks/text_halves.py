"""Splits one body of text into cells and names its columns. Each of the two needs the other.

The columns of one row are named first, which gives the layouts that all rows are then split by. The columns
that come out are named again, now on the evidence of several rows.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbook.normalize.blocks.admission import describes_blocks
from railbook.normalize.bodies.columns import ColumnReading
from railbook.normalize.bodies.text.cells import CellValue, Layout, LayoutColumn, Respell
from railbook.normalize.bodies.text.lines import TextLine, Token, is_laid_out
from railbook.normalize.bodies.text.placed import placed_rows
from railbook.normalize.bodies.text.readers import BodyReader, placed_reader
from railbook.normalize.bodies.text.splitting import Split, SplitRow, best_split
from railbook.normalize.naming.headings import Header
from railbook.normalize.naming.layouts import layouts_for
from railbook.normalize.naming.verdict import hinted_header, name_columns
from railbook.normalize.plausibility import Figures
from railbook.normalize.tokens.cells import numbers_in
from railbook.normalize.vendors import IGNORE, Symbols, meaning_of

_FEWEST_SURE, _MOST_IDLE_SYMBOLS = 0.8, 3
_MAY_BE_STACKED = "The next column has no heading, and may hold this one's values for a second model."
# Without a known heading, each row takes long to name.
_MOST_UNMAPPED_SAMPLES = 2
_MOST_COLUMNS = 100
_NO_FIT = "The header does not have a heading for each column, and the figures do not fit those that it has."


class TextHalf(NamedTuple):
    split: Split
    readings: list[ColumnReading]
    headings: list[str]
    """For each column, its heading as it is shown."""
    are_printed: bool = False
    """Whether those are the header's own cells."""


def split_and_named(
    lines: Sequence[TextLine],
    in_order: BodyReader,
    header: Header,
    symbols: Symbols,
    hinted: list[str] | None,
) -> TextHalf | None:
    """Read a body by position if it keeps the page's layout, unless reading in order fits more rows."""
    models = [figures for row in in_order.known for figures in row]
    readers = [in_order]
    if is_laid_out(lines) and (rows := placed_rows(lines, len(models))):
        readers.insert(0, placed_reader(rows, models, in_order.respell))
    is_known = hinted and all(meaning_of(name, symbols) for name in hinted)
    headers = [hinted_header(header, hinted, symbols, len(hinted), "")] if hinted and is_known else []
    best: TextHalf | None = None
    for half in (half for own in (*headers, header) for reader in readers for half in _halves(reader, own)):
        if not best or half.split.sure_rows > best.split.sure_rows:
            best = half
        if best.split.sure_rows == len(models) or (
            best is not half and best.split.sure_rows >= _FEWEST_SURE * len(models)
        ):
            break
    return best


def half_by_column(
    columns: Sequence[Sequence[Token]], header: Header, known: Sequence[Figures], respell: Respell
) -> TextHalf | None:
    """Name columns whose cells are certain. A row that does not fit them like the others is in doubt."""
    if len(columns) > _MOST_COLUMNS:
        return None
    readings = name_columns([[respell(token.text) for token in column] for column in columns], header, known)
    if not describes_blocks(readings) or _lacks_columns(readings, header):
        return None
    rows = list(zip(*columns, strict=True))
    layout = tuple(LayoutColumn(each.meaning, each.unit) for each in readings)
    tested = best_split({layout: 0}, placed_reader(rows, known, respell))
    # Mapped symbols outweigh the numbers, also where the text has lost the first of them.
    doubt = _NO_FIT * (bool(header.mapped) and _heading_count(header) != len(columns))
    verdicts = tested.rows if tested else [SplitRow([], figures, doubt) for figures in known]
    cells = (
        [CellValue(f"{each.text} {each.tolerance}".strip(), (), each.line) for each in row] for row in rows
    )
    split = Split(
        layout, [verdict._replace(cells=[*own]) for verdict, own in zip(verdicts, cells, strict=True)]
    )
    return TextHalf(split, readings, _shown(readings, header))


def _heading_count(header: Header) -> int:
    return sum(not each.is_optional for each in header.headings)


def _halves(reader: BodyReader, header: Header) -> Iterator[TextHalf]:
    """Yield a reading for each sample row whose layouts the body fits."""
    tried: set[Layout] = set()
    for sample in reader.samples if header.mapped else reader.samples[:_MOST_UNMAPPED_SAMPLES]:
        layouts = layouts_for(sample, header)
        if not layouts or next(iter(layouts)) in tried:
            continue
        tried.update(layouts)
        if not (split := best_split(layouts, reader)):
            continue
        columns = _columns(split, reader)
        readings = _named(columns, reader, header)
        layout = tuple(
            LayoutColumn(reading.meaning.removeprefix(IGNORE), reading.unit, column.is_product)
            for reading, column in zip(readings, split.layout, strict=True)
        )
        if layout != split.layout:
            if not (split := best_split({layout: 0}, reader)):
                continue
            if (again := _columns(split, reader)) != columns:
                readings = _named(again, reader, header)
        if header.mapped or not _lacks_columns(readings, header):
            yield TextHalf(split, readings, _shown(readings, header))


def _lacks_columns(readings: list[ColumnReading], header: Header) -> bool:
    """Tell whether several symbols got no column: the rows were then cut short, or split wrongly."""
    symbols = Counter(each.name for each in header.headings if each.symbol and not each.is_optional)
    idle = symbols - Counter(each.heading for each in readings)
    return idle.total() > _MOST_IDLE_SYMBOLS


def _columns(split: Split, reader: BodyReader) -> list[list[str]]:
    def text(row: SplitRow, at: int) -> str:
        cell: CellValue | None = row.cells[at] if row.cells and not row.doubt else None
        return reader.respell(cell.text) if cell else ""

    return [[text(row, at) for row in split.rows] for at in range(len(split.layout))]


def _named(columns: list[list[str]], reader: BodyReader, header: Header) -> list[ColumnReading]:
    readings = name_columns(columns, header, [figures for row in reader.known for figures in row])
    unnamed = [at for at, reading in enumerate(readings) if not (reading.meaning or reading.heading)]
    for at, name in zip(unnamed, header.ignored, strict=False) if len(unnamed) == len(header.ignored) else ():
        readings[at] = ColumnReading(IGNORE, heading=name, basis="mapping")
    if header.has_symbols and any(len(row) > 1 for row in reader.known):
        for at in unnamed if len(unnamed) != len(header.ignored) else ():
            before = readings[at - 1]
            if at and any(map(numbers_in, columns[at])):
                readings[at - 1] = before._replace(doubt=before.doubt or _MAY_BE_STACKED)
    return readings


def _shown(readings: list[ColumnReading], header: Header) -> list[str]:
    """Write each column's heading as it is to be shown, with its tolerance and unit."""
    tolerances = {heading.name: heading.tolerance for heading in header.headings if heading.tolerance}
    return [
        " ".join(
            filter(
                None,
                (
                    each.heading,
                    tolerances.get(each.heading),
                    "" if each.unit in ("", "mm") or each.unit_assumed else f"({each.unit})",
                ),
            )
        )
        for each in readings
    ]
