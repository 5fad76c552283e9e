"""Fits each guide with the seals and bellows that an application asks for."""

from collections.abc import Iterator
from typing import NamedTuple

from railbook.model_names import canonical
from railbook.package import Row
from railbook.sizing.application import Application
from railbook.sizing.checking import refuse, shown
from railbook.sizing.flags import flag_note
from railbook.sizing.guides import Guide
from railbook.sizing.motion import moves_of, top_speed_m_s
from railbook.sizing.texts import Note, label, note


class Fitted(NamedTuple):
    """A guide with the application's options."""

    length_mm: float | None
    parts: list[str]
    """What its seals consist of; empty if none are asked for."""
    misfits: list[Note]
    warnings: list[Note]


class OptionFitter:
    """Fits one guide after another with the application's seals and bellows."""

    def __init__(self, application: Application, tables: dict[str, list[Row]]) -> None:
        self._application, self._limits = application, tables["option_limits"]
        self._speed = top_speed_m_s(moves_of(application))
        self._seals = canonical(application["seals"] or "").replace("+", "")
        self._codes = {row["vendor"]: row for row in tables["option_codes"] if row["code"] == self._seals}
        self._vendors_with_codes = {row["vendor"] for row in tables["option_codes"]}
        if self._seals and self._vendors_with_codes and not self._codes:
            known = sorted(
                {row["code"] for row in tables["option_codes"]}, key=lambda code: (len(code), code)
            )
            alike = [code for code in known if self._seals[:2] in code] or known
            refuse("unknown_seals", "seals", value=shown(application["seals"]), choices=", ".join(alike[:12]))

    def fitted(self, guide: Guide) -> Fitted:
        """Return the guide's length and seal parts with the options, and why it may not take them."""
        fitted = Fitted(guide.values.get("length_mm"), [], [], [])
        if self._seals and guide.model:
            fitted = self._with_seals(guide, fitted)
        if self._application["bellows"] and guide.model:
            option = label("bellows")
            _check_offer(guide, [guide.values.get("bellows")], option, fitted)
            fitted.misfits.extend(self._past_limits(guide, ["bellows"], option, fitted.length_mm))
        return fitted

    def _with_seals(self, guide: Guide, plain: Fitted) -> Fitted:
        code = self._codes.get(guide.vendor, {})
        unlisted = "no" if guide.vendor in self._vendors_with_codes else None
        offers = [guide.values.get(need) for need in (code["needs"] or "").split()] if code else [unlisted]
        if not _check_offer(guide, offers, self._seals, plain):
            return plain
        field, parts = code.get("length_field") or "", (code.get("parts") or "").split()
        if field in guide.flags:
            plain.warnings.append(flag_note(field, guide.flags[field]))
        if plain.length_mm and not (guide.values.get(field) or code.get("in_block_length")):
            plain.warnings.append(note("sealed_length_unknown", model=guide.model, option=self._seals))
        sealed = plain._replace(length_mm=guide.values.get(field) or plain.length_mm, parts=parts)
        sealed.misfits.extend(self._past_limits(guide, parts, self._seals, sealed.length_mm))
        return sealed

    def _past_limits(
        self, guide: Guide, parts: list[str], option: str, length: float | None
    ) -> Iterator[Note]:
        """Yield a note for each of these parts' limits of temperature, speed or stroke that is broken."""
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


def _check_offer(guide: Guide, offers: list[str | None], option: str, fitted: Fitted) -> bool:
    """Tell whether the catalog allows an option, and note a refusal or a doubt in `fitted`."""
    if "no" in offers:
        fitted.misfits.append(note("option_not_offered", model=guide.model, option=option))
    elif any(offer != "yes" for offer in offers):
        fitted.warnings.append(note("option_unconfirmed", model=guide.model, option=option))
    return "no" not in offers
