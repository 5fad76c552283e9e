"""Reads one table's CSV file, to check it against the JSON file that every other reader uses."""

import csv
import math
from pathlib import Path

from railbook.package.descriptor import TableInfo, damaged
from railbook.records import Row, Value


def read_csv_rows(folder: Path, table: TableInfo) -> list[Row]:
    """Read a table's CSV file as typed rows.

    Text loses its leading apostrophes, since one is added to what a spreadsheet might run.
    """
    path = folder / f"{table.name}.csv"
    if not path.is_file():
        raise damaged(path, "the file is missing")
    with path.open(encoding="utf-8-sig", newline="") as file:
        records = csv.DictReader(file, restval="")
        try:
            return [
                {name: _value(record[name], column.type) for name, column in table.columns.items()}
                for record in records
            ]
        except KeyError as error:
            raise damaged(path, f"the column {error} is missing") from error
        except UnicodeDecodeError as error:
            raise damaged(path, "not UTF-8 text") from error
        except (ValueError, csv.Error) as error:
            raise damaged(path, f"line {records.line_num}: {error}") from error


def _value(text: str, column_type: str) -> Value:
    if not text:
        return None
    if column_type == "boolean":
        if text.lower() not in ("true", "false"):
            raise ValueError(f"'{text}' is neither true nor false")
        return text.lower() == "true"
    if column_type not in ("number", "integer"):
        return text.lstrip("'")
    if not math.isfinite(number := float(text)):
        raise ValueError(f"'{text}' is not a number")
    return int(number) if number.is_integer() else number
