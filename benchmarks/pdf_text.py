"""Measures how well block tables are read from text that tools extract from a PDF, whole and damaged.

    python -m benchmarks.pdf_text [--trials N] [--seed N]

Blocks of the bundled package are set as PDFs in several styles. Each tool extracts the text, and the values
read from it are compared with the package's. A value is wrong if it differs and the reader has no doubt of
it; the validation rules, which would flag some of those, are not run.
"""

import argparse
import io
import random
import re
import shutil
import subprocess
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import groupby, product
from pathlib import Path
from typing import Any, NamedTuple

import pdfplumber
import pypdfium2
from pdfminer.high_level import extract_text
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table

from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.sheets import sheets_of
from railbook.package import Package
from railbook.read.extracted import with_extracted
from railbook.read.text import text_grids
from railbook.records import as_text
from railbook.store.catalog import catalog_of

PROJECT = Path(__file__).parent.parent
Block = dict[str, Any]


class TableColumn(NamedTuple):
    group: str
    symbol: str
    under: str
    fields: str
    per: int = 1


BLOCK, RAIL, RATING, MOMENT = "Block dimensions", "Rail dimensions", "Load rating", "Moment kN-m"
LEFT = [
    TableColumn(BLOCK, "M", "", "height_mm"),
    TableColumn(BLOCK, "W", "", "width_mm"),
    TableColumn(BLOCK, "L", "", "length_mm"),
    TableColumn(BLOCK, "B", "", "hole_pitch_across_mm"),
    TableColumn(BLOCK, "C", "", "hole_pitch_along_mm"),
    TableColumn(BLOCK, "S×l", "", "thread thread_depth_mm"),
    TableColumn(BLOCK, "L1", "", "body_length_mm"),
    TableColumn(BLOCK, "K", "", "body_height_mm"),
    TableColumn(BLOCK, "H3", "", "ground_clearance_mm"),
]
RIGHT = [
    TableColumn(RAIL, "W1", "", "rail_width_mm"),
    TableColumn(RAIL, "W2", "", "rail_offset_mm"),
    TableColumn(RAIL, "M1", "", "rail_height_mm"),
    TableColumn(RAIL, "F", "", "rail_pitch_mm"),
    TableColumn(RAIL, "d1×d2×h", "", "rail_hole_mm rail_counterbore_mm rail_counterbore_depth_mm"),
    TableColumn(RATING, "C", "kN", "dynamic_load_n", 1000),
    TableColumn(RATING, "C0", "kN", "static_load_n", 1000),
    TableColumn(MOMENT, "MA", "", "moment_pitch_n_m", 1000),
    TableColumn(MOMENT, "MB", "", "moment_yaw_n_m", 1000),
    TableColumn(MOMENT, "MC", "", "moment_roll_n_m", 1000),
    TableColumn("Mass", "Block", "kg", "block_mass_kg"),
    TableColumn("Mass", "Rail", "kg/m", "rail_mass_kg_per_m"),
]
FIELDS = [field for column in LEFT + RIGHT for field in column.fields.split()]
# A series and the suffixes of its standard and long block.
TABLES = [("SHS", "V", "LV"), ("HSR", "R", "LR"), ("SVR", "R", "LR"), ("NR", "A", "LA"), ("SRG", "R", "LR")]


class Style(NamedTuple):
    halves: bool
    rows: str
    """`plain`: a full row for each model. `merged`: a size shares cells. `stacked`: a size is one row."""
    has_times: bool


STYLES = [Style(*each) for each in product((False, True), ("plain", "merged", "stacked"), (True, False))]


def blocks_of(package: Package, series: str, *suffixes: str) -> list[Block]:
    rows = [row for row in package.rows("blocks") if row["series"] == series and row["suffix"] in suffixes]
    whole = [row for row in rows if all(row[field] for field in FIELDS) and not row["flagged_fields"]]
    return sorted(whole, key=lambda row: (row["size"], row["length_mm"]))


def pdf_of(blocks: list[Block], style: Style) -> bytes:
    """Return a PDF with the blocks' table in this style, on one page or in halves on two."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=(1000, 600), invariant=True)
    for columns in (LEFT, RIGHT) if style.halves else (LEFT + RIGHT,):
        table = _table(blocks, columns, style)
        table.drawOn(canvas, 20, 560 - table.wrapOn(canvas, 960, 540)[1])
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _table(blocks: list[Block], columns: list[TableColumn], style: Style) -> Table:
    has_labels = columns[0] is LEFT[0]
    rows = [["Model No."] * has_labels + [column[part] for column in columns] for part in range(3)]
    spans = [((0, 0), (0, 2))] * has_labels
    at = int(has_labels)
    for _, group in groupby(column.group for column in columns):
        width = len(list(group))
        spans.append(((at, 0), (at + width - 1, 0)))
        at += width
    for _, size in groupby(blocks, key=lambda block: block["size"]):
        own = [[block["model"]] * has_labels + [_cell(block, one) for one in columns] for block in size]
        stacks = list(zip(*own, strict=True))
        if style.rows == "merged":
            shared = (at for at, stack in enumerate(stacks) if len(set(stack)) == 1)
            spans += [((at, len(rows)), (at, len(rows) + len(own) - 1)) for at in shared]
        rows += [["\n".join(dict.fromkeys(stack)) for stack in stacks]] if style.rows == "stacked" else own
    looks = [("ALIGN", "CENTER"), ("VALIGN", "MIDDLE"), ("FONTSIZE", 7)]
    return Table(
        [[cell if style.has_times else cell.replace("×", "") for cell in row] for row in rows],
        style=[*((name, (0, 0), (-1, -1), look) for name, look in looks), *(("SPAN", *one) for one in spans)],
    )


def _cell(block: Block, column: TableColumn) -> str:
    values = (block[field] for field in column.fields.split())
    return "×".join(value if isinstance(value, str) else as_text(value / column.per) for value in values)


def _pdftotext(*options: str) -> Callable[[bytes], str]:
    command = ["pdftotext", *options, "-", "-"]
    return lambda pdf: subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode()


def _pdfplumber(pdf: bytes) -> str:
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        return "\n".join(page.extract_text() for page in document.pages)


def _pdfium(pdf: bytes) -> str:
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf))
    return "\n".join(pages).replace("\r", "")


TOOLS = {"pdfium": _pdfium, "pdfplumber": _pdfplumber, "pdfminer": lambda pdf: extract_text(io.BytesIO(pdf))}
if shutil.which("pdftotext"):
    TOOLS |= {" ".join(["pdftotext", *one]): _pdftotext(*one) for one in (["-layout"], ["-raw"], [])}

_VALUE = re.compile(r"(?<!\S)\d[\d.]*(?!\S)")
# Each takes a number in the text, and gives what becomes of it.
DAMAGE: dict[str, Callable[[str], str]] = {
    "a value lost": lambda number: " " * len(number),
    "a stray number": lambda number: f"{number} 2",
    "a value twice": lambda number: f"{number} {number}",
    "a line break added": lambda number: f"{number}\n",
}


def damaged(text: str, kind: str, chance: random.Random) -> str:
    found = chance.choice(list(_VALUE.finditer(text)))
    return text[: found.start()] + DAMAGE[kind](found[0]) + text[found.end() :]


def outcomes(text: str, blocks: list[Block]) -> Counter[str]:
    """Read a text's block tables, and count the values that are `right`, `flagged`, `empty` and `wrong`."""
    settings = {"format": 2, "vendor": "THK", "title": "Trial", "language": "en", "sha256": "0" * 64}
    catalog = catalog_of(PROJECT / "raw" / "trial", settings, with_extracted(text, text_grids(text, "trial")))
    readings, _ = read_block_tables(sheets_of(catalog))
    read = {(seen.key[1], seen.field): seen for reading in readings for seen in reading.observations}
    counts: Counter[str] = Counter()
    for block, field in product(blocks, FIELDS):
        seen = read.get((block["model"], field))
        if seen is None or seen.value is None:
            counts["empty"] += 1
        else:
            counts[
                "flagged"
                if seen.doubt
                else "right"
                if as_text(seen.value) == as_text(block[field])
                else "wrong"
            ] += 1
    return counts


def texts(package: Package) -> Iterator[tuple[str, str, list[Block]]]:
    """Yield the text that each tool extracts from each table in each style, with the tool and the blocks."""
    for table, style in product(TABLES, STYLES):
        blocks = blocks_of(package, *table)
        pdf = pdf_of(blocks, style)
        yield from ((name, tool(pdf), blocks) for name, tool in TOOLS.items())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--trials", type=int, default=250, help="for each kind of damage")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    chance = random.Random(arguments.seed)
    totals: defaultdict[str, Counter[str]] = defaultdict(Counter)
    readable = []
    for tool, text, blocks in texts(Package(PROJECT / "normalized")):
        counts = outcomes(text, blocks)
        totals[tool] += counts
        readable += [(text, blocks)] * bool(counts["right"])
    for kind, _ in product(DAMAGE, range(arguments.trials)):
        text, blocks = chance.choice(readable)
        totals[kind] += outcomes(damaged(text, kind, chance), blocks)
    print("| Text | Values | Right | Flagged | Empty | Wrong |\n|---|---|---|---|---|---|")
    for name, counts in totals.items():
        shares = (f"{counts[outcome] / counts.total():.1%}" for outcome in ("right", "flagged", "empty"))
        print(f"| {name} | {counts.total():,} | {' | '.join(shares)} | {counts['wrong']} |")


if __name__ == "__main__":
    main()
