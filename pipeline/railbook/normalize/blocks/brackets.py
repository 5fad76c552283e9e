"""Flags values in brackets, which hold only under a condition that a note gives."""

import re
from collections import defaultdict
from collections.abc import Mapping

from railbook.normalize.blocks.rows import Printed
from railbook.normalize.blocks.stacks import Values
from railbook.normalize.numbers import is_dash
from railbook.records import Finding

_BRACKETED = re.compile(r"\(([^()]*)\)")
# Brackets are how a cell gives these, beside the usual value.
_ALTERNATIVES = re.compile(r"rail_optional_|rail_max_length")
_UNEXPLAINED = "The value may hold only under a condition: see the notes of that table."


def report_brackets(values: Values, conditions: Mapping[str, str]) -> None:
    """Flag each value that is printed in brackets.

    `conditions` are those that a hint gives, by field. Without one, a column that is all in brackets is not
    flagged.
    """
    for field, cells in _by_field(values).items():
        bracketed = {key: printed for key, printed in cells.items() if _is_bracketed(printed)}
        # A whole column in brackets holds dimensions that are given for reference.
        if _ALTERNATIVES.match(field) or (len(bracketed) == len(cells) > 1 and field not in conditions):
            continue
        for key, printed in bracketed.items():
            sheet = printed.reading.sheet
            detail = (
                f"{sheet.catalog.id}, {sheet.place(printed.cell)}: '{printed.cell.text}' is in brackets. "
                + conditions.get(field, _UNEXPLAINED)
            )
            printed.reading.findings.append(
                Finding("conditional-value", "warning", "blocks", key, field, detail, "Flagged.", True)
            )


def _by_field(values: Values) -> dict[str, dict[tuple[str, str], Printed]]:
    fields = {
        field for each in values.values() for field, printed in each.items() if "(" in printed.cell.text
    }
    cells: defaultdict[str, dict[tuple[str, str], Printed]] = defaultdict(dict)
    for model, each in values.items():
        for field in sorted(fields & each.keys()):
            if not is_dash(each[field].texts[0]):
                cells[field][model.vendor, model.name] = each[field]
    return cells


def _is_bracketed(printed: Printed) -> bool:
    text = printed.cell.text
    inside, outside = " ".join(_BRACKETED.findall(text)), _BRACKETED.sub(" ", text)
    own = re.compile(rf"(?<![\d.]){re.escape(printed.texts[0])}(?![\d.])")
    return bool(own.search(inside)) and not own.search(outside)
