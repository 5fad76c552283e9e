"""Puts the judgement of a replacement into words."""

import math
import tomllib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

from railbook.lookup.judging import Judgement
from railbook.lookup.traits import SIDEWAYS, Traits
from railbook.order_codes.order import rounded
from railbook.order_codes.rail_forms import RailForm
from railbook.order_codes.texts import CodeWords
from railbook.sizing.classes import SPECIAL
from railbook.sizing.texts import label

_MOST_NAMED = 2


@cache
def texts() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def sentence(name: str, language: str, /, **values: Any) -> str:
    return CodeWords(language).of(texts()["sentences"][name], values)


def word(name: str, language: str) -> str:
    return CodeWords(language).of(texts()["words"][name])


def change(ratio: float) -> str:
    """Write a ratio as a change such as `+12%` or `−3%`. A shortfall is never rounded away."""
    percent = math.floor(rounded(abs(ratio - 1) * 100) + 0.5)
    return f"−{max(1, percent)}%" if ratio < 1 else f"+{percent}%"


def shortfalls(ratios: Mapping[str, float | None], language: str) -> list[str]:
    """Word the worst few shortfalls. A direction that is only as weak as the radial one is left out."""
    weaker = {field: ratio for field, ratio in ratios.items() if ratio is not None and ratio < 1}
    radial = [ratio for field, ratio in weaker.items() if field not in SIDEWAYS]
    told = [
        field
        for field in sorted(weaker, key=weaker.__getitem__)
        if field not in SIDEWAYS or weaker[field] not in radial
    ]
    return [f"{word(field, language)} {change(weaker[field])}" for field in told[:_MOST_NAMED]]


def verdict(
    judged: Judgement, old: Traits, new: Traits, on_axis: str, on_request: RailForm | None, language: str
) -> str:
    """Put a judgement into sentences. `on_axis` takes the place of what the ratings say."""
    said = list(_sentences(judged, old.values, new.values, on_axis, language))
    if on_request:
        said.append(
            sentence(
                "ask_for_rail", language, symbol=CodeWords(language).variant(on_request["variant"] or "")
            )
        )
    return sentence("between", language).join(said)


def tally(fits: list[str], language: str) -> str:
    """Count the replacements that fit, apart from those that may and those that do not."""
    counts = {fit: fits.count(fit) for fit in ("same", "unknown", "differs")}
    said = [
        sentence(f"count_{fit}", language, count=count)
        for fit, count in counts.items()
        if count or fit == "same"
    ]
    return sentence("between", language).join(said)


def rail_sentence(traits: Traits, language: str) -> str:
    """Say which rail the original is taken to stand on. Empty if its screws are unknown."""
    bolt, fixing, variant = (traits.values.get(f"rail_{key}") for key in ("bolt", "fixing", "variant"))
    rail = (
        sentence("variant", language, symbol=CodeWords(language).variant(variant))
        if variant
        else word("rail", language)
    )
    return sentence(f"rail_from_{fixing}", language, rail=rail, bolt=bolt) if bolt else ""


def _sentences(
    judged: Judgement, old: dict[str, Any], new: dict[str, Any], on_axis: str, language: str
) -> Iterator[str]:
    """Yield a verdict's sentences: the fit, the rail to order, the strength, and any cautions."""
    yield sentence(
        judged.fit, language, known=[word(field, language) for field in judged.misfits or judged.doubts]
    )
    if new["rail_variant"]:
        yield sentence("order_rail", language, symbol=CodeWords(language).variant(new["rail_variant"]))
    if on_axis:
        yield on_axis
    elif judged.strength != "unknown":
        yield sentence(judged.strength, language, known=shortfalls(judged.ratios, language))
    elif "static_load_n" in old:
        yield sentence("strength_unknown", language)
    if "length_mm" in judged.differing and new["length_mm"] > old["length_mm"]:
        yield sentence("longer", language, length=rounded(new["length_mm"] - old["length_mm"]))
    if old["bolt"] and new["thread"] and not new["bolt"]:
        yield sentence("from_above", language)
    if old.get("stainless") and new["stainless"] is False:
        yield sentence("not_stainless", language)
    if new["class"] in SPECIAL and new["class"] != old.get("class"):
        yield sentence("special", language, name=label(new["class"], language))
