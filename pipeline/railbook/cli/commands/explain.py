"""Implements `railbook explain`: where one value of a block was printed, and what the checks made of it."""

from collections.abc import Iterator
from typing import Annotated, Any

import typer

from railbook.cli.excerpt_report import print_excerpt
from railbook.cli.options import DataOption, JsonOption, Language, LanguageOption, VendorOption
from railbook.cli.output import print_json, print_table, print_text
from railbook.errors import InputError
from railbook.package import Column, Package, Row, flag_kinds, open_package
from railbook.package.empty_cells import LABELS
from railbook.package.excerpts import Excerpts
from railbook.package.flags import KIND_LABELS, finding_kind
from railbook.package.suggestions import did_you_mean
from railbook.records import as_text

_OBSERVATION_FIELDS = ("catalog", "place", "printed", "unit", "value", "note")
_PARTS_OF_NAME = ("series", "size", "suffix", "rail")
_ABOUT_EXCERPTS = (
    "\nThe header and the row as they were read, and the field that each cell was taken for.\n"
    "OCR may have shifted the header against the row.\n"
)


def command(
    model: Annotated[list[str], typer.Argument(metavar="MODEL", help="Such as HR2555T or hr 2555t.")],
    field: Annotated[str, typer.Argument(metavar="FIELD", help="A column of blocks, such as length_mm.")],
    vendor: VendorOption = None,
    data: DataOption = None,
    language: LanguageOption = Language.EN,
    as_json: JsonOption = False,
) -> None:
    """Show where a value was printed, in each edition, and what was done to it."""
    package = open_package(data)
    block = package.block(" ".join(model), vendor)
    column = _column(package, field)
    explanation = _explanation(package, block, column)
    if as_json:
        print_json(explanation)
        return
    reason = explanation["empty_reason"]
    value = (
        f"no value. {LABELS[reason][language]}."
        if reason
        else f"{as_text(block[column.name])} {column.unit}".strip()
    )
    if kind := explanation["flag_kind"]:
        value += f" ({KIND_LABELS[kind][language]})"
    print_text(
        f"{block['vendor']} {block['model']}, {column.label(language)} ({column.name}): {value}", "bold"
    )
    if observations := explanation["observations"]:
        labels = package.table("observations").columns
        print_table(
            [labels[name].label(language) for name in _OBSERVATION_FIELDS],
            [[seen[name] for name in _OBSERVATION_FIELDS] for seen in observations],
        )
        for source in explanation["sources"]:
            successors = " and ".join(source["superseded_by"])
            label = package.sources[source["id"]].label(language)
            print_text(f"{source['id']}: {label}" + f", superseded by {successors}" * bool(successors), "dim")
        _print_excerpts(explanation["excerpts"])
    else:
        print_text("No catalog prints it as a value of its own.")
    for finding in explanation["findings"]:
        mark = {None: "", "doubt": "! "}.get(finding_kind(finding), "* ")
        text = f"{mark}{finding['rule']}: {finding['detail']} {finding['resolution']}"
        print_text(text, "yellow" if mark == "! " else "")
    for notice in package.notices(block, language):
        print_text(notice, "yellow")


def _print_excerpts(excerpts: list[dict[str, Any]]) -> None:
    if excerpts:
        print_text(_ABOUT_EXCERPTS)
    for excerpt in excerpts:
        print_text(f"{excerpt['catalog']}, {excerpt['place']}", "bold")
        print_excerpt(excerpt["header"], excerpt["row"], excerpt["marked"], excerpt["fields"])


def _column(package: Package, typed: str) -> Column:
    """Find the column of `blocks` that the user means by a name, with or without its unit, or by a symbol."""
    columns = package.table("blocks").columns
    name = "_".join(typed.lower().replace("-", " ").split())
    for candidate in (name, *(f"{name}_{unit}" for unit in ("mm", "n", "n_m", "kg", "kg_per_m"))):
        if candidate in columns:
            return columns[candidate]
    by_symbol = [column for column in columns.values() if typed in _symbols(column)]
    if len(by_symbol) == 1:
        return by_symbol[0]
    if by_symbol:
        raise InputError(f"'{typed}' stands for {' and '.join(one.name for one in by_symbol)}. Name one.")
    raise InputError(
        f"No field '{typed}'.{did_you_mean(name, columns) or ' `railbook show` lists the fields.'}"
    )


def _symbols(column: Column) -> list[str]:
    """Return the symbols that end a column's label: MA and MP for `Static pitch moment (MA, MP)`."""
    label = column.label("en")
    return label[label.rindex("(") + 1 : -1].split(", ") if label.endswith(")") else []


def _excerpts(package: Package, observations: list[Row], of_block: list[Row]) -> Iterator[dict[str, Any]]:
    """Yield the header and the row of each observation that was read from a table, with its cell's index."""
    excerpts = Excerpts(package)
    others = (seen for seen in reversed(of_block) if seen["field"] not in _PARTS_OF_NAME)
    # Where a cell gave several fields, the one that is asked for wins.
    located = ((excerpts.locate(seen, of_block), seen["field"]) for seen in (*others, *observations))
    fields = {cells[0]: field for cells, field in located if len(cells) == 1}
    for seen in observations:
        if cells := excerpts.locate(seen, of_block):
            row = excerpts.cells(cells[0])
            yield {
                "catalog": seen["catalog"],
                "place": seen["place"],
                "header": excerpts.tables[cells[0].table].header[: cells[0].row],
                "row": row,
                "fields": [fields.get(cells[0]._replace(column=column), "") for column in range(len(row))],
                "marked": [cell.column for cell in cells],
            }


def _explanation(package: Package, block: Row, column: Column) -> dict[str, Any]:
    """Gather one value's observations, excerpts, sources and findings, as `--json` prints them."""
    of_block = package.observations("blocks", block)
    observations = [seen for seen in of_block if seen["field"] == column.name]
    sources = [
        source
        for source in package.sources.values()
        if any(seen["catalog"] == source.id for seen in observations)
    ]
    return {
        "vendor": block["vendor"],
        "model": block["model"],
        "field": column.name,
        "value": block[column.name],
        "unit": column.unit,
        "flagged": column.name in flag_kinds(block),
        "flag_kind": flag_kinds(block).get(column.name),
        "empty_reason": package.empty_reason("blocks", block, column.name),
        "observations": observations,
        "excerpts": list(_excerpts(package, observations, of_block)),
        "sources": [
            source._asdict()
            | {
                "superseded_by": [
                    one.id for one in package.sources.values() if source.id in one.supersedes.split()
                ]
            }
            for source in sources
        ],
        "notices": package.notices(block),
        "findings": [found for found in package.findings("blocks", block) if found["field"] == column.name],
    }
