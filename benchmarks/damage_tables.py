"""Lays out block tables from the data package as a vendor might print them, and damages them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import groupby, takewhile
from random import Random
from typing import NamedTuple

from railbook.records import Row, Value, as_text


class SampleSlot(NamedTuple):
    """A cell, or with `covered` the place of a merged cell that begins above it or to its left."""

    text: str
    down: int = 1
    across: int = 1
    covered: bool = False


@dataclass
class SampleTable:
    caption: str
    header: list[list[SampleSlot]]
    body: list[list[SampleSlot]]
    on_new_page: bool = False
    missing_rule: tuple[str, int, int] | None = None
    """`left` or `above`, and the row and column of the cell. A row of -1 stands for all."""

    @property
    def rows(self) -> list[list[SampleSlot]]:
        return self.header + self.body


class PrintedColumn(NamedTuple):
    group: str
    symbol: str
    unit: str
    fields: tuple[str, ...]


@dataclass
class SampleCatalog:
    vendor: str
    tables: list[SampleTable]
    truth: dict[str, dict[str, Value]]
    """By model and field."""
    symbols: dict[str, list[str]] = field(default_factory=dict)


def _group(group: str, unit: str, **fields: str) -> list[PrintedColumn]:
    return [PrintedColumn(group, symbol, unit, (name,)) for symbol, name in fields.items()]


_HOLE = ("rail_hole_mm", "rail_counterbore_mm", "rail_counterbore_depth_mm")
_COLUMNS = [
    *_group("External dimensions", "mm", M="height_mm", W="width_mm", L="length_mm"),
    *_group("Block dimensions", "mm", B="hole_pitch_across_mm", C="hole_pitch_along_mm"),
    *_group("Block dimensions", "", S="thread"),
    *_group("Block dimensions", "mm", L1="body_length_mm", K="body_height_mm", N="nipple_drop_mm"),
    *_group("Rail dimensions", "mm", W1="rail_width_mm", W2="rail_offset_mm"),
    *_group("Rail dimensions", "mm", M1="rail_height_mm", F="rail_pitch_mm"),
    PrintedColumn("Rail dimensions", "d1×d2×h", "mm", _HOLE),
    *_group("Basic load rating", "kN", C="dynamic_load_n", C0="static_load_n"),
    *_group("Static moment", "N-m", MA="moment_pitch_n_m", MB="moment_yaw_n_m", MC="moment_roll_n_m"),
    *_group("Mass", "kg", Block="block_mass_kg"),
    *_group("Mass", "kg/m", Rail="rail_mass_kg_per_m"),
]
_FIELDS = [name for column in _COLUMNS for name in column.fields]
_ALWAYS = {"height_mm", "width_mm", "length_mm", "rail_width_mm", "dynamic_load_n", "static_load_n"}
_OTHER_PRODUCTS = {
    "Ball screws": """Model No.|Shaft diameter (mm)|Lead (mm)|M (mm)|W (mm)|L (mm)|C (kN)|C0 (kN)
        QB 16A|16|5|32|42|56|7.4|13.9
        QB 20A|20|5|40|48|66|11.8|25.1
        QB 25A|25|10|45|60|98|15.8|33""",
    "Housed units": """Model No.|M (mm)|W (mm)|L (mm)|B (mm)|C (N)|C0 (N)
        QH 12A|28|42|36|30.5|510|784
        QH 16A|38.5|50|44|36|774|1180
        QH 20A|41|54|50|40|882|1370""",
    "Permissible moments": """Model No.|Static moment MA (N-m)|Static moment MB (N-m)|Static moment MC (N-m)
        QS 20A|31|31|83
        QS 30A|166|166|428
        QS 55A|870|870|2280""",
    "Round nuts": """Model No.|D (mm)|L (mm)|Basic load rating C (kN)|Basic load rating C0 (kN)
        QN 16A|30|45|5.4|13.3
        QN 20A|34|45|6|16.5
        QN 25A|40|45|6.7|20.8""",
    "Bellows": """Model No.|M (mm)|W (mm)|L (mm)|B (mm)|K (mm)
        QJ 15A|27|53|10|26|22
        QJ 20A|30|60|12|32|26
        QJ 25A|36|75|14|35|30""",
}


def printable_series(blocks: Sequence[Row]) -> list[list[Row]]:
    """List the blocks of each series that have a plain name and every column, none of it flagged."""
    plain = [
        block
        for block in blocks
        if re.fullmatch(rf"{block['series']}{block['size']}[A-Z]{{1,3}}", block["model"])
        and all(block[name] is not None and name not in (block["flagged_fields"] or "") for name in _FIELDS)
    ]
    plain.sort(key=lambda block: (block["vendor"], block["series"], block["size"]))
    listed = (list(series) for _, series in groupby(plain, key=lambda block: block["series"]))
    return [series for series in listed if len(series) > 3]


def sample(series: Sequence[list[Row]], random: Random, sharing: str) -> SampleCatalog:
    """Lay out a few random blocks of one series as a catalog's tables, with the true values beside them.

    `sharing` says how a size's common values are printed: `repeated`, `stacked` or `merged`.
    """
    blocks = random.choice(series)
    suffixes = sorted({block["suffix"] for block in blocks})
    while len(chosen := _of_types(blocks, random.sample(suffixes, random.randint(1, len(suffixes))))) < 3:
        pass
    start = random.randrange(len(chosen) - 2)
    blocks = chosen[start : start + random.randint(3, 10)]
    vendor = random.choice(["ACME", "THK"])
    letters = blocks[0]["series"] if vendor == blocks[0]["vendor"] else "AX"
    labels = [f"{letters} {block['size']}{block['suffix']}" for block in blocks]
    columns = [column for column in _COLUMNS if column.fields[0] in _ALWAYS or random.random() < 0.8]
    body = _body(labels, blocks, columns, sharing)
    header = _header(columns, random.choice([1, 2, 3]))
    tables = [SampleTable(f"Model {letters}", header, body)]
    if len(header) > 1 and random.random() < 0.3:
        cut = 1 + [column.group for column in columns].index("Rail dimensions")
        tables = [
            SampleTable(
                f"Model {letters}", [row[part] for row in header], [row[part] for row in body], index > 0
            )
            for index, part in enumerate((slice(cut), slice(cut, None)))
        ]
    truth = {
        label.replace(" ", ""): {name: block[name] for column in columns for name in column.fields}
        for label, block in zip(labels, blocks, strict=True)
    }
    symbols: dict[str, list[str]] = {}
    for column in _COLUMNS if vendor == "ACME" else ():
        symbols.setdefault(column.symbol, []).append(" × ".join(column.fields))
    return SampleCatalog(vendor, tables, truth, symbols)


def _of_types(blocks: list[Row], suffixes: list[str]) -> list[Row]:
    return [block for block in blocks if block["suffix"] in suffixes[:3] or len(suffixes) > 6]


def _header(columns: list[PrintedColumn], depth: int) -> list[list[SampleSlot]]:
    with_units = [SampleSlot(f"{one.symbol} ({one.unit})" if one.unit else one.symbol) for one in columns]
    if depth == 1:
        return [[SampleSlot("Model No."), *with_units]]
    groups = [SampleSlot("Model No.")]
    for group, run in groupby(column.group for column in columns):
        count = len(list(run))
        groups += [SampleSlot(group, across=count), *[SampleSlot("", covered=True)] * (count - 1)]
    apart = [
        [SampleSlot(column.symbol) for column in columns],
        [SampleSlot(column.unit) for column in columns],
    ]
    return [groups, *([SampleSlot(""), *row] for row in ([with_units] if depth == 2 else apart))]


def _body(
    labels: list[str], blocks: list[Row], columns: list[PrintedColumn], sharing: str
) -> list[list[SampleSlot]]:
    def printed(block: Row, column: PrintedColumn) -> str:
        return "×".join(
            as_text(block[name] / 1000 if column.unit == "kN" else block[name]) for name in column.fields
        )

    body: list[list[SampleSlot]] = []
    for _, size in groupby(zip(labels, blocks, strict=True), key=lambda pair: pair[1]["size"]):
        rows = [[label, *(printed(block, column) for column in columns)] for label, block in size]
        slots = [_shared(texts, sharing) for texts in zip(*rows, strict=True)]
        body += map(list, zip(*slots, strict=True))
    return body


def _shared(texts: tuple[str, ...], sharing: str) -> list[SampleSlot]:
    is_common = len(set(texts)) == 1
    if sharing == "stacked":
        return [SampleSlot(texts[0] if is_common else "\n".join(texts))]
    if sharing == "merged" and is_common:
        return [SampleSlot(texts[0], down=len(texts)), *[SampleSlot("", covered=True)] * (len(texts) - 1)]
    return list(map(SampleSlot, texts))


def _some_cell(rows: list[list[SampleSlot]], random: Random) -> tuple[list[SampleSlot], int]:
    row = random.choice([row for row in rows if sum(bool(slot.text) for slot in row) > 1])
    return row, random.choice([at for at, slot in enumerate(row) if slot.text])


def _cell_missing(tables: list[SampleTable], random: Random) -> None:
    row, at = _some_cell(random.choice(tables).body, random)
    del row[at]


def _cell_emptied(tables: list[SampleTable], random: Random) -> None:
    row, at = _some_cell(random.choice(tables).body, random)
    row[at] = row[at]._replace(text="")


def _cell_added(tables: list[SampleTable], random: Random) -> None:
    row, at = _some_cell(random.choice(tables).body, random)
    row.insert(at + 1, SampleSlot(random.choice(["", "-", row[at].text, str(random.randint(1, 99))])))


def _short_header(tables: list[SampleTable], random: Random) -> None:
    header = random.choice(tables).header
    row, at = _some_cell(header[1:] or header, random)
    del row[at]


def _page_break(tables: list[SampleTable], random: Random) -> None:
    table = random.choice(tables)
    cut = random.randrange(len(table.body))
    first, rest = table.body[:cut], table.body[cut:]
    # A merged cell ends with its page, and its text stays there.
    for index, row in enumerate(first):
        row[:] = [slot._replace(down=min(slot.down, cut - index)) for slot in row]
    for at in range(len(rest[0])):
        for row in takewhile(lambda row: row[at].covered, rest):  # noqa: B023
            row[at] = SampleSlot("")
    table.body = first
    header = [list(row) for row in table.header] if random.random() < 0.5 else []
    tables.insert(tables.index(table) + 1, SampleTable("", header, rest, on_new_page=True))


def _rule_missing(tables: list[SampleTable], random: Random) -> None:
    table = random.choice(tables)
    row, column = random.randrange(1, len(table.rows)), random.randrange(1, len(table.rows[0]))
    table.missing_rule = random.choice([("left", row, column), ("left", -1, column), ("above", row, column)])


def _other_product(tables: list[SampleTable], random: Random) -> None:
    caption, text = random.choice(list(_OTHER_PRODUCTS.items()))
    header, *body = ([SampleSlot(cell) for cell in line.strip().split("|")] for line in text.split("\n"))
    other = SampleTable(random.choice([caption, "Table 7"]), [header], body, random.random() < 0.5)
    tables.insert(random.randint(0, len(tables)), other)


DAMAGES: dict[str, Callable[[list[SampleTable], Random], None]] = {
    "A cell missing": _cell_missing,
    "A cell emptied": _cell_emptied,
    "A cell added": _cell_added,
    "A short header": _short_header,
    "A page break": _page_break,
    "A rule missing": _rule_missing,
    "Other products": _other_product,
}
SHIFTING = ("A cell missing", "A cell added")
