"""Measures how well columns are named when their order and their headings say little.

    RAILBOOK_ORIGINALS=FOLDER python -m benchmarks.naming [--seed N] [--every N]

HIWIN's, NB's and SKF's tables are read with their symbols mapped. Each is then printed again as an unknown
vendor's, with its columns shuffled and its headings hidden, translated or garbled. The units are kept. None
of these vendors is among the examples that the reader compares numbers with.
"""

import argparse
import math
import os
import sys
import tomllib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.naming.conventions import is_main
from railbook.normalize.numbers import conversion
from railbook.normalize.reading import Reading
from railbook.normalize.sheets import sheets_of
from railbook.normalize.vendors import IGNORE, fields_of, printed_fields
from railbook.read.extracted import with_extracted
from railbook.read.grid import Grid
from railbook.read.source import read_source
from railbook.read.text import text_grids
from railbook.records import Observation, Value
from railbook.store.catalog import catalog_of

PROJECT = Path(__file__).parent.parent
SEPARATORS = {"tabs": "\t", "spaces": " ", "line breaks": "\n"}
_SOURCES = {"HIWIN": "outside/hiwin-general.en.txt", "NB": "pdfs/nb-seb.en.pdf", "SKF": "pdfs/skf-llm.en.pdf"}
# Languages that Railbook has no word of, by a field's unit.
_WORDS = {
    "mm": ["wymiar", "ukuran", "mitta", "ölçü"],
    "N": ["nośność", "beban", "kuorma", "yük"],
    "N·m": ["obrót", "momen", "vääntö", "burulma"],
    "kg": ["ciężar", "berat", "paino", "ağırlık"],
    "": ["gwint", "ulir", "kierre", "diş"],
}
_MISREADINGS = {"0": "oO", "1": "lI", "2": "Z", "5": "S", "B": "8R", "C": "GO", "H": "N", "L": "I", "M": "N"}


class TrueColumn(NamedTuple):
    meaning: str
    heading: str
    unit: str
    cells: list[str]


class Table(NamedTuple):
    models: list[str]
    columns: list[TrueColumn]
    truth: dict[tuple[str, str], Value]
    """By model and field."""


def _hidden(column: TrueColumn, random: Random, language: int) -> str:
    return ""


def _translated(column: TrueColumn, random: Random, language: int) -> str:
    unit = printed_fields()[fields_of(column.meaning)[0]].unit
    return _WORDS.get(unit.removesuffix("/m"), _WORDS[""])[language]


def _garbled(column: TrueColumn, random: Random, language: int) -> str:
    """Drop or misread one character of every second heading, as OCR does."""
    text, at = column.heading, random.randrange(max(len(column.heading), 1))
    if not text or random.random() < 0.5:
        return text
    return text[:at] + random.choice([*_MISREADINGS.get(text[at], ""), "#", ""]) + text[at + 1 :]


HEADINGS: dict[str, Callable[[TrueColumn, Random, int], str]] = {
    "as printed": lambda column, random, language: column.heading,
    "hidden": _hidden,
    "translated": _translated,
    "garbled": _garbled,
}


def _read(grids: list[Grid], vendor: str, symbols: dict[str, Any]) -> list[Reading]:
    settings = {"vendor": vendor, "title": "Trial", "language": "en", "sha256": "0", "symbols": symbols}
    return read_block_tables(sheets_of(catalog_of(PROJECT / "raw" / "trial", settings, grids)))[0]


def original_tables(originals: Path) -> Iterator[Table]:
    """Yield each table once. Columns that the package has no field for are kept, as decoys."""
    for vendor, name in _SOURCES.items():
        mapping = PROJECT / "tests/read/vendors" / Path(name).with_suffix(".toml").name
        symbols = tomllib.loads(mapping.read_text("utf-8"))["symbols"] if mapping.exists() else {}
        spare = (
            field for field in printed_fields() if field.startswith("drawing_") and field.endswith("_mm")
        )
        symbols = {
            symbol: next(spare) if meaning == IGNORE else meaning for symbol, meaning in symbols.items()
        }
        halves = defaultdict(list)
        for reading in _read(read_source(originals / name).grids, vendor, symbols):
            halves[frozenset(seen.key for seen in reading.observations)].append(reading)
        yield from (table_of(readings) for models, readings in halves.items() if models)


def table_of(readings: Sequence[Reading]) -> Table:
    seen = {
        (str(each.key[1]), each.field): each
        for reading in readings
        for each in reading.observations
        if each.table == "blocks" and each.field in printed_fields() and each.value is not None
    }
    models = list(dict.fromkeys(model for model, _ in seen))
    named = {read.meaning: read for reading in readings for read in reading.headings.values()}
    columns = [
        TrueColumn(
            meaning, read.heading, read.unit, [_cell(seen, model, meaning, read.unit) for model in models]
        )
        for meaning, read in named.items()
        if meaning not in ("", IGNORE)
    ]
    truth = {key: each.value for key, each in seen.items()}
    return Table(models, [column for column in columns if set(column.cells) != {"-"}], truth)


def _cell(seen: dict[tuple[str, str], Observation], model: str, meaning: str, unit: str) -> str:
    values = [(field, seen[model, field].value) for field in fields_of(meaning) if (model, field) in seen]
    texts = (
        value
        if isinstance(value, str)
        else f"{value / float(conversion(unit, printed_fields()[field].unit)):g}"
        for field, value in values
    )
    return "×".join(texts) or "-"


def printed(table: Table, headings: str, seed: int) -> list[list[str]]:
    """Return the table's rows, with the columns shuffled under such headings."""
    random = Random(f"{seed} {table.models[0]}")
    columns, language = random.sample(table.columns, len(table.columns)), random.randrange(len(_WORDS[""]))
    units = (f"({column.unit or 'mm'})" for column in columns)
    names = (HEADINGS[headings](column, random, language) for column in columns)
    header = ["Model", *(f"{name} {unit}".strip() for name, unit in zip(names, units, strict=True))]
    return [header, *map(list, zip(table.models, *(column.cells for column in columns), strict=True))]


def values_read(rows: list[list[str]], separator: str) -> dict[tuple[str, str], Observation]:
    text = "".join(separator.join(row) + "\n" for row in rows)
    readings = _read(with_extracted(text, text_grids(text, "trial")), "ACME", {})
    seen = (each for reading in readings for each in reading.observations if each.value is not None)
    return {(str(each.key[1]), each.field): each for each in seen if each.field in printed_fields()}


def graded(table: Table, seen: dict[tuple[str, str], Observation]) -> dict[str, str]:
    """Return for each main column, and each other field that was read, what became of it."""
    outcomes = {}
    printed_columns = [field for column in table.columns for field in fields_of(column.meaning)]
    for field in {*filter(is_main, printed_columns), *(field for _, field in seen)}:
        own = {model: seen[model, field] for model in table.models if (model, field) in seen}
        wrong = [
            each for model, each in own.items() if not _is_same(each.value, table.truth.get((model, field)))
        ]
        if wrong:
            outcomes[field] = "wrong, flagged" if all(each.doubt for each in wrong) else "wrong"
        elif len(own) < sum((model, field) in table.truth for model in table.models):
            outcomes[field] = "missing"
        else:
            outcomes[field] = "right, flagged" if any(each.doubt for each in own.values()) else "right"
    return outcomes


def _is_same(one: Value, other: Value) -> bool:
    are_numbers = isinstance(one, int | float) and isinstance(other, int | float)
    return math.isclose(one, other, rel_tol=1e-4) if are_numbers else one == other


def report(tables: Sequence[Table], seed: int) -> list[str]:
    """Print a row for each kind of heading, and return the columns that are wrong without a flag."""
    faults = []
    print(
        "| Headings | Main columns | Right | Right and unflagged | Wrong and unflagged | Separators agree |"
    )
    print("|---|---|---|---|---|---|")
    for headings in HEADINGS:
        counts: Counter[str] = Counter()
        for table in tables:
            rows = printed(table, headings, seed)
            read = {name: values_read(rows, separator) for name, separator in SEPARATORS.items()}
            values = [{key: each.value for key, each in seen.items()} for seen in read.values()]
            counts["agree"] += all(each == values[0] for each in values)
            for name, seen in read.items():
                for field, outcome in graded(table, seen).items():
                    is_counted = is_main(field) and any(
                        (model, field) in table.truth for model in table.models
                    )
                    counts["main"] += is_counted
                    counts[outcome] += is_counted or outcome == "wrong"
                    faults += [f"{table.models[0]}, {headings}, {name}: {field}"] * (outcome == "wrong")
        right = (counts["right"] + counts["right, flagged"]) / counts["main"]
        print(
            f"| {headings} | {counts['main']:,} | {right:.1%} | {counts['right'] / counts['main']:.1%} "
            f"| {counts['wrong']} | {counts['agree']} of {len(tables)} tables |",
            flush=True,
        )
    return faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=7)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth table")
    options = parser.parse_args()
    if not (originals := os.environ.get("RAILBOOK_ORIGINALS")):
        sys.exit("This benchmark needs the vendors' files: set RAILBOOK_ORIGINALS to their folder.")
    tables = list(original_tables(Path(originals)))
    if faults := report(tables[::-1][:: options.every], options.seed):
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
