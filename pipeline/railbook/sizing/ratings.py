"""A guide's ratings as one calculation uses them, with a record of where each came from."""

from typing import Any, Literal, TypedDict

from railbook.sizing.guides import Guide
from railbook.sizing.texts import Note, RefusalError, note

EXPONENTS = {"ball": 3.0, "roller": 10 / 3}
_K_TOLERANCE = 1.1
"""How far C0/M may exceed the printed K before rounding no longer explains it."""


class UsedValue(TypedDict):
    value: float
    source: Literal["catalog", "application", "derived"]
    flagged: bool


class Ratings:
    def __init__(self, guide: Guide, own: dict[str, Any]) -> None:
        self.guide = guide
        self.used: dict[str, UsedValue] = {}
        self.notes: list[Note] = []
        self._replaced: list[Note] = []
        self._flagged: dict[str, list[str]] = {}
        self._own = {name: value for name, value in own.items() if value}

    def need(self, name: str) -> float:
        value = self.optional(name)
        if value is None:
            raise self._refusal("missing_value", name)
        return value

    def optional(self, name: str) -> float | None:
        if name in self._own:
            return self._use(name, self._own[name], "application")
        if self.guide.values.get(name):
            return self._use(name, self.guide.values[name], "catalog")
        return None

    def load_rating(self, name: str) -> float:
        """An oil-free guide has one permissible load in place of both ratings."""
        dry = self.guide.values.get("oil_free") and name not in self._own
        return self.need("permissible_load_n" if dry else name)

    def exponent(self) -> float:
        element = self._own.get("rolling_element")
        if element:
            return self._use("life_exponent", EXPONENTS[element], "application")
        printed = self.guide.values.get("life_exponent")
        usual = EXPONENTS.get(self.guide.values.get("rolling_element", ""))
        if not (printed or usual):
            raise self._refusal("missing_value", "rolling_element")
        self.warn_if_flagged("rolling_element")
        # The package can only hold 10/3 rounded.
        exact = usual if usual and (not printed or abs(printed - usual) < 0.01) else printed
        return self._use("life_exponent", exact or 0, "catalog")

    def direction(self, name: str) -> float:
        """A rating ratio, or an X or Y factor."""
        if self._own.get("four_way_equal"):
            return self._use(name, 1.0, "application")
        value = self.optional(name)
        if value is None:
            raise self._refusal("missing_direction", name)
        return value

    def states(self, name: str) -> bool:
        return bool(self._own.get("four_way_equal") or self.guide.values.get(name))

    def moment_factor(self, name: str, moment: str, ratio: float) -> float:
        """K in 1/mm: as printed, or else the static rating in K's direction over the permissible moment."""
        printed = None if moment in self._own else self.guide.values.get(name)
        permissible = self._own.get(moment) or self.guide.values.get(moment)
        if not permissible:
            if not printed:
                raise self._refusal("missing_moment", moment)
            return self._use(name, printed, "catalog")
        if self.guide.values.get("load_type") == "pair":
            ratio *= 2  # Its permissible moments are those of both rails together.
        if printed:
            static = self.guide.values.get("static_load_n") or self.guide.values.get("permissible_load_n", 0)
            moment_is_the_doubt = moment in self.guide.flags and name not in self.guide.flags
            if moment_is_the_doubt or static * ratio / (permissible * 1000) <= printed * _K_TOLERANCE:
                return self._use(name, printed, "catalog")
        derived = self.load_rating("static_load_n") * ratio / (self.need(moment) * 1000)
        if printed:
            self._replaced.append(note("k_replaced", name=name, printed=printed, derived=derived))
        elif not any(entry["code"] == "k_derived" for entry in self.notes):
            self.notes.append(note("k_derived"))
        return self._use(name, derived, "derived")

    def warn_if_flagged(self, name: str) -> None:
        if name in self.guide.flags:
            self._flagged.setdefault(self.guide.flags[name], []).append(name)

    def warnings(self) -> list[Note]:
        """Values that are flagged for one reason share a warning."""
        flagged = self._flagged.items()
        return [
            *self._replaced,
            *(note("flagged_value", name=", ".join(names), reason=why) for why, names in flagged),
        ]

    def _use(self, name: str, value: float, source: Literal["catalog", "application", "derived"]) -> float:
        flagged = source == "catalog" and name in self.guide.flags
        if flagged and name not in self.used:
            self.warn_if_flagged(name)
        self.used[name] = {"value": value, "source": source, "flagged": flagged}
        return value

    def _refusal(self, code: str, name: str) -> RefusalError:
        return RefusalError(note(code, model=self.guide.model, name=name))
