"""Gives a guide's ratings to one calculation, and records where each came from."""

from typing import Any, Literal, TypeAlias, TypedDict

from railbook.sizing.flags import Flag, flag_note, in_doubt
from railbook.sizing.guides import RATIOS, Guide
from railbook.sizing.texts import Note, RefusalError, message, note

EXPONENTS = {"ball": 3.0, "roller": 10 / 3}
_K_TOLERANCE = 1.1
"""How far C0/M may exceed the printed K before rounding no longer explains it."""
_ASSUMPTIONS = {
    "life_exponent": "assumed_balls",
    "rating_basis_km": "assumed_basis",
    **dict.fromkeys(RATIOS, "assumed_four_way"),
}

Origin: TypeAlias = Literal["catalog", "application", "derived", "assumed"]


class UsedValue(TypedDict):
    value: float
    source: Origin
    flagged: bool
    flag_kind: str | None


class Ratings:
    """Hands out a guide's ratings and factors, the application's own first, and records those used."""

    def __init__(self, guide: Guide, own: dict[str, Any]) -> None:
        self.guide = guide
        self.used: dict[str, UsedValue] = {}
        self.notes: list[Note] = []
        self._replaced: list[Note] = []
        self._flagged: dict[str, list[str]] = {}
        self._own = {name: value for name, value in own.items() if value}
        self._smaller_share: float | None = own.get("smaller_load_share")

    def need(self, name: str) -> float:
        """Return a value, or raise a RefusalError if neither the application nor the catalog gives it."""
        value = self.optional(name)
        if value is None:
            raise self._refusal("missing_value", name)
        return value

    def optional(self, name: str) -> float | None:
        """Return the application's value, else the catalog's, else None, and record its use."""
        if name in self._own:
            return self._use(name, self._own[name], "application")
        if self.guide.values.get(name):
            return self._use(name, self.guide.values[name], "catalog")
        return None

    def load_rating(self, name: str) -> float:
        """Return C or C0. An oil-free guide has one permissible load in place of both."""
        dry = self.guide.values.get("oil_free") and name not in self._own
        return self.need("permissible_load_n" if dry else name)

    def exponent(self) -> float:
        """Return the life formula's exponent: 3 for balls and 10/3 for rollers, or another if printed."""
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
        """Return a rating ratio, or an X or Y factor."""
        if self._own.get("four_way_equal") and name not in self._own:
            return self._use(name, 1.0, "application")
        value = self.optional(name)
        if value is None and name.endswith("_x") and f"{name[:-1]}y" in self._own:
            return self._use(name, 1.0, "application")
        if value is None:
            raise self._refusal("missing_direction", name)
        return value

    def at_least(self, name: str, least: float) -> float:
        """Return an X or Y factor, raised to `least` unless it is the application's own."""
        value = self.direction(name)
        if value >= least or self.used[name]["source"] != "catalog":
            return value
        self.notes.append(note("weaker_side", printed=value, used=least))
        return self._use(name, least, "derived")

    def states(self, name: str) -> bool:
        """Tell whether a value is given. A lost one counts, so that it is not taken for a dash."""
        own = self._own.get("four_way_equal") or name in self._own
        return bool(own or self.guide.values.get(name) or name in self.guide.lost)

    def smaller_share(self) -> float | None:
        if self._smaller_share is not None:
            self.notes.append(note("own_rule", share=self._smaller_share))
        return self._smaller_share

    def moment_factor(self, name: str, moment: str, ratio: float) -> float:
        """Return K in 1/mm: as printed, else the static rating in its direction over the moment rating."""
        printed = None if moment in self._own else self.guide.values.get(name)
        permissible = self._own.get(moment) or self.guide.values.get(moment)
        if self.guide.values.get("load_type") == "pair":
            ratio *= 2  # Its permissible moments are those of both rails together.
        if not permissible:
            single = moment.replace("_double", "")
            if not printed and single != moment and (single in self._own or self.guide.values.get(single)):
                self._note_once("two_blocks_as_single")
                return self._use(
                    name, self.load_rating("static_load_n") * ratio / (2000 * self.need(single)), "derived"
                )
            if not printed:
                raise self._refusal("missing_moment", moment)
            return self._use(name, printed, "catalog")
        if printed:
            static = self.guide.values.get("static_load_n") or self.guide.values.get("permissible_load_n", 0)
            moment_is_the_doubt = moment in self.guide.flags and name not in self.guide.flags
            if moment_is_the_doubt or static * ratio / (permissible * 1000) <= printed * _K_TOLERANCE:
                return self._use(name, printed, "catalog")
        derived = self.load_rating("static_load_n") * ratio / (self.need(moment) * 1000)
        if printed:
            self._replaced.append(note("k_replaced", name=name, printed=printed, derived=derived))
        else:
            self._note_once("k_derived")
        return self._use(name, derived, "derived")

    def warn_if_flagged(self, name: str) -> None:
        if name in self.guide.flags:
            self._flagged.setdefault(self.guide.flags[name]["reason"], []).append(name)

    def warnings(self) -> list[Note]:
        """List what was assumed, replaced or flagged. Values flagged for one reason share an entry."""
        assumed = [_ASSUMPTIONS.get(name) for name, used in self.used.items() if used["source"] == "assumed"]
        return [
            *(note(code) for code in dict.fromkeys(assumed) if code),
            *self._replaced,
            *(flag_note(", ".join(names), self._worst_flag(names)) for names in self._flagged.values()),
        ]

    def _worst_flag(self, names: list[str]) -> Flag:
        flags = self.guide.flags
        return flags[next((name for name in names if in_doubt(flags, name)), names[0])]

    def _note_once(self, code: str) -> None:
        if note(code) not in self.notes:
            self.notes.append(note(code))

    def _use(self, name: str, value: float, source: Origin) -> float:
        if source == "catalog" and not self.guide.model:
            source = "assumed"
        flagged = source == "catalog" and name in self.guide.flags
        if flagged and name not in self.used:
            self.warn_if_flagged(name)
        kind = self.guide.flags[name]["kind"] if flagged else None
        self.used[name] = {"value": value, "source": source, "flagged": flagged, "flag_kind": kind}
        return value

    def _refusal(self, code: str, name: str) -> RefusalError:
        if not self.guide.model:
            return RefusalError(note("missing_own_rating", name=name))
        refusal = note(code, model=self.guide.model, name=name)
        if name in self.guide.lost:
            refusal["message"] += " " + message("value_lost")
        return RefusalError(refusal)
