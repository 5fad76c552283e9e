"""Prints the result of `select`: the first choice, its alternatives and the next few."""

import math
import sys
from collections.abc import Callable, Iterator

from railbook.cli.columns import column_lines
from railbook.cli.outlook_report import life_text, limit
from railbook.cli.output import printable
from railbook.package import Package
from railbook.records import as_text
from railbook.sizing.ranking import LEADS
from railbook.sizing.results import Candidate, LeftOutModel, Selection
from railbook.sizing.texts import figure, label, message, significant

_EXAMPLES = 3
_NEXT_FEW = 4
_FIRST_LINES = ("stiffness_not_judged", "smallest_that_lasts")
_SHOWN_BY_A_MARK = "preload_force_unknown"


def print_selection(selection: Selection, most: int | None, package: Package, language: str) -> None:
    """Print the advice. With `most`, the first so many lines of the ranking follow, and not only a few."""
    models = selection["models"]
    lines = [found for found in models if not found["twin_of"]]
    by_reason = {found["reason"]["code"]: found for found in lines if found["reason"]}
    leads = {code: by_reason[code] for code in LEADS if code in by_reason}
    others = [found for found in lines[:most] if not found["reason"]]
    others = others if most else others[: _NEXT_FEW if leads else 3 * _NEXT_FEW]
    shown = [*leads.values(), *others]
    captions = [
        *(message(code, language) for code in leads),
        *[label("next_in_order", language)] * bool(leads),
    ]
    warnings = _Warnings(shown)

    text = [
        message(one["code"], language) for one in selection["notes"] if leads and one["code"] in _FIRST_LINES
    ]
    text += [f"{label('warning', language)}: {warning}" for warning in warnings.of_all]
    text += [""] * bool(text)
    table = _table(shown, models, warnings, language, all_twins=bool(most) or len(shown) == len(lines))
    text += table[: -len(shown)]
    noticed: set[str] = set()
    for index, (found, row) in enumerate(zip(shown, table[-len(shown) :], strict=True)):
        text += [*captions[index : index + 1], row]
        block = package.block(found["model"], found["vendor"]) if found["notices"] else None
        for notice in package.notices(block, language) if block else ():
            text += [f"    † {notice}"] * (notice not in noticed)
            noticed.add(notice)
    text += ["", *_footnotes(shown, language), *warnings.numbered]
    titles = (package.sources[name].label(language) for found in shown for name in found["catalogs"])
    text.append(f"{label('catalogs', language)}: {'; '.join(dict.fromkeys(titles))}")
    if len(shown) < len(lines):
        text.append(f"{len(lines) - len(shown)} more would do: --limit {len(lines)} lists them all.")
    text.append("`railbook life APP.toml --model MODEL` shows the working, and `railbook design` the order.")
    for line in text:
        print(printable(line))


def print_account(selection: Selection, after_advice: bool) -> None:
    """Print on standard error what became of every model, and the notes that the advice did not give."""
    counts = message(
        "selection_count",
        suitable=len(selection["models"]),
        weak=selection["too_weak"],
        unsuitable=len(selection["unsuitable"]),
        unjudged=len(selection["not_judged"]),
    )
    said = _FIRST_LINES if after_advice or not selection["models"] else ()
    notes = [entry["message"] for entry in selection["notes"] if entry["code"] not in said]
    for line in (*notes, counts, *_by_reason(selection["unsuitable"] + selection["not_judged"])):
        print(printable(line), file=sys.stderr)


class _Warnings:
    """Words each kind of warning once: above the list if every row has it alike, else as a numbered note."""

    def __init__(self, shown: list[Candidate]) -> None:
        common = [
            one
            for one in shown[0]["warnings"]
            if one["code"] != _SHOWN_BY_A_MARK and all(one in found["warnings"] for found in shown)
        ]
        self.of_all = [one["message"] for one in common]
        kinds: dict[str, list[tuple[Candidate, str]]] = {}
        for found in shown:
            for one in found["warnings"]:
                if one not in common and one["code"] != _SHOWN_BY_A_MARK:
                    # Each flagged value has a reason of its own.
                    kind = one["message" if one["code"] == "flagged_value" else "code"]
                    kinds.setdefault(kind, []).append((found, one["message"]))
        self._kinds = list(kinds.values())
        self.numbered = [
            f"{number} " + f"{first['model']}, for one: " * any(other != text for _, other in rest) + text
            for number, ((first, text), *rest) in enumerate(self._kinds, 1)
        ]

    def numbers(self, found: Candidate) -> str:
        kinds = enumerate(self._kinds, 1)
        return " ".join(str(number) for number, kind in kinds if any(one is found for one, _ in kind))


def _table(
    shown: list[Candidate], models: list[Candidate], warnings: _Warnings, language: str, all_twins: bool
) -> list[str]:
    """Lay the shown guides out as the lines of a table. A column that is empty for all is left out."""
    twins: dict[tuple[str, str | None], list[str]] = {}
    for found in models:
        twins.setdefault((found["vendor"], found["twin_of"]), []).append(found["model"])

    def life(found: Candidate) -> str:
        marks = "*" * bool(found["life_bound"]) + "°" * _lacks_preload(found, shown)
        return f"{marks} {life_text(found, 'km', language, '> {bound}')}".strip()

    def hours(found: Candidate) -> str:
        has_figure = found["life_bound"]["h"] if found["life_bound"] else found["life_h"]
        return life_text(found, "h", language, "> {bound}") if has_figure else ""

    def twins_of(found: Candidate) -> str:
        names = twins.get((found["vendor"], found["model"]), [])
        is_cut = len(names) > _EXAMPLES + 1 and not all_twins
        return " ".join([*names[:_EXAMPLES], f"+{len(names) - _EXAMPLES}"] if is_cut else names)

    words: dict[str, Callable[[Candidate], str]] = {
        label("vendor", language): lambda found: f"  {found['vendor']}",
        label("model", language): lambda found: found["model"] + " †" * bool(found["notices"]),
        label("preload", language): _preload,
        f"{label('envelope_short', language)}\nmm": _envelope,
    }
    figures: dict[str, Callable[[Candidate], str]] = {
        f"{label('life_short', language)}\nkm": life,
        "\nh": hours,
        label("safety_short", language): lambda found: limit(found["static_safety"], language),
        f"{label('deflection', language)}\nµm": _deflection,
        f"{label('rail_short', language)}\nmm": _rail,
    }
    remarks = {label("notes", language): warnings.numbers, label("twins", language): twins_of}
    columns = {header: list(map(cell, shown)) for header, cell in (words | figures | remarks).items()}
    columns = {header: cells for header, cells in columns.items() if any(cells)}
    left = [index for index, header in enumerate(columns) if header not in figures]
    return column_lines(list(columns), zip(*columns.values(), strict=True), left)


def _preload(found: Candidate) -> str:
    force = f"{significant(found['preload_n'])} N" if found["preload_n"] else ""
    return f"{found['preload'] or ''} {force}".strip()


def _envelope(found: Candidate) -> str:
    return "×".join(as_text(mm) or "?" for mm in (found["height_mm"], found["width_mm"], found["length_mm"]))


def _deflection(found: Candidate) -> str:
    value, span = found["deflection_um"], found["deflection_range_um"]
    if value is None:
        return ""
    return significant(value, 2) + (f" ({significant(span[0], 2)}–{significant(span[1], 2)})" if span else "")


def _rail(found: Candidate) -> str:
    length = found["rail_length_mm"]
    return figure(math.ceil(length), 1) if length else "?"


def _lacks_preload(found: Candidate, shown: list[Candidate]) -> bool:
    """Tell whether a life leaves out its own preload, or stands beside lives that count theirs."""
    if found["preload_n"] is not None or (found["life_bound"] and not found["life_bound"]["km"]):
        return False
    return bool(found["life_with_assumed_preload_km"]) or any(other["preload_n"] for other in shown)


def _footnotes(shown: list[Candidate], language: str) -> Iterator[str]:
    first = shown[0]
    if first["preload_reason"]:
        reason = message(first["preload_reason"]["code"], language)
        yield f"{label('preload', language)} ({first['model']}, {first['preload']}): {reason}"
    bounds = dict.fromkeys(found["life_bound"]["reason"]["code"] for found in shown if found["life_bound"])
    yield from (f"* {message(code, language)}" for code in bounds)
    if any(_lacks_preload(found, shown) for found in shown):
        yield f"° {message('lives_without_preload', language)}"
    bases = {found["stiffness_basis"]["code"] for found in shown if found["stiffness_basis"]}
    if bases - {"stiffness_own"}:
        yield message("deflections_estimated", language)
    if "stiffness_of_assumed_preload" in bases:
        yield message("preloads_assumed", language)


def _by_reason(left_out: list[LeftOutModel]) -> list[str]:
    groups: dict[str, list[LeftOutModel]] = {}
    for entry in left_out:
        groups.setdefault(entry["reason"]["code"], []).append(entry)
    return [
        f"  {len(group)} ({', '.join(entry['model'] for entry in group[:_EXAMPLES])}"
        f"{', ...' * (len(group) > _EXAMPLES)}): {group[0]['reason']['message']}"
        for group in groups.values()
    ]
