"""Lists the models that bolt to the same table at the same height, with those that will do first."""

from collections.abc import Mapping
from typing import NamedTuple, TypedDict

from railbook.errors import InputError
from railbook.lookup.judging import Judgement, is_near, judge, matching_rail
from railbook.lookup.on_axis import AxisJudge, Trial
from railbook.lookup.original import Original, of_measurements, originals_in
from railbook.lookup.traits import LISTED, Traits, on_rail, traits_of
from railbook.lookup.verdicts import sentence, verdict
from railbook.order_codes.grammar import grammars_in
from railbook.order_codes.guide import Lead
from railbook.order_codes.names import catalog_labels
from railbook.order_codes.rail_forms import RailForm, rail_forms
from railbook.order_codes.resolving import Resolver
from railbook.package import Package, Row, flag_kinds, flagged_fields
from railbook.records import Value
from railbook.sizing import basis
from railbook.sizing.application import Application
from railbook.sizing.axes import ApplicationSource, load_application, naming
from railbook.sizing.classes import SPECIAL
from railbook.sizing.results import Summary


class Difference(TypedDict):
    original: Value
    replacement: Value


class Equivalent(TypedDict):
    """A model that may replace another, with the verdict on its fit and its strength."""

    vendor: str
    model: str
    series: str
    guide_class: str
    verdict: str
    fit: str
    """same, unknown or differs."""
    strength: str
    """as_strong, unknown or weaker."""
    checks: dict[str, str]
    """same, differs or unknown, for outline, block_holes, thread, rail_holes and strength."""
    misfits: list[str]
    weaker_in: list[str]
    unknown: list[str]
    """The checks that could not be made, then the columns that could not be compared."""
    rail_variant: str | None
    """The rail to order with it, if that is not its standard one."""
    replaces: str | None
    """The original's vendor and model, since a text may name several."""
    length_mm: float | None
    dynamic_load_100km_n: float | None
    static_load_n: float | None
    dynamic_ratio: float | None
    """Its rating over the original's, both on the 100 km basis."""
    static_ratio: float | None
    ratios: dict[str, float | None]
    life_km: float | None
    static_safety: float | None
    differences: dict[str, Difference]
    flagged_fields: str
    """Its flagged fields among those compared."""
    flag_kinds: str
    catalogs: str
    editions: list[str]
    notices: list[str]
    """Its own and the original's."""
    note: str


class Replacements(NamedTuple):
    original: Original
    found: list[Equivalent]
    left_out: int
    original_on_axis: Summary | None


class _JudgedBlock(NamedTuple):
    block: Row
    traits: Traits
    judged: Judgement
    trial: Trial | None
    on_request: RailForm | None
    """A rail with the machine's holes that the vendor makes only if asked."""

    @property
    def strength(self) -> str:
        return self.trial.strength if self.trial else self.judged.strength


def search(
    package: Package,
    model: str | None,
    *,
    vendor: str | None = None,
    measured: Mapping[str, str | float] | None = None,
    application: ApplicationSource | None = None,
    all_types: bool = False,
    language: str = "en",
) -> tuple[list[Replacements], list[Lead]]:
    """Find the replacements of each block that a text names, and return them with the text's other leads.

    Without a text or measurements, the application's own model is the one to replace.
    """
    axis = None if application is None else load_application(application)
    if model is not None and measured:
        raise InputError("Give a model or measurements, not both.")
    if model is None and not measured and axis:
        model, vendor = axis["model"], axis["vendor"]
    if model is None:
        originals, leads = [of_measurements(measured or {})], list[Lead]()
    else:
        originals, leads = originals_in(package, Resolver(package).resolve(model, language, vendor))
    with naming({} if application is None else application):
        found = [
            replacements(package, original, application=axis, all_types=all_types, language=language)
            for original in originals
        ]
    return found, leads


def replacements(
    package: Package,
    original: Original,
    *,
    application: Application | None = None,
    all_types: bool = False,
    language: str = "en",
) -> Replacements:
    """Judge every block of the original's outline, each on the rail that suits the machine best."""
    old, tolerance = original.traits, original.tolerance_mm
    blocks = [
        block
        for block in package.rows("blocks")
        if block is not original.block
        and all(
            block[field] and is_near(block[field], old.values[field], tolerance)
            for field in ("height_mm", "width_mm")
        )
    ]
    axis = AxisJudge(package, application, original.block) if application else None
    grammars, candidates = grammars_in(package), []
    for block, own in zip(blocks, traits_of(package, blocks), strict=True):
        forms = rail_forms(package, grammars[block["vendor"]], block)
        rail = matching_rail(old, forms)
        new = on_rail(own, rail or forms[0])
        if judged := judge(old, new, tolerance):
            trial = axis.trial(block, language) if axis else None
            on_request = None if rail else matching_rail(old, forms, on_request=True)
            candidates.append(_JudgedBlock(block, new, judged, trial, on_request))
    listed = [one for one in candidates if all_types or not _is_on_request(old, one.traits)]
    listed.sort(key=lambda one: _rank(old, one))
    found = [_equivalent(package, original, one, language) for one in listed]
    return Replacements(original, found, len(candidates) - len(listed), axis.original if axis else None)


def _is_on_request(old: Traits, new: Traits) -> bool:
    is_special = new.values["class"] in SPECIAL and new.values["class"] != old.values.get("class")
    return bool(is_special or new.values["dropped"])


def _rank(old: Traits, one: _JudgedBlock) -> tuple[float, ...]:
    """Return a sort key that puts the best replacement first: as strong, then fitting, then most alike."""
    new, judged = one.traits.values, one.judged
    is_weaker = one.strength == "weaker"
    if one.trial and one.trial.summary:
        shortfall = -(one.trial.summary["life_km"] or 0)
    else:
        shortfall = -min((ratio for ratio in judged.ratios.values() if ratio), default=0)
    return (
        _is_on_request(old, one.traits),
        is_weaker,
        len(judged.misfits),
        bool(judged.doubts),
        one.strength == "unknown",
        shortfall if is_weaker else 0,
        bool(new["stainless"]) != bool(old.values.get("stainless")),
        abs((new["length_mm"] or 0) - (old.values.get("length_mm") or 0)),
    )


def flagged_among_compared(block: Row) -> list[str]:
    return [field for field in flagged_fields(block) if field in (*LISTED, *basis.SOURCES)]


def _equivalent(package: Package, original: Original, one: _JudgedBlock, language: str) -> Equivalent:
    """Put a judged candidate into the form that `equivalents` returns."""
    block, old, new, judged = one.block, original.traits.values, one.traits.values, one.judged
    summary = one.trial.summary if one.trial else None
    notices = [text for row in (original.block, block) if row for text in package.notices(row, language)]
    on_axis, checks = one.trial.sentence if one.trial else "", judged.checks(one.strength)
    unmade = [name for name, outcome in checks.items() if outcome == "unknown"]
    replaced, flagged = original.block or original.other, flagged_among_compared(block)
    return {
        "vendor": block["vendor"],
        "model": block["model"],
        "series": block["series"],
        "guide_class": new["class"],
        "verdict": verdict(judged, original.traits, one.traits, on_axis, one.on_request, language),
        "fit": judged.fit,
        "strength": one.strength,
        "checks": checks,
        "misfits": judged.misfits,
        "weaker_in": judged.weaker_in,
        "unknown": list(dict.fromkeys(unmade + judged.unknown)),
        "rail_variant": new["rail_variant"],
        "replaces": f"{replaced['vendor']} {replaced['model']}" if replaced else None,
        "length_mm": new["length_mm"],
        "dynamic_load_100km_n": new[basis.FIELD],
        "static_load_n": new["static_load_n"],
        "dynamic_ratio": judged.ratios[basis.FIELD],
        "static_ratio": judged.ratios["static_load_n"],
        "ratios": judged.ratios,
        "life_km": summary["life_km"] if summary else None,
        "static_safety": summary["static_safety"] if summary else None,
        "differences": {
            field: {"original": old[field], "replacement": new[field]} for field in judged.differing
        },
        "flagged_fields": " ".join(flagged),
        "flag_kinds": " ".join(f"{field}:{flag_kinds(block)[field]}" for field in flagged),
        "catalogs": block["catalogs"],
        "editions": catalog_labels(package, block, language),
        "notices": list(dict.fromkeys(notices)),
        "note": sentence("together", language),
    }
