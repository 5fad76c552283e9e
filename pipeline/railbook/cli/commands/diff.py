"""`railbook diff`"""

from collections import Counter
from collections.abc import Mapping
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.options import JsonOption
from railbook.cli.output import print_json, print_text
from railbook.package import Package, Source, descriptor
from railbook.package.changes import Changes, RowChange, ValueChange, compare, same_file, value_tables
from railbook.records import Value, as_text


def command(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The folder of the earlier data package.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The folder of the later one.")],
    table: Annotated[
        list[str] | None,
        typer.Option(
            "--table", metavar="NAME", help="Compare this table; repeatable. Default: all catalog values."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """List the rows added and removed, and the values changed, between two data packages."""
    before, after = _package(old), _package(new)
    for name in table or []:
        (before if name in before.tables else after).table(name)
    tables = list(dict.fromkeys(table or value_tables(after) + value_tables(before)))
    changes = compare(before, after, tables)
    catalogs = _catalog_changes(before.sources, after.sources)
    others = [
        name
        for name in {**after.tables, **before.tables}
        if name not in tables and not same_file(before, after, f"{name}.json")
    ]
    revisions = _revisions(after, changes)
    if as_json:
        listed = {kind: [change._asdict() for change in found] for kind, found in vars(changes).items()}
        versions = {"old_version": before.version, "new_version": after.version}
        print_json(
            {
                **versions,
                **listed,
                "revised": [cell._asdict() for cell in revisions],
                "catalogs": catalogs,
                "other_changed_tables": others,
            }
        )
        return
    if before.version != after.version:
        print_text(f"Version {before.version} → {after.version}")
    for catalog, change in catalogs.items():
        described = _described(before.sources.get(catalog), after.sources.get(catalog))
        print_text(f"Catalog {catalog}: {change}. {described}")
    _print_changes(changes, revisions, before)
    if others:
        print_text(f"These tables differ too; list one with --table: {', '.join(others)}.", "dim")


def _package(path: Path) -> Package:
    return Package(path.parent if path.name == descriptor.FILE_NAME else path)


def _catalog_changes(old: Mapping[str, Source], new: Mapping[str, Source]) -> dict[str, str]:
    return {
        name: "added" if name not in old else "removed" if name not in new else "changed"
        for name in sorted({*old, *new})
        if old.get(name) != new.get(name)
    }


def _described(old: Source | None, new: Source | None) -> str:
    if old and new:
        differing = [name for name, was, now in zip(Source._fields, old, new, strict=True) if was != now]
        return f"{new.label()} differs in {', '.join(differing)}."
    [source] = filter(None, (old, new))
    return source.label() + f", which supersedes {source.supersedes}" * bool(source.supersedes) + "."


def _revisions(package: Package, changes: Changes) -> dict[ValueChange, str]:
    """Pick the changes that a newer edition made, and return each with what the older edition prints."""
    if "findings" not in package.tables or not any(source.supersedes for source in package.sources.values()):
        return {}
    details = {
        (found["table"], found["vendor"], found["subject"], found["field"]): found["detail"]
        for found in package.where("findings", rule="revised")
    }
    return {cell: details[cell[:4]] for cell in changes.changed if cell[:4] in details}


def _print_changes(changes: Changes, revisions: Mapping[ValueChange, str], old: Package) -> None:
    """Print the changed rows and values table by table, and then their counts."""
    lines = [(row.table, "red", f"  - {_name(row)}") for row in changes.removed]
    lines += [(row.table, "green", f"  + {_name(row)}") for row in changes.added]
    # A new column or edition touches every row, which would bury the values.
    values = [cell for cell in changes.changed if cell.field != "catalogs"]
    filled: Counter[tuple[str, str]] = Counter()
    for cell in values:
        if cell.field in old.tables[cell.table].columns or cell.field == "dropped_by":
            revised = f"  (revised. {revisions[cell]})" if cell in revisions else ""
            change = f"{cell.field}: {_shown(cell.old)} → {_shown(cell.new)}{revised}"
            lines.append((cell.table, "", f"  ~ {_name(cell)}  {change}"))
        else:
            filled[cell.table, cell.field] += 1
    lines += [
        (table, "dim", f"  + column {field}. Values: {count}.") for (table, field), count in filled.items()
    ]
    for table, of_table in groupby(sorted(lines, key=itemgetter(0)), key=itemgetter(0)):
        print_text(table, "bold")
        for style, alike in groupby(of_table, key=itemgetter(1)):
            print_text("\n".join(text for _, _, text in alike), style)
    added, removed, changed = len(changes.added), len(changes.removed), len(values)
    summary = f"Rows added: {added}. Rows removed: {removed}. Values changed: {changed}."
    print_text(summary if lines else "No value differs.")
    if relisted := len(changes.changed) - len(values):
        print_text(f"Rows whose `catalogs` changed: {relisted}.", "dim")


def _name(change: RowChange | ValueChange) -> str:
    return f"{change.vendor or ''} {change.subject}".strip()


def _shown(value: Value) -> str:
    return as_text(value) or "(empty)"
