"""The seals, bellows and preload that an application asks for, as each guide offers them."""

from collections.abc import Iterator
from typing import NamedTuple

from railbook.package import Row
from railbook.records import indexed
from railbook.sizing.application import Application
from railbook.sizing.checking import refuse, shown
from railbook.sizing.guides import Guide
from railbook.sizing.motion import moves_of, top_speed_m_s
from railbook.sizing.texts import Note, label, note

_NOT_PRELOADED = ("normal", "clearance")


class Fitted(NamedTuple):
    """A guide with the application's options."""

    length_mm: float | None
    parts: list[str]
    """What its seals consist of; empty if none are asked for."""
    preload: Row | None
    misfits: list[Note]
    warnings: list[Note]


class Options:
    def __init__(self, application: Application, tables: dict[str, list[Row]]) -> None:
        self._application, self._limits = application, tables["option_limits"]
        self._speed = top_speed_m_s(moves_of(application))
        self._seals = "".join((application["seals"] or "").upper().replace("+", " ").split())
        self._codes = {row["vendor"]: row for row in tables["option_codes"] if row["code"] == self._seals}
        self._vendors_with_codes = {row["vendor"] for row in tables["option_codes"]}
        if self._seals and self._vendors_with_codes and not self._codes:
            known = sorted(
                {row["code"] for row in tables["option_codes"]}, key=lambda code: (len(code), code)
            )
            alike = [code for code in known if self._seals[:2] in code] or known
            refuse("unknown_seals", "seals", value=shown(application["seals"]), choices=", ".join(alike[:12]))
        self._preload = (application["preload"] or "").lower()
        self._preloads = indexed(tables["preloads"], ("vendor", "series"))
        self._clearances = indexed(tables["clearances"] if self._preload else [], ("vendor", "rail"))
        names = [row[key] for key in ("preload_class", "preload") for row in tables["preloads"] if row[key]]
        if self._preload and names and self._preload not in [name.lower() for name in names]:
            choices = ", ".join(dict.fromkeys(names))
            refuse("not_a_choice", "preload", value=shown(application["preload"]), choices=choices)

    def fitted(self, guide: Guide) -> Fitted:
        misfits: list[Note] = []
        warnings: list[Note] = []
        parts: list[str] = []
        length = guide.values.get("length_mm")
        if self._seals and guide.model:
            code = self._codes.get(guide.vendor)
            offers = [guide.values.get(need) for need in (code["needs"] or "").split()] if code else [None]
            if "no" in offers or (not code and guide.vendor in self._vendors_with_codes):
                misfits.append(note("option_not_offered", model=guide.model, option=self._seals))
            else:
                if any(offer != "yes" for offer in offers):
                    warnings.append(note("option_unconfirmed", model=guide.model, option=self._seals))
                sealed = guide.values.get(code["length_field"]) if code else None
                if length and not sealed:
                    warnings.append(note("sealed_length_unknown", model=guide.model, option=self._seals))
                length, parts = sealed or length, (code["parts"] or "").split() if code else []
                misfits += self._past_limits(guide, parts, self._seals, length)
        if self._application["bellows"] and guide.model:
            if guide.values.get("bellows") == "no":
                misfits.append(note("option_not_offered", model=guide.model, option=label("bellows")))
            elif guide.values.get("bellows") != "yes":
                warnings.append(note("option_unconfirmed", model=guide.model, option=label("bellows")))
            misfits += self._past_limits(guide, ["bellows"], label("bellows"), length)
        offered = self._offered_preloads(guide)
        preload = next(
            (
                row
                for key in ("preload", "preload_class")
                for row in offered
                if (row[key] or "").lower() == self._preload
            ),
            None,
        )
        if offered and not preload:
            choices = ", ".join(row["preload"] for row in offered)
            asked = self._application["preload"] or ""
            misfits.append(note("preload_not_offered", model=guide.model, preload=asked, choices=choices))
        return Fitted(length, parts, preload, misfits, warnings)

    def _offered_preloads(self, guide: Guide) -> list[Row]:
        """The series' preloads, less those for which this size has no clearance listed."""
        if not self._preload:
            return []
        sized = {row["preload"] for row in self._clearances.get((guide.vendor, guide.values.get("rail")), [])}
        of_series = self._preloads.get((guide.vendor, guide.series), [])
        return [row for row in of_series if row["preload"] in sized or not sized]

    def _past_limits(
        self, guide: Guide, parts: list[str], option: str, length: float | None
    ) -> Iterator[Note]:
        # An application does not name a part's variant, so the tightest limit of any counts.
        rows = [row for row in self._limits if row["vendor"] == guide.vendor and row["part"] in parts]
        hottest, coldest, fastest = (
            [row[field] for row in rows if row[field] is not None]
            for field in ("max_temperature_c", "min_temperature_c", "max_speed_m_per_s")
        )
        temperature = self._application["temperature_c"]
        if temperature is not None and hottest and temperature > min(hottest):
            yield note("option_too_hot", option=option, limit=min(hottest))
        if temperature is not None and coldest and temperature < max(coldest):
            yield note("option_too_cold", option=option, limit=max(coldest))
        if fastest and self._speed > min(fastest):
            yield note("option_too_fast", option=option, limit=min(fastest))
        too_short = length and self._application["motion"]["stroke_mm"] <= length
        if too_short and any(row["stroke_exceeds_block"] for row in rows):
            yield note("option_short_stroke", option=option, length=length or 0)


def is_preloaded(application: Application, fitted: Fitted) -> bool:
    asked = (application["preload"] or "normal").lower()
    return (fitted.preload["preload_class"] if fitted.preload else asked) not in _NOT_PRELOADED
