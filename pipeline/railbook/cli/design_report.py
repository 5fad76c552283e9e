"""Prints the result of `design` for the person who places the order."""

from collections.abc import Iterator, Mapping
from typing import Any

from railbook.cli.code_report import print_list, print_sources
from railbook.cli.columns import print_columns
from railbook.cli.outlook_report import life_rows, stiffness_rows
from railbook.cli.output import printable
from railbook.order_codes.design.results import Design, PartsListItem
from railbook.order_codes.texts import CodeWords, texts
from railbook.package import Package
from railbook.records import as_text
from railbook.sizing.texts import label, significant

_MOST_CHOICES = 8
_FIRST_LINES = ("stiffness_not_judged", "smallest_that_lasts")


def print_design(package: Package, design: Design, language: str) -> None:
    """Print a design: its order code, warnings, figures, parts list, notes and sources."""
    words = CodeWords(language)
    print(printable(f"{design['name']}: " * bool(design["name"]) + f"{design['vendor']} {design['model']}"))
    # These notes stand beside what they explain, and not in the list.
    notes = {one["code"]: one["message"] for one in design["notes"]}
    why_preload = design["preload_reason"]["code"] if design["preload_reason"] else ""
    for code in notes.keys() & _FIRST_LINES:
        print(notes[code])
    print(printable(f"\n{words.label('order_code')}\n  {design['sets']} × {design['order_code']}"))
    if why_preload:
        print(printable(f"  {label('preload', language)} {design['preload']}: {notes[why_preload]}"))
    print_list(words.label("warnings"), [one["message"] for one in design["warnings"]] + design["notices"])
    print_columns(["", ""], [*_outlook(design, language), *_figures(design, words)], left=(0, 1))
    print(f"\n{words.label('parts_list')}")
    print_columns(
        ["", "", ""], (line for item in design["parts_list"] for line in _item(item, words)), left=(1, 2)
    )
    listed = [
        one for one in design["notes"] if one["code"] not in (*_FIRST_LINES, why_preload, "no_forecast")
    ]
    print_list(words.label("notes"), [one["message"] for one in (design["stiffness_basis"], *listed) if one])
    print_sources(package, design["flagged"], design["catalogs"], words)


def _outlook(design: Design, language: str) -> Iterator[tuple[str, str]]:
    rows = [*life_rows(design, label("life", language), language)] if design["life_km"] else []
    if design["static_safety"]:
        rows.append((label("static_safety", language), significant(design["static_safety"]), ""))
    rows += stiffness_rows(design, language)
    yield from [("", ""), *((name, f"{value} {unit}") for name, value, unit in rows)] if rows else []


def _figures(design: Mapping[str, Any], words: CodeWords) -> Iterator[tuple[str, str]]:
    for group in texts()["design_layout"]:
        source = design[group["within"]] if "within" in group else design
        rows = [
            (
                f"  {words.of(row['label'])}",
                _choice(design, row["choice"], words)
                if "choice" in row
                else f"{as_text(source[row['field']])} {row.get('unit', '')}",
            )
            for row in group["rows"]
            if "choice" in row or source[row["field"]] is not None
        ]
        yield from [("", ""), (words.of(group["title"]), ""), *rows] if rows else []


def _choice(design: Mapping[str, Any], role: str, words: CodeWords) -> str:
    chosen = next(one for one in design["choices"][role] if one["name"] == (design[role] or ""))
    others = [one["name"] or "none" for one in design["choices"][role] if one is not chosen]
    listed = others[:_MOST_CHOICES] + ["…"] * (len(others) > _MOST_CHOICES)
    also = f" ({words.label('also', known=listed)})" if others else ""
    return f"{chosen['symbol']} {chosen['meaning']}{also}".strip()


def _item(item: PartsListItem, words: CodeWords) -> Iterator[tuple[str, str, str]]:
    unknown = words.label("unknown")
    yield f"  {item['quantity'] or unknown} ×", item["name"] or unknown, item["description"]
    if item["torque_n_m"]:
        torques = [
            words.label(f"torque_{material}", value=value) for material, value in item["torque_n_m"].items()
        ]
        yield "", "", words.label("torque", known=torques)
