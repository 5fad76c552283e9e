"""An application's design: its model or the first choice, configured, with its life as ordered."""

from collections.abc import Mapping
from pathlib import Path

from railbook.errors import InputError
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.advice import advice
from railbook.order_codes.design.configuration import Wishes, configure
from railbook.order_codes.design.results import Configuration, Design
from railbook.order_codes.names import rows_of
from railbook.order_codes.texts import CodeError, Words
from railbook.package import Package, Row
from railbook.sizing import axes
from railbook.sizing.application import Application
from railbook.sizing.application_file import read_application_file
from railbook.sizing.texts import Note, RefusalError
from railbook.sizing.units import quantity

_MOST_TRIED = 40
_SAID_BY_DESIGN = ("rail_joint", "longest_rail_unknown", "option_unconfirmed")
"""Warnings of `life` that a design gives more exactly."""


def design(
    package: Package,
    source: axes.ApplicationSource,
    *,
    model: str | None = None,
    seals: str | None = None,
    preload: str | None = None,
    grade: str | None = None,
    length: str | float | None = None,
    margin: str | float = 0,
    language: str = "en",
) -> Design:
    """`length` is the rail's and `margin` the spare travel at each end, in mm or with a unit."""
    words, decoder, axis = Words(language), Decoder(package), axes.load_application(source)
    wishes = Wishes(
        axis["seals"] if seals is None else seals,
        axis["preload"] if preload is None else preload,
        grade,
        None if length is None else _millimetres("length", length),
        _millimetres("margin", margin),
    )
    if model is not None:
        configured = configure(decoder, package.block(model), axis, wishes, words)
    elif axis["model"]:
        with axes.naming(source):
            block = package.block(axis["model"], axis["vendor"])
        configured = configure(decoder, block, axis, wishes, words)
    else:
        # The file's own ratings are of some other guide.
        axis["ratings"] = {}
        configured = _first_choice(decoder, _candidates(package, source, wishes), axis, wishes, words)
    configured["notes"] += advice(package, configured, axis, wishes, words)
    return _with_life(package, configured, axis)


def _millimetres(name: str, given: str | float) -> float:
    try:
        value = quantity(str(given), "mm")
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if not 0 <= value <= 1e7:
        raise InputError(f"{name}: must be between 0 and 10,000,000 mm.")
    return value


def _candidates(package: Package, source: axes.ApplicationSource, wishes: Wishes) -> list[Row]:
    content = dict(source) if isinstance(source, Mapping) else read_application_file(Path(source))
    options = {"seals": wishes.seals, "preload": wishes.preload}
    content = {key: value for key, value in content.items() if key not in options}
    content |= {key: value for key, value in options.items() if value and value.lower() != "none"}
    found = axes.select(package, content)["models"][:_MOST_TRIED]
    return [package.where("blocks", vendor=one["vendor"], model=one["model"])[0] for one in found]


def _first_choice(
    decoder: Decoder, candidates: list[Row], axis: Application, wishes: Wishes, words: Words
) -> Configuration:
    """The first of `select`'s models that can be ordered as wished."""
    refusals = []
    for block in candidates:
        try:
            configured = configure(decoder, block, axis, wishes, words)
        except CodeError as refusal:
            refusals.append(str(refusal))
            continue
        chosen = words.note("later_choice", reason=refusals[0]) if refusals else words.note("first_choice")
        return {**configured, "notes": [chosen, *configured["notes"]]}
    raise CodeError(
        words.note("none_orderable", reason=refusals[0]) if refusals else words.note("none_suits")
    )


def _with_life(package: Package, configured: Configuration, axis: Application) -> Design:
    vendor, seals = configured["vendor"], configured["seals"]
    # A preload without a symbol may still be one, so it goes by its class.
    preload = configured["preload_class"] if configured["preload"] == "normal" else configured["preload"]
    # `life` knows only the seals and preloads that the package's tables list.
    as_ordered: Application = {
        **axis,
        "seals": seals if rows_of(package, "option_codes", vendor=vendor, code=seals) else None,
        "preload": preload if configured["preload_class"] else None,
    }
    found: Design = {
        **configured,
        "name": axis["name"],
        "life_km": None,
        "life_h": None,
        "static_safety": None,
    }
    try:
        life = axes.life_of(package, as_ordered, package.block(configured["model"], vendor))
    except RefusalError as refusal:
        return {**found, "warnings": [refusal.note, *found["warnings"]]}
    return {
        **found,
        "life_km": life["life_km"],
        "life_h": life["life_h"],
        "static_safety": life["static_safety"],
        "warnings": [one for one in life["warnings"] if not _is_said_by(configured, one)] + found["warnings"],
        "notes": found["notes"] + [one for one in life["notes"] if one["code"] == "no_forecast"],
    }


def _is_said_by(configured: Configuration, warning: Note) -> bool:
    reasons = tuple(one["reason"] for one in configured["flagged"] if one["reason"])
    is_listed = warning["code"] == "flagged_value" and warning["message"].endswith(reasons)
    return is_listed or warning["code"] in _SAID_BY_DESIGN
