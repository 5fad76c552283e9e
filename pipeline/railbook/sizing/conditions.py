"""Finds models by conditions such as `height_mm<=30`, `C0>=60kN`, `size=20..25` or `series=SHS,HSR`."""

import operator
import re
import unicodedata
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any, NamedTuple

from railbook.errors import InputError
from railbook.model_names import canonical, natural_order
from railbook.package import Package, Row
from railbook.package.suggestions import did_you_mean
from railbook.records import as_text
from railbook.sizing import basis
from railbook.sizing.units import quantity

_FORM = re.compile(r"\s*(\w+)\s*(<=|>=|!=|==?|<|>)\s*(\S.*?)\s*", re.DOTALL)
_COMPARISONS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}
_CLOSED_SETS = ("vendor", "series", "material", "rolling_element", "load_type", "design")
"""Fields in which a value that no model has is a slip, and not just a search without result."""
_SYMBOLS = {
    "c": "dynamic_load_n",
    "c0": "static_load_n",
    "co": "static_load_n",
    "c100": basis.FIELD,
    "h": "height_mm",
    "w": "width_mm",
    "l": "length_mm",
    "mass": "block_mass_kg",
    **dict.fromkeys(("ma", "mp"), "moment_pitch_n_m"),
    **dict.fromkeys(("mb", "my"), "moment_yaw_n_m"),
    **dict.fromkeys(("mc", "mr"), "moment_roll_n_m"),
}
_UNIT_ENDINGS = ("", "_mm", "_n", "_n_m", "_kg")


class SearchCondition(NamedTuple):
    field: str
    holds: Callable[[Any], bool]


class ModelSearch:
    """Parses conditions, and finds the blocks that meet them.

    A condition may name a column of `blocks`, one of the block's series, or its rating on the 100 km basis.
    """

    def __init__(self, package: Package, conditions: Iterable[str]) -> None:
        self._package = package
        columns = {**package.table("series").columns, **package.table("blocks").columns}
        self._types = {name: column.type for name, column in columns.items()} | {basis.FIELD: "number"}
        self._units = {name: column.unit for name, column in columns.items()} | {basis.FIELD: "N"}
        self.picked_by: set[str] = set()
        """The fields in which a condition names the values that it wants."""
        self.conditions = [self._parsed(text) for text in conditions]

    def blocks(self, sort: str | None = None) -> list[Row]:
        """Return the blocks that meet every condition, sorted by the field `sort`, or downwards by `-field`.

        An empty cell meets no condition, and sorts last.
        """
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

    def undecided(self) -> list[Row]:
        """Return the blocks that fail only conditions on values that the catalog has lost."""
        found = []
        for block in self._package.rows("blocks"):
            values = [(field, holds, self.value(block, field)) for field, holds in self.conditions]
            empty = [field for field, _, value in values if value is None]
            is_possible = empty and all(value is None or holds(value) for _, holds, value in values)
            if is_possible and all(self.is_lost(block, field) for field in empty):
                found.append(block)
        return found

    def is_lost(self, block: Row, field: str) -> bool:
        source = "dynamic_load_n" if field == basis.FIELD else field
        return source in block and self._package.empty_reason("blocks", block, source) == "lost"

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
        for name in (*(field.lower() + ending for ending in _UNIT_ENDINGS), _SYMBOLS.get(field.lower())):
            if name in self._types:
                return name
        raise InputError(f"No field '{field}'.{did_you_mean(field.lower(), self._types)}")

    def _parsed(self, text: str) -> SearchCondition:
        form = _FORM.fullmatch(unicodedata.normalize("NFKC", text).replace("≤", "<=").replace("≥", ">="))
        if not form:
            raise InputError(
                f"'{text}' is not a condition. Write, in quotes, one like 'height_mm<=30', "
                "'C0>=60kN', 'size=20..25' or 'series=SHS,HSR'."
            )
        field, sign, wanted = self._known(form[1]), form[2], form[3]
        numeric = self._types[field] in ("number", "integer")
        if sign in _COMPARISONS:
            if not numeric:
                raise InputError(f"{field} is not a number: use = or != with it.")
            limit = self._number(wanted, field)
            return SearchCondition(field, lambda value: _COMPARISONS[sign](value, limit))
        if sign != "!=":
            self.picked_by.add(field)
        matches = self._among_numbers(wanted, field) if numeric else self._among_texts(wanted, field)
        return SearchCondition(field, lambda value: matches(value) != (sign == "!="))

    def _among_texts(self, wanted: str, field: str) -> Callable[[Any], bool]:
        names = [canonical(name) for name in wanted.split(",")]
        for name in names:
            if "*" in name[:-1] or "?" in name:
                raise InputError(
                    f"{field}: in '{name}', only a * at the end stands for any text. "
                    "To search by the end of a model's name, write conditions like size=25 and suffix=C."
                )
        if field in _CLOSED_SETS or self._types[field] == "boolean":
            known = {as_text(self.value(block, field)) for block in self._package.rows("blocks")} - {""}
            for name in names:
                if not any(_fits(name, value) for value in known):
                    listed = ", ".join(sorted(known, key=natural_order)) or "none"
                    raise InputError(f"No model has the {field} '{name}'. The package has: {listed}.")
        return lambda value: any(_fits(name, as_text(value)) for name in names)

    def _among_numbers(self, wanted: str, field: str) -> Callable[[Any], bool]:
        # 20,000 must not pass for a list of 20 and 0.
        if re.search(r",0\d\d", wanted):
            raise InputError(f"{field}: write '{wanted}' without thousands separators.")
        spans = [[self._number(end, field) for end in ends] for ends in _spans(wanted)]
        if re.search(r"\d,\d", wanted) and self._types[field] == "number" and field != "size":
            self._refuse_decimal_comma(wanted, field, spans)
        return lambda value: any(min(span) <= value <= max(span) for span in spans)

    def _refuse_decimal_comma(self, wanted: str, field: str, spans: list[list[float]]) -> None:
        """Raise an InputError if a comma in a list of numbers seems to be meant as a decimal mark.

        `30,5` is a list only if models have both values, or one has either and none has 30.5.
        """
        known = {self.value(block, field) for block in self._package.rows("blocks")} - {None}
        met = [any(min(span) <= value <= max(span) for value in known) for span in spans]
        single = re.fullmatch(r"\d+,\d+[^\d,.]*", wanted)
        decimal = single and self._number(wanted.replace(",", "."), field) in known
        cut_range = ".." in wanted and any(0 < min(b) < max(a) <= max(b) for a, b in pairwise(spans))
        if cut_range or (not all(met) and (decimal or not any(met) or ".." in wanted)):
            raise InputError(
                f"{field}: a comma separates values, which cannot be what '{wanted}' means. "
                "Write numbers with a decimal point, and without thousands separators."
            )

    def _number(self, text: str, field: str) -> float:
        try:
            return quantity(text, self._units[field])
        except InputError as error:
            raise InputError(f"{field}: {error}") from None


def _spans(wanted: str) -> list[list[str]]:
    """Split a list of ranges into their ends. The last unit also serves the others: `20..30kN`."""
    spans = [[end.strip() for end in part.split("..", 1)] for part in wanted.split(",")]
    unit = re.sub(r".*[\d.]", "", spans[-1][-1])
    return [[end + unit if end[-1:].isdigit() else end for end in ends] for ends in spans]


def _fits(name: str, value: str) -> bool:
    return canonical(value).startswith(name[:-1]) if name.endswith("*") else canonical(value) == name
