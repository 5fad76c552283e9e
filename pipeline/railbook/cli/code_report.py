"""Prints the explanation of an order code."""

from collections.abc import Iterator, Mapping
from typing import Any

from railbook.cli.columns import print_columns
from railbook.cli.output import printable
from railbook.order_codes.results import Flagged, OrderCode
from railbook.order_codes.texts import CodeWords, texts
from railbook.package import Package
from railbook.records import as_text


def print_code(package: Package, decoded: OrderCode, language: str) -> None:
    """Print a decoded order code: the meaning of each part, then its warnings, figures, notes and sources."""
    words = CodeWords(language)
    print(printable(f"{decoded['vendor']} {decoded['model']}: {words.label(decoded['kind'])}\n"))
    parts = [(f"  {part['text']}", part["meaning"]) for part in decoded["parts"]]
    print_columns(["", ""], parts, left=(0, 1))
    warnings = [warning["message"] for warning in decoded["warnings"]]
    print_list(words.label("warnings"), warnings + decoded["notices"])
    if figures := list(_figures(decoded, words)):
        print_columns(["", ""], figures, left=(0, 1))
    print_list(words.label("notes"), [note["message"] for note in decoded["notes"]])
    print_sources(package, decoded["flagged"], decoded["catalogs"], words)


def print_sources(package: Package, used: list[Flagged], catalogs: list[str], words: CodeWords) -> None:
    """Print the flagged values that a result uses, each with its reason, and then the catalogs behind it."""
    flagged = [
        "* "
        * (one.get("flag_kind", "doubt") != "doubt")
        + f"{one['subject']}, {package.tables[one['table']].columns[one['field']].label(words.language)}: "
        f"{as_text(one['value'])}. {one['reason']}"
        for one in used
    ]
    print_list(words.label("flagged"), flagged)
    if catalogs:
        print(printable("\n" + words.label("source", known=catalogs)))


def _figures(decoded: Mapping[str, Any], words: CodeWords) -> Iterator[tuple[str, str]]:
    """Yield a decoded code's figures as pairs of label and value, under the headings of their groups."""
    for group in texts()["layout"]:
        sources = decoded[group["each"]] if "each" in group else [decoded]
        for axis, source in zip("XY", sources, strict=False):
            rows = [
                (
                    f"  {words.of(row['label'])}",
                    _value(decoded, source, row, words) + _mark(decoded, row, words),
                )
                for row in group["rows"]
                if any(source[field] is not None for field in row["fields"])
                and (row["fields"] != ["blocks"] or source["blocks"])
            ]
            if rows:
                yield from [("", ""), (words.of(group["title"]) + f" {axis}" * (len(sources) > 1), ""), *rows]


def _mark(decoded: Mapping[str, Any], row: Mapping[str, Any], words: CodeWords) -> str:
    # A rail's length is the code's own, whatever is flagged about the block's.
    own, uses = {*row["fields"]} - {"length_mm"}, {*row.get("uses", [])}
    used = [one for one in decoded["flagged"] if one["table"] in uses or one["field"] in own | uses]
    if any(one["flag_kind"] == "doubt" for one in used):
        return f" ({words.label('mark')})"
    return "*" * bool(used)


def _value(
    decoded: Mapping[str, Any], source: Mapping[str, Any], row: Mapping[str, Any], words: CodeWords
) -> str:
    values = [source[field] for field in row["fields"]]
    if "meaning" in row:
        stated = [part["meaning"] for part in decoded["parts"] if part["role"] == row["meaning"]]
        return (
            str(stated[0]) if stated else words.meaning([f"{row['meaning']}_{values[0]}", row["meaning"]], {})
        )
    signed = len(values) > 1
    shown = ("?" if value is None else "+" * (signed and value > 0) + as_text(value) for value in values)
    return f"{' … '.join(shown)} {row.get('unit', '')}".rstrip()


def print_list(title: str, lines: list[str]) -> None:
    if lines:
        print(f"\n{title}", *(printable(f"  - {line}") for line in lines), sep="\n")
