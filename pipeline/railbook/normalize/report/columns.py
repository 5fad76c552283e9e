"""Lists how the columns of a catalog's block tables were read."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbook.normalize.numbers import conversion
from railbook.normalize.reading import Reading
from railbook.normalize.tokens.cells import Kind, kind_of
from railbook.normalize.vendors import printed_fields


class ColumnReport(NamedTuple):
    """What one column of a block table was taken to mean, and any doubt about it."""

    symbol: str
    """As catalog.toml names the column. Empty if it has no heading of its own."""
    heading: str
    """All that is printed over it."""
    example: str
    meaning: str
    """Empty if the column was left out."""
    unit: str
    is_mapped: bool
    doubt: str
    place: str

    @property
    def is_open(self) -> bool:
        """Tell whether the column was left out, or is in a doubt that the maintainer could settle."""
        return not self.meaning or bool(self.doubt and not self.is_mapped)

    @property
    def lacks_unit(self) -> bool:
        field = printed_fields().get(self.meaning)
        return bool(field and field.unit and conversion(self.unit, field.unit) is None)


def columns_read(readings: Sequence[Reading]) -> list[ColumnReport]:
    """List the columns in the catalog's order. One that an earlier table has alike is not listed again."""
    listed: dict[tuple[object, ...], ColumnReport] = {}
    for reading in readings:
        seen: list[str] = []
        for column in _columns_of(reading):
            key = (column.symbol, seen.count(column.symbol), column.meaning, column.unit, bool(column.doubt))
            listed.setdefault(key, column)
            seen.append(column.symbol)
    return list(listed.values())


def _columns_of(reading: Reading) -> Iterator[ColumnReport]:
    for (header, first), read in zip(reading.column_cells.values(), reading.headings.values(), strict=True):
        if read.meaning or kind_of(first.text) not in (Kind.DASH, Kind.MARK):
            above = dict.fromkeys(" ".join(cell.text.split()) for cell in header if cell.text)
            yield ColumnReport(
                read.heading,
                " / ".join(above),
                " ".join(first.text.split()),
                read.meaning,
                read.unit,
                read.basis == "mapping",
                read.doubt,
                reading.sheet.place(first),
            )
