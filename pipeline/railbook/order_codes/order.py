"""Holds a parsed code, and what the checks find out about it."""

import math
from typing import Any

from railbook.order_codes.grammar import Slot
from railbook.order_codes.names import rows_of
from railbook.order_codes.parsing import CodeToken, Parsed
from railbook.order_codes.rail_forms import RailForm, ordered_form, rail_forms
from railbook.order_codes.results import OrderCode
from railbook.order_codes.texts import CodeWords
from railbook.package import Package, Row, flag_kinds, flagged_fields


class Order:
    """A parsed code under check, whose `result` gathers its figures, warnings and notes.

    `row` is the accessory or the block; for a rail alone, any block that runs on it.
    """

    def __init__(self, package: Package, parsed: Parsed, words: CodeWords) -> None:
        self.package, self.words = package, words
        self.kind, self.name, self.tokens = parsed.kind, parsed.name, parsed.tokens
        self.row = parsed.name.row
        self.grammar = parsed.grammar
        self.unconfirmed: set[str] = set()
        """The roles of a preload or grade that no table lists."""
        self.result: dict[str, Any] = dict.fromkeys(OrderCode.__annotations__)
        self.result |= {"blocks": 0, "rails": [], "warnings": [], "notes": [], "flagged": []}
        self.result |= {"catalogs": [], "notices": []}

    def all(self, role: str) -> list[CodeToken]:
        return [token for token in self.tokens if token.role == role]

    def symbol(self, role: str) -> str:
        return next((token.symbol for token in self.all(role)), "")

    def slot(self, role: str) -> Slot:
        """Return the slot of the code's part with this role, or an empty dict if it has no such part."""
        return next((token.slot for token in self.all(role)), {})

    def numbers(self, role: str) -> list[float]:
        return next((token.numbers for token in self.all(role)), [])

    def rows(self, table: str, /, **equal: object) -> list[Row]:
        return rows_of(self.package, table, vendor=self.row["vendor"], **equal)

    def first(self, table: str, /, **equal: object) -> Row:
        """Return the vendor's first row with these values, or an empty dict if there is none."""
        return next(iter(self.rows(table, **equal)), {})

    def rail(self) -> Row:
        return self.first("rails", rail=self.row["rail"])

    def rail_form(self) -> RailForm:
        """Return the form of the rail that the code orders; the standard one for a block alone."""
        forms = rail_forms(self.package, self.grammar, self.row)
        return ordered_form(forms, [token.slot["name"] for token in self.tokens], self.kind != "block")

    def is_paired(self) -> bool:
        """Tell whether one set is two rails, each with the code's number of blocks."""
        return self.first("series", series=self.row["series"]).get("load_type") == "pair"

    def use(self, table: str, row: Row, field: str) -> Any:
        """Return a row's value, and list it in the result's `flagged` if it is flagged."""
        if row.get(field) is not None and field in flagged_fields(row):
            reason = self.package.flag_reasons(table, row)[field]
            place = {"table": table, "subject": self.package.subject(table, row), "field": field}
            self._add(
                "flagged",
                place | {"value": row[field], "reason": reason, "flag_kind": flag_kinds(row)[field]},
            )
        return row.get(field)

    def warn(self, code: str, worded: str = "", /, **values: Any) -> None:
        """Add a warning to the result. `worded` names the message, where one code has several."""
        self._add("warnings", self.words.note(worded or code, **values) | {"code": code})

    def note(self, code: str, worded: str = "", /, **values: Any) -> None:
        self._add("notes", self.words.note(worded or code, **values) | {"code": code})

    def _add(self, key: str, entry: object) -> None:
        if entry not in self.result[key]:
            self.result[key].append(entry)


def rounded(value: float) -> float:
    """Round to four decimals, with halves up as in the browser. A whole number comes back as an integer."""
    near = math.floor(value * 10_000 + 0.5) / 10_000
    return int(near) if near.is_integer() else near
