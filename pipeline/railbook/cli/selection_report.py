"""The result of `select`, for people."""

import math
import sys
from collections.abc import Iterator

from railbook.cli.columns import print_columns
from railbook.cli.life_report import limit
from railbook.cli.output import printable
from railbook.package import Package
from railbook.records import as_text
from railbook.sizing.life import is_no_forecast
from railbook.sizing.ranking import LEADS
from railbook.sizing.results import Candidate, LeftOut, Selection
from railbook.sizing.texts import figure, label, message

_EXAMPLES = 4
_LINES_ON_A_TERMINAL = 15


def print_selection(models: list[Candidate], most: int | None, package: Package, language: str) -> None:
    """Without a limit, a terminal gets only so many lines that the advice stays in sight."""
    twins: dict[tuple[str, str], list[str]] = {}
    for found in models:
        twins.setdefault((found["vendor"], found["twin_of"] or found["model"]), []).append(found["model"])
    lines = [found for found in models if not found["twin_of"]]
    by_reason = {found["reason"]["code"]: found for found in lines if found["reason"]}
    leads = [by_reason[code] for code in LEADS if code in by_reason]
    listed = lines[: most or (_LINES_ON_A_TERMINAL if leads and sys.stdout.isatty() else None)]
    # A warning that every model has is about the axis, and is given once.
    of_all = [note for note in models[0]["warnings"] if all(note in found["warnings"] for found in models)]
    for note in of_all:
        print(printable(f"{label('warning', language)}: {note['message']}\n"))
    if leads:
        print(label("advice", language))
        reasons = [message(code, language) for code in LEADS if code in by_reason]
        _print_rows(leads, {"": reasons}, language)
        print(f"\n{label('all_suitable', language)}")
    more = {
        "warnings": [
            " ".join(dict.fromkeys(note["code"] for note in found["warnings"] if note not in of_all))
            for found in listed
        ],
        "catalogs": [" ".join(found["catalogs"]) for found in listed],
        "twins": [" ".join(twins[found["vendor"], found["model"]][1:]) for found in listed],
    }
    _print_rows(
        listed, {label(name, language): cells for name, cells in more.items() if any(cells)}, language
    )
    print()
    if len(listed) < len(lines):
        print(f"{len(lines) - len(listed)} more lines: --limit {len(lines)} lists them all.")
    for line in _footnotes([*leads, *listed], package, language):
        print(printable(line))
    print("`railbook life APP.toml --model MODEL` gives a model's warnings in full, and the working.")


def print_account(selection: Selection) -> None:
    """What became of every model, on standard error."""
    counts = message(
        "selection_count",
        suitable=len(selection["models"]),
        weak=selection["too_weak"],
        unsuitable=len(selection["unsuitable"]),
        unjudged=len(selection["not_judged"]),
    )
    reasons = _by_reason(selection["unsuitable"] + selection["not_judged"])
    for line in (*(entry["message"] for entry in selection["notes"]), counts, *reasons):
        print(printable(line), file=sys.stderr)


def _print_rows(models: list[Candidate], more: dict[str, list[str]], language: str) -> None:
    def envelope(found: Candidate) -> str:
        return " × ".join(
            as_text(mm) or "?" for mm in (found["height_mm"], found["width_mm"], found["length_mm"])
        )

    def rail(found: Candidate) -> str:
        length, pieces = found["rail_length_mm"], found["rail_pieces"]
        return figure(math.ceil(length), 1) + f" ({pieces or '?'})" * (pieces != 1) if length else "?"

    columns = {
        label("vendor", language): [found["vendor"] for found in models],
        label("model", language): [found["model"] + " †" * bool(found["notices"]) for found in models],
        f"{label('envelope', language)}\nmm": [envelope(found) for found in models],
        f"{label('life_short', language)}\nkm": [
            "*" * is_no_forecast(found) + limit(found["life_km"], language) for found in models
        ],
        "\nh": ["" if found["life_h"] is None else figure(found["life_h"], 3) for found in models],
        label("static_safety", language): [limit(found["static_safety"], language) for found in models],
        f"{label('rail_and_pieces', language)}\nmm": [rail(found) for found in models],
    }
    columns = {header: cells for header, cells in columns.items() if any(cells)}
    left = (0, 1, 2, *range(len(columns), len(columns) + len(more)))
    print_columns([*columns, *more], zip(*columns.values(), *more.values(), strict=True), left=left)


def _footnotes(models: list[Candidate], package: Package, language: str) -> Iterator[str]:
    if any(map(is_no_forecast, models)):
        yield message("starred_lives", language)
    noticed = {tuple(found["notices"]): found for found in models if found["notices"]}.values()
    blocks = [package.block(found["model"], found["vendor"]) for found in noticed]
    yield from dict.fromkeys(f"† {notice}" for block in blocks for notice in package.notices(block, language))
    for name in dict.fromkeys(name for found in models for name in found["catalogs"]):
        yield f"{name}: {package.sources[name].label(language)}"


def _by_reason(left_out: list[LeftOut]) -> list[str]:
    groups: dict[str, list[LeftOut]] = {}
    for entry in left_out:
        groups.setdefault(entry["reason"]["code"], []).append(entry)
    return [
        f"  {len(group)} ({', '.join(entry['model'] for entry in group[:_EXAMPLES])}"
        f"{', ...' * (len(group) > _EXAMPLES)}): {group[0]['reason']['message']}"
        for group in groups.values()
    ]
