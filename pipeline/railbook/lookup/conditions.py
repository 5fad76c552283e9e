"""Parametric search: conditions such as `height_mm<=30`, `size=20..25` or `series=SHS,HSR`."""

import math
import operator
import re
import unicodedata
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from railbook.errors import InputError
from railbook.lookup import basis
from railbook.model_names import canonical, natural_order
from railbook.package import Package, Row
from railbook.package.suggestions import did_you_mean
from railbook.records import as_text

_FORM = re.compile(r"\s*(\w+)\s*(<=|>=|!=|==?|<|>)\s*(\S.*?)\s*", re.DOTALL)
_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_CLOSED_SETS = ("vendor", "series", "material", "rolling_element", "load_type", "design")
"""Fields in which a value that no model has is a slip, and not just a search without result."""


class Condition(NamedTuple):
    field: str
    holds: Callable[[Any], bool]


class Search:
    """Looks at the columns of `blocks`, those of the block's series, and its rating on the 100 km basis."""

    def __init__(self, package: Package, conditions: Iterable[str]) -> None:
        self._package = package
        self._types = {
            name: column.type
            for table in ("series", "blocks")
            for name, column in package.table(table).columns.items()
        } | {basis.FIELD: "number"}
        self.conditions = [self._parsed(text) for text in conditions]

    def blocks(self, sort: str | None = None) -> list[Row]:
        """An empty cell meets no condition, and sorts last. `-field` sorts downwards."""
        found = [
            block
            for block in self._package.rows("blocks")
            if all(
                (value := self.value(block, field)) is not None and holds(value)
                for field, holds in self.conditions
            )
        ]
        if sort is None:
            return found
        field = self._known(sort.removeprefix("-"))
        pairs = [(self.value(block, field), block) for block in found]
        filled = [
            (natural_order(v) if isinstance(v, str) else v, block) for v, block in pairs if v is not None
        ]
        filled.sort(key=lambda pair: pair[0], reverse=sort.startswith("-"))
        return [block for _, block in filled] + [block for value, block in pairs if value is None]

    def value(self, block: Row, field: str) -> Any:
        if field in block:
            return block[field]
        if field == basis.FIELD:
            return basis.dynamic_load_100km_n(block)
        if field == "material":
            # A series may come in both; a model is one or the other.
            return {True: "stainless", False: "steel"}.get(block["stainless"])
        series = self._package.where("series", vendor=block["vendor"], series=block["series"])
        return series[0][field] if series else None

    def _known(self, field: str) -> str:
        for name in (field.lower(), f"{field.lower()}_mm", f"{field.lower()}_n"):
            if name in self._types:
                return name
        raise InputError(f"No field '{field}'.{did_you_mean(field.lower(), self._types)}")

    def _parsed(self, text: str) -> Condition:
        form = _FORM.fullmatch(unicodedata.normalize("NFKC", text).replace("≤", "<=").replace("≥", ">="))
        if not form:
            raise InputError(
                f"'{text}' is not a condition. Write, in quotes, one like 'height_mm<=30', "
                "'size=20..25' or 'series=SHS,HSR'."
            )
        field, sign, wanted = self._known(form[1]), form[2], form[3]
        numeric = self._types[field] in ("number", "integer")
        if sign in _COMPARISONS:
            if not numeric:
                raise InputError(f"{field} is not a number: use = or != with it.")
            limit = _number(wanted, field)
            return Condition(field, lambda value: _COMPARISONS[sign](value, limit))
        matches = _among_numbers(wanted, field) if numeric else self._among_texts(wanted, field)
        return Condition(field, lambda value: matches(value) != (sign == "!="))

    def _among_texts(self, wanted: str, field: str) -> Callable[[Any], bool]:
        names = [canonical(name) for name in wanted.split(",")]
        if field in _CLOSED_SETS or self._types[field] == "boolean":
            known = {as_text(self.value(block, field)) for block in self._package.rows("blocks")} - {""}
            for name in names:
                if not any(_fits(name, value) for value in known):
                    listed = ", ".join(sorted(known, key=natural_order)) or "none"
                    raise InputError(f"No model has the {field} '{name}'. The package has: {listed}.")
        return lambda value: any(_fits(name, as_text(value)) for name in names)


def _fits(name: str, value: str) -> bool:
    return canonical(value).startswith(name[:-1]) if name.endswith("*") else canonical(value) == name


def _among_numbers(wanted: str, field: str) -> Callable[[Any], bool]:
    # 20,000 must not pass for a list of 20 and 0.
    if re.search(r",0\d", wanted):
        raise InputError(f"{field}: write '{wanted}' without thousands separators.")
    spans = [[_number(end, field) for end in part.split("..", 1)] for part in wanted.split(",")]
    return lambda value: any(min(span) <= value <= max(span) for span in spans)


def _number(text: str, field: str) -> float:
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{field}: needs a plain number, not '{text}'.")
    return number
