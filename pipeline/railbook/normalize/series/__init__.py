"""Records what is known of each series, and what follows from it for its blocks and their directions.

The readings of all tables go in, and gain observations such as the rolling element and the basis of the
ratings. Start at `record_series`. `facts` gathers the statements from the TOML files.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from railbook import registry
from railbook.normalize.labels import series_of
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.series.facts import (
    DIRECTIONS_LIKE,
    STAINLESS_SUFFIX,
    Facts,
    facts_about,
    refuse_unknown_series,
)
from railbook.normalize.stated import Fact, record_fact
from railbook.records import Finding, Inferred, Key, Observation, kind_of
from railbook.store.catalog import Catalog, successors

_Directions: TypeAlias = dict[Key, dict[str, Observation]]
_DIRECTIONS = "load_directions"
_ON_BLOCKS = ("rolling_element", "rating_basis_km")
_REVISABLE = ("rating_basis_km", "max_temperature_c", "relubrication_km", "friction_min", "friction_max")
_RATIOS = ("reverse_dynamic_ratio", "reverse_static_ratio", "lateral_dynamic_ratio", "lateral_static_ratio")
_XY = ("radial_x", "radial_y", "reverse_x", "reverse_y")
_EXPONENTS = {"ball": 3.0, "roller": 10 / 3}


def record_series(readings: Sequence[Reading], models: ModelIndex) -> None:
    """Add each series' facts to the reading of its first block table. Tables win over facts."""
    catalogs = {reading.sheet.catalog.id: reading.sheet.catalog for reading in readings}
    for name, catalog in catalogs.items():
        refuse_unknown_series(catalog, series_of(models.in_catalog(name)))
    found, directions = _gathered(readings)
    for name in catalogs:
        for model in models.in_catalog(name):
            if series := found.get((model.vendor, model.series)):
                series.models[model].append(name)
    for series in found.values():
        of_vendor = [catalog for catalog in catalogs.values() if catalog.vendor == series.key[0]]
        facts = _completed(facts_about(str(series.key[1]), of_vendor, series.printed))
        series.record_own(facts)
        series.flag_superseded(facts, of_vendor)
        series.record_on_blocks(facts)
        series.record_directions(facts, directions)


class _SeriesRecorder:
    def __init__(self, key: Key, home: Reading) -> None:
        self.key = key
        self.printed: dict[str, Observation] = {}
        """By catalog, where it first names the series."""
        self.models: defaultdict[Model, list[str]] = defaultdict(list)
        """With the catalogs that print each."""
        self._home = home

    def record_own(self, facts: Facts) -> None:
        """Record the series' row in `series`, and note any fact that sizing needs and nobody has declared."""
        self._home.observations += [
            seen._replace(table="series", key=self.key) for seen in self.printed.values()
        ]
        for field, fact in facts.items():
            if field in registry.tables()["series"].fields:
                record_fact(self._home, "series", self.key, field, fact, self.printed)
        for field in _ON_BLOCKS:
            if field not in facts:
                detail = "Sizing needs it, and it is not declared. State it in facts.toml, under [[facts]]."
                self._home.findings.append(
                    Finding("unstated-fact", "info", "series", self.key, field, detail, "Left empty.")
                )

    def flag_superseded(self, facts: Facts, catalogs: Sequence[Catalog]) -> None:
        """Flag the figures that only a superseded edition states, since the new one may have changed them."""
        for catalog in catalogs:
            if any(one.newer_than and one.id in self.printed for one in successors(catalog, catalogs)):
                self._home.findings += [
                    Finding(
                        "older-edition",
                        "warning",
                        "series",
                        self.key,
                        field,
                        f"Only a superseded edition states it ({catalog.id}, {fact.place}).",
                        "Taken from that edition.",
                        True,
                    )
                    for field, fact in facts.items()
                    if field in _REVISABLE and fact.catalog == catalog.id and not fact.assumed
                ]

    def record_on_blocks(self, facts: Facts) -> None:
        """Copy the series' rolling element and rating basis to its blocks, and say which are stainless."""
        shared = {field: facts[field] for field in _ON_BLOCKS if field in facts}
        for model, catalogs in self.models.items():
            key = (model.vendor, model.name)
            for field, fact in shared.items():
                record_fact(self._home, "blocks", key, field, fact, catalogs)
            if stainless := _stainless(model, facts):
                # Plain steel is the cautious assumption, so its flag stays on the series.
                flag = bool(stainless.value)
                record_fact(self._home, "blocks", key, "stainless", stainless, catalogs, flag_assumed=flag)

    def record_directions(self, facts: Facts, directions: _Directions) -> None:
        for size in sorted({model.size for model in self.models}):
            if (*self.key, size) not in directions:
                for field, fact in _directions(facts, self.key, size, directions).items():
                    record_fact(self._home, _DIRECTIONS, (*self.key, size), field, fact, self.printed)


def _gathered(readings: Sequence[Reading]) -> tuple[dict[Key, _SeriesRecorder], _Directions]:
    found: dict[Key, _SeriesRecorder] = {}
    directions: _Directions = {}
    for reading in readings:
        for seen in reading.observations:
            if seen.field == "series" and seen.table == "blocks":
                key = (seen.key[0], str(seen.value))
                if key not in found:
                    found[key] = _SeriesRecorder(key, reading)
                found[key].printed.setdefault(seen.catalog, seen)
            elif seen.table == _DIRECTIONS:
                directions.setdefault(seen.key, {})[seen.field] = seen
    return found, directions


def _completed(facts: Facts) -> Facts:
    """Add what follows from the given facts: the life exponent, and the ratios of a four-way type."""
    follows: Facts = {}
    if element := facts.get("rolling_element"):
        reason = "The catalog's life formula is not recorded; this is the exponent of ISO 14728-1."
        follows["life_exponent"] = element._replace(
            value=_EXPONENTS[str(element.value)], assumed=_resting_on(element.assumed, Inferred(reason))
        )
    if (load_type := facts.get("load_type")) and load_type.value == "four-way":
        reason = "The catalog gives no equivalent load; the two loads are added, as for other four-way types."
        follows |= dict.fromkeys(_RATIOS, load_type._replace(value=1.0))
        follows |= dict.fromkeys(
            _XY, load_type._replace(value=1.0, assumed=_resting_on(load_type.assumed, Inferred(reason)))
        )
    return follows | facts


def _resting_on(basis: str, reason: str) -> str:
    """Return the reason, but as one for doubt if the value's `basis` is flagged for such a reason."""
    return str(reason) if basis and kind_of(basis) == "doubt" else reason


def _stainless(model: Model, facts: Facts) -> Fact | None:
    material, suffix = facts.get("material"), facts.get(STAINLESS_SUFFIX)
    if material and material.value in ("stainless", "steel"):
        return material._replace(value=material.value == "stainless")
    if material and suffix:
        is_marked = re.fullmatch(str(suffix.value), model.suffix) is not None
        return suffix._replace(
            value=is_marked, assumed=_resting_on(material.assumed, suffix.assumed or material.assumed)
        )
    return None


def _directions(facts: Facts, key: Key, size: int, directions: _Directions) -> Facts:
    fields = registry.tables()[_DIRECTIONS].fields
    stated = {field: fact for field, fact in facts.items() if field in fields}
    if "load_type" in stated and stated["load_type"].value not in fields["load_type"].choices:
        del stated["load_type"]
    if like := facts.get(DIRECTIONS_LIKE):
        sibling = directions.get((key[0], str(like.value), size), {})
        reason = like.assumed or f"Taken from {like.value}."
        stated = {
            field: Fact(seen.value, seen.catalog, seen.place, _resting_on(seen.doubt, reason))
            for field, seen in sibling.items()
        } | stated
    return stated if stated.keys() - {"load_type"} else {}
