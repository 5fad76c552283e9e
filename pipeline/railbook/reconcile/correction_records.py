"""Reads and checks the `[[correction]]` records that sit beside a catalog's snapshot."""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any, NamedTuple

from railbook import registry
from railbook.errors import InputError
from railbook.normalize.numbers import conversion
from railbook.package.suggestions import did_you_mean
from railbook.records import FLAG_COLUMNS, Value, as_text
from railbook.store.catalog import Catalog, Entry
from railbook.store.checked import place_of

SUSPECT, KEEP, DISCARD = "suspect", "keep as printed", "discard"

KEYS = {
    "table": "The table, if the file is not named after it.",
    "subject": "A block's model, or another row's `subject` in `observations`. It may be a list.",
    "field": "The column, or a list of columns.",
    "printed": 'What this catalog prints there, or `""` for nothing.',
    "printed_unit": "The unit that it prints. With `unit`, this may stand instead of `printed`.",
    "value": "The value to publish, in the column's unit.",
    "unit": "The unit in which to read the printed number.",
    "verdict": '`"suspect"`, `"discard"` or `"keep as printed"`.',
    "evidence": "What shows that the correction is right. It is required, and published.",
    "source": "The document and page that the value comes from, if not this catalog.",
    "rule": "The rules that a verdict answers. The default is all.",
    "needs": 'With `"keep as printed"`, other catalogs without which no rule objects to the value.',
}
"""The keys of a correction, with their meanings as the manual lists them."""
_FILE_NAME = re.compile(r"([^/\\]+)\.toml, correction [0-9]+$")


class Correction(NamedTuple):
    """What a record says about one of the cells that it covers."""

    origin: str
    catalog: str
    vendor: str
    table: str
    subject: str
    field: str
    printed: str | None
    """The text it expects there: empty for a lost value, None if it expects only a unit."""
    printed_unit: str | None
    value: Value
    unit: str | None
    verdict: str | None
    evidence: str
    rules: tuple[str, ...]
    """The rules that its verdict answers; all if empty."""
    needs: tuple[str, ...]
    """Other catalogs without which nothing would question the value."""
    source: str = ""
    """The document outside this catalog that the record relies on."""
    inherited: bool = False
    """It was written for an older edition, and lapses where it no longer fits."""

    @property
    def row(self) -> tuple[str, str, str]:
        return self.table, self.vendor, self.subject


class _BadRecordError(Exception):
    pass


def corrections_of(catalog: Catalog) -> list[Correction]:
    """Check a catalog's correction records, and return one correction for each cell that they cover."""
    found: list[Correction] = []
    for entry in catalog.corrections:
        try:
            found += _expanded(entry, catalog)
        except _BadRecordError as error:
            raise InputError(f"{entry.origin}: {error}{_pointer(entry)}") from None
    return found


def _pointer(entry: Entry) -> str:
    """Name the line of a record's unknown key, or else the record's first line."""
    if entry.source is None:
        return ""
    path, steps = entry.source
    unknown = [key for key in entry.content if key not in KEYS]
    return f" See {place_of(path, [*steps, *unknown[:1]]).replace(str(path), path.name)}."


def _expanded(entry: Entry, catalog: Catalog) -> Iterator[Correction]:
    """Check one record, and yield a correction for each pair of its subjects and fields."""
    record = entry.content
    _check_keys(record)
    file_name = _FILE_NAME.search(entry.origin)
    table = _table(_text(record, "table") or (file_name[1] if file_name else ""))
    cells = list(product(_texts(record, "subject"), _texts(record, "field")))
    each = zip(
        cells, _per_cell(record, "printed", len(cells)), _per_cell(record, "value", len(cells)), strict=True
    )
    for (subject, name), printed, value in each:
        field = _field(table, name)
        correction = Correction(
            origin=entry.origin,
            catalog=catalog.id,
            vendor=catalog.vendor,
            table=table.name,
            subject=" ".join(subject.split()),
            field=name,
            printed=None if printed is None else " ".join(as_text(printed).split()),
            printed_unit=_text(record, "printed_unit"),
            value=_typed(value, field),
            unit=_text(record, "unit"),
            verdict=_text(record, "verdict"),
            evidence=" ".join(record["evidence"].split()),
            rules=tuple(_texts(record, "rule")) if "rule" in record else (),
            needs=tuple(_texts(record, "needs")) if "needs" in record else (),
            source=" ".join((_text(record, "source") or "").split()),
        )
        _check_action(correction, field)
        yield correction


def _check_keys(record: Mapping[str, Any]) -> None:
    for key in record:
        if key not in KEYS:
            raise _BadRecordError(f"unknown key '{key}'.{did_you_mean(key, KEYS)}")
    if not (_text(record, "evidence") or "").strip():
        raise _BadRecordError("`evidence` is missing: say what shows that this is right.")
    if sum(key in record for key in ("value", "unit", "verdict")) != 1:
        raise _BadRecordError("give exactly one of `value`, `unit` and `verdict`.")
    if "unit" in record and "printed_unit" not in record:
        raise _BadRecordError("`printed_unit` is missing: give the unit that the catalog prints.")
    if "unit" not in record and "printed" not in record:
        raise _BadRecordError('`printed` is missing: give the text that the catalog prints, or "" if none.')


def _check_action(correction: Correction, field: registry.Field) -> None:
    """Raise if a record's verdict, value or unit makes no sense for its field."""
    if correction.verdict not in (None, SUSPECT, KEEP, DISCARD):
        raise _BadRecordError(
            f"`verdict` is '{SUSPECT}', '{KEEP}' or '{DISCARD}', not '{correction.verdict}'."
        )
    if correction.printed == "" and correction.value is None:
        raise _BadRecordError("a value that is not printed can only be given a `value`.")
    if field.name in registry.tables()[correction.table].key:
        if correction.printed == "" and not correction.subject.endswith(f" {as_text(correction.value)}"):
            raise _BadRecordError(f"`subject` must end in the {field.name} that `value` adds.")
        if correction.printed != "" and correction.verdict is None:
            raise _BadRecordError(f"{field.name} names its row. Discard this row, and add the right one.")
    for unit in (correction.unit, correction.printed_unit):
        if unit is not None and conversion(unit, field.unit) is None:
            raise _BadRecordError(f"'{unit}' does not convert to '{field.unit}', the unit of {field.name}.")


def _table(name: str) -> registry.TableDefinition:
    tables = {name: table for name, table in registry.tables().items() if table.holds_catalog_values}
    if name not in tables:
        raise _BadRecordError(
            f"no table '{name}'. Name the file after its table, or add `table`.{did_you_mean(name, tables)}"
        )
    return tables[name]


def _field(table: registry.TableDefinition, name: str) -> registry.Field:
    # A number that ends a key, such as a standard length, is itself a printed value.
    naming = table.key[:-1] if table.fields[table.key[-1]].type == "number" else table.key
    names = [
        field for field in table.fields if field not in (*naming, *FLAG_COLUMNS, "catalogs", "dropped_by")
    ]
    if name not in names:
        raise _BadRecordError(f"{table.name} has no field '{name}' to correct.{did_you_mean(name, names)}")
    return table.fields[name]


def _typed(value: Value, field: registry.Field) -> Value:
    types = {"number": (int, float), "integer": (int,), "boolean": (bool,)}.get(field.type, (str,))
    too_large = isinstance(value, int | float) and not -1e12 < value < 1e12
    if value is not None and (type(value) not in types or too_large):
        raise _BadRecordError(f"`value` is {value!r}, but {field.name} takes a value of type {field.type}.")
    return value


def _text(record: Mapping[str, Any], key: str) -> str | None:
    if not isinstance(record.get(key, ""), str):
        raise _BadRecordError(f"`{key}` must be text in quotes.")
    return record.get(key)


def _texts(record: Mapping[str, Any], key: str) -> list[str]:
    given = record.get(key, [])
    texts = given if isinstance(given, list) else [given]
    if not texts or not all(isinstance(text, str) for text in texts):
        raise _BadRecordError(f"`{key}` must be text in quotes, or a list of such texts.")
    return texts


def _per_cell(record: Mapping[str, Any], key: str, cells: int) -> list[Value]:
    given = record.get(key)
    values = given if isinstance(given, list) else [given] * cells
    if len(values) != cells or not all(isinstance(value, str | int | float | None) for value in values):
        raise _BadRecordError(
            f"`{key}` must be one value, or a flat list of {cells}: one per subject and field."
        )
    return values
