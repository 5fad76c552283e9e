"""A data package whose tables are read when they are first asked for."""

from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.locations import data_folder
from railbook.model_names import canonical
from railbook.package.descriptor import TableInfo, read_descriptor
from railbook.package.suggestions import did_you_mean
from railbook.package.table_file import Row, read_rows
from railbook.records import indexed, subject_of


class Package:
    """Rows are shared between callers: copy one before changing it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.version, self.tables, self.sources = read_descriptor(folder)
        self._rows: dict[str, list[Row]] = {}
        self._indexes: dict[tuple[str, ...], dict[tuple[Any, ...], list[Row]]] = {}

    def table(self, name: str) -> TableInfo:
        if name not in self.tables:
            raise InputError(f"{self.folder}: no table '{name}'.{did_you_mean(name, self.tables)}")
        return self.tables[name]

    def rows(self, table: str) -> list[Row]:
        if table not in self._rows:
            self._rows[table] = read_rows(self.folder, self.table(table))
        return self._rows[table]

    def where(self, table: str, /, **equal: Any) -> list[Row]:
        """The rows with these values, through an index that is built on first use."""
        name = (table, *equal)
        if name not in self._indexes:
            self._indexes[name] = indexed(self.rows(table), equal)
        return self._indexes[name].get(tuple(equal.values()), [])

    def block(self, model: str, vendor: str | None = None) -> Row:
        """A model's row in `blocks`, however its name was typed. The name may start with its vendor's."""
        name = canonical(model)
        blocks = self.rows("blocks")
        if vendor is not None:
            vendors = sorted({row["vendor"] for row in blocks})
            blocks = [row for row in blocks if canonical(row["vendor"]) == canonical(vendor)]
            if not blocks:
                raise InputError(f"No vendor '{vendor}'. The package has {', '.join(vendors)}.")
        found = [row for row in blocks if row["model"] == name] or [
            row for row in blocks if _bare(name) in (_bare(row["model"]), _bare(row["vendor"] + row["model"]))
        ]
        if not found:
            raise InputError(f"No model '{model}'.{did_you_mean(name, (row['model'] for row in blocks))}")
        if len(found) > 1:
            names = " or ".join(f"'{row['vendor']} {row['model']}'" for row in found)
            raise InputError(f"'{model}' names several models. Write {names}.")
        return found[0]

    def subject(self, table: str, row: Row) -> str:
        """The row's name in `observations`, `findings` and `comparisons`."""
        return subject_of(tuple(row[field] for field in self.table(table).key))

    def findings(self, table: str, row: Row) -> list[Row]:
        return self.where("findings", table=table, vendor=row["vendor"], subject=self.subject(table, row))

    def flag_reasons(self, table: str, row: Row) -> dict[str, str]:
        """Why each of the row's flagged fields is flagged, and what was done."""
        reasons = {}
        for field in flagged_fields(row):
            own = [found for found in self.findings(table, row) if found["field"] == field and found["flags"]]
            sentences = [found[part] for part in ("detail", "resolution") for found in own]
            reasons[field] = " ".join(dict.fromkeys(sentences))
        return reasons

    def observations(self, table: str, row: Row) -> list[Row]:
        """The printed values behind one row. For many rows, use `where`, which reads the file once."""
        wanted = (table, row["vendor"], self.subject(table, row))
        return [
            found
            for found in read_rows(self.folder, self.table("observations"), mentioning=wanted[-1])
            if (found["table"], found["vendor"], found["subject"]) == wanted
        ]


def open_package(folder: Path | None = None) -> Package:
    """The package in `folder`; by default in ./normalized, else the one that ships with Railbook."""
    return Package(data_folder(folder))


def flagged_fields(row: Row) -> list[str]:
    return str(row.get("flagged_fields") or "").split()


def _bare(name: str) -> str:
    """`SHS-25C` is how some people write `SHS25C`."""
    return name.upper().replace("-", "").replace("_", "").replace(" ", "")
