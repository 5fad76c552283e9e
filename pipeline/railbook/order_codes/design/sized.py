"""Designs an application: takes its model or the first choice, configures it, and adds its life."""

from collections.abc import Callable
from typing import cast

from railbook.errors import InputError
from railbook.model_names import canonical
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.advice import advice
from railbook.order_codes.design.configuration import OrderWishes, configure
from railbook.order_codes.design.results import Configuration, Design
from railbook.order_codes.names import rows_of
from railbook.order_codes.texts import CodeError, CodeWords
from railbook.package import Package, Row
from railbook.sizing import axes
from railbook.sizing.application import Application
from railbook.sizing.flags import QUIET_CODE
from railbook.sizing.preload_choice import ADVISED
from railbook.sizing.results import Outlook
from railbook.sizing.selection import stiffness_left_open
from railbook.sizing.texts import Note, RefusalError, message, significant
from railbook.sizing.units import quantity

_MOST_TRIED = 40
_SAID_BY_DESIGN = ("rail_joint", "longest_rail_unknown", "option_unconfirmed", "preload_in_doubt")
"""Warnings of `life` that a design gives more exactly."""
_NOTES_OF_LIFE = ("no_forecast", "no_stiffness", "two_drives", QUIET_CODE)


def design(
    package: Package,
    source: axes.ApplicationSource,
    *,
    model: str | None = None,
    seals: str | None = None,
    preload: str | None = None,
    grade: str | None = None,
    length: str | float | None = None,
    margin: str | float | None = None,
    language: str = "en",
) -> Design:
    """Order the given model, else the application's, else the first choice of `select`.

    `length` is the rail's and `margin` the spare travel at each end, in mm or with a unit.
    """
    words, decoder, axis = CodeWords(language), Decoder(package), axes.load_application(source)
    if margin is not None:
        axis["motion"]["overrun_mm"] = _millimetres("margin", margin)
    wishes = OrderWishes(
        axis["seals"] if seals is None else seals,
        axis["preload"] if preload is None else preload,
        grade,
        None if length is None else _millimetres("length", length),
        axis["motion"]["overrun_mm"],
    )
    is_advised = canonical(wishes.preload or ADVISED).lower() in (ADVISED, "normal")
    if is_advised:
        axis["preload"] = wishes.preload

    def configured_as_wished(block: Row) -> Configuration:
        symbol = axes.preload_to_order(package, axis, block) if is_advised else wishes.preload
        return configure(decoder, block, axis, wishes._replace(preload=symbol), words)

    if model is not None:
        configured = configured_as_wished(package.block(model))
    elif axis["model"]:
        with axes.naming(source):
            block = package.block(axis["model"], axis["vendor"])
        configured = configured_as_wished(block)
    else:
        # The file's own ratings are of some other guide.
        axis["ratings"] = {}
        with axes.naming(source if seals is None and preload is None else {}):
            candidates = _candidates(package, axis, wishes)
        configured = _first_choice(candidates, configured_as_wished, words)
        if left_open := stiffness_left_open(axis):
            configured["notes"].insert(0, _translated(left_open, language))
    configured["notes"] += advice(package, configured, axis, wishes, words)
    return _with_outlook(package, configured, axis, is_advised, language)


def _millimetres(name: str, given: str | float) -> float:
    try:
        value = quantity(str(given), "mm")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if not 0 <= value <= 1e7:
        raise InputError(f"{name}: must be between 0 and 10,000,000 mm.")
    return value


def _candidates(package: Package, axis: Application, wishes: OrderWishes) -> list[Row]:
    seals, preload = (
        None if (one or "none").lower() == "none" else one for one in (wishes.seals, wishes.preload)
    )
    wished: Application = {**axis, "seals": seals, "preload": preload}
    found = axes.select_among(package, wished, package.rows("blocks"))["models"][:_MOST_TRIED]
    return [package.where("blocks", vendor=one["vendor"], model=one["model"])[0] for one in found]


def _first_choice(
    candidates: list[Row], configured_as_wished: Callable[[Row], Configuration], words: CodeWords
) -> Configuration:
    """Configure the first of `select`'s models that can be ordered as wished."""
    refusals = []
    for block in candidates:
        try:
            configured = configured_as_wished(block)
        except CodeError as refusal:
            refusals.append(str(refusal))
            continue
        chosen = words.note("later_choice", reason=refusals[0]) if refusals else words.note("first_choice")
        return {**configured, "notes": [chosen, *configured["notes"]]}
    raise CodeError(
        words.note("none_orderable", reason=refusals[0]) if refusals else words.note("none_suits")
    )


def _with_outlook(
    package: Package, configured: Configuration, axis: Application, is_advised: bool, language: str
) -> Design:
    """Add the life, safety and stiffness of the guide, with its seals and preload as ordered."""
    vendor, seals = configured["vendor"], configured["seals"]
    # `life` knows only the seals and preloads that the package's tables list.
    preload = configured["preload"] if configured["preload_class"] else None
    as_ordered: Application = {
        **axis,
        "seals": seals if rows_of(package, "option_codes", vendor=vendor, code=seals) else None,
        "preload": axis["preload"] if is_advised else preload,
    }
    found = cast(Design, {**configured, "name": axis["name"], **dict.fromkeys(Outlook.__annotations__)})
    try:
        life = axes.life_of(package, as_ordered, package.block(configured["model"], vendor), is_advised)
    except RefusalError as refusal:
        return {**found, "warnings": [refusal.note, *found["warnings"]]}
    found |= cast(Design, {key: value for key, value in life.items() if key in Outlook.__annotations__})
    found["warnings"] = [one for one in life["warnings"] if not _is_said_by(configured, one)] + found[
        "warnings"
    ]
    if life["relubrication_cycles"] and any(one["code"] == "fretting" for one in life["warnings"]):
        found["notes"].append(
            CodeWords(language).note("grease_every", count=significant(life["relubrication_cycles"]))
        )
    if life["preload_reason"]:
        found["notes"].append(_translated(life["preload_reason"], language))
    found["notes"] += [
        one for one in life["notes"] if one["code"] in _NOTES_OF_LIFE and not _is_said_by(configured, one)
    ]
    return found


def _translated(note: Note, language: str) -> Note:
    return {"code": note["code"], "message": message(note["code"], language)}


def _is_said_by(configured: Configuration, warning: Note) -> bool:
    reasons = tuple(one["reason"] for one in configured["flagged"] if one["reason"])
    is_listed = warning["code"] in ("flagged_value", QUIET_CODE) and warning["message"].endswith(reasons)
    return is_listed or warning["code"] in _SAID_BY_DESIGN
