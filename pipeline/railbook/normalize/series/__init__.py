"""Series facts, and what follows from them for the series' blocks and their ratings by direction."""

import re
from collections import defaultdict
from collections.abc import Sequence

from railbook import registry
from railbook.normalize.labels import series_of
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.series.facts import (
    DIRECTIONS_LIKE,
    STAINLESS_SUFFIX,
    Fact,
    Facts,
    catalog_facts,
    vendor_facts,
)
from railbook.records import Finding, Key, Observation

_DIRECTIONS = "load_directions"
_ON_BLOCKS = ("rolling_element", "rating_basis_km")
_RATIOS = ("reverse_dynamic_ratio", "reverse_static_ratio", "lateral_dynamic_ratio", "lateral_static_ratio")
_XY = ("radial_x", "radial_y", "reverse_x", "reverse_y")
_EXPONENTS = {"ball": 3.0, "roller": 10 / 3}


def record_series(readings: Sequence[Reading], models: ModelIndex) -> None:
    """Adds each series' facts to the reading of its first block table. Tables win over facts."""
    catalogs = {reading.sheet.catalog.id: reading.sheet.catalog for reading in readings}
    homes: dict[Key, Reading] = {}
    printed: defaultdict[Key, dict[str, Observation]] = defaultdict(dict)
    directions: defaultdict[Key, dict[str, Observation]] = defaultdict(dict)
    for reading in readings:
        for seen in reading.observations:
            if seen.field == "series" and seen.table == "blocks":
                key: Key = (seen.key[0], str(seen.value))
                homes.setdefault(key, reading)
                printed[key].setdefault(seen.catalog, seen)
            elif seen.table == _DIRECTIONS:
                directions[seen.key][seen.field] = seen
    members: defaultdict[Key, list[Model]] = defaultdict(list)
    for vendor in dict.fromkeys(catalog.vendor for catalog in catalogs.values()):
        for model in models.of_vendor(vendor):
            members[vendor, model.series].append(model)
    declared = {
        name: catalog_facts(catalog, series_of(models.in_catalog(name))) for name, catalog in catalogs.items()
    }
    for key, home in homes.items():
        vendor, series = map(str, key)
        facts = vendor_facts(vendor, series)
        for name, seen in printed[key].items():
            home.observations.append(seen._replace(table="series", key=key))
            facts |= declared[name].get(series, {})
        _Recorder(home, set(catalogs)).record(key, _completed(facts), members[key], directions)


def _completed(facts: Facts) -> Facts:
    """With what follows from the facts that are given."""
    follows: Facts = {}
    if element := facts.get("rolling_element"):
        reason = "The catalog's life formula is not recorded; this is the exponent of ISO 14728-1."
        follows["life_exponent"] = element._replace(value=_EXPONENTS[str(element.value)], assumed=reason)
    if (load_type := facts.get("load_type")) and load_type.value == "four-way":
        reason = "The catalog gives no equivalent load; the two loads are added, as for other four-way types."
        follows |= dict.fromkeys(_RATIOS, load_type._replace(value=1.0))
        follows |= dict.fromkeys(_XY, load_type._replace(value=1.0, assumed=reason))
    return follows | facts


class _Recorder:
    def __init__(self, home: Reading, present: set[str]) -> None:
        self._home = home
        self._present = present

    def record(
        self, key: Key, facts: Facts, members: list[Model], directions: dict[Key, dict[str, Observation]]
    ) -> None:
        for field, fact in facts.items():
            if field in registry.tables()["series"].fields:
                self._add("series", key, field, fact)
        for field in _ON_BLOCKS:
            if field not in facts:
                detail = "No catalog.toml states it. Sizing needs it: declare it there, under [[facts]]."
                self._home.findings.append(
                    Finding("unstated-fact", "info", "series", key, field, detail, "Left empty.")
                )
                continue
            for model in members:
                self._add("blocks", (model.vendor, model.name), field, facts[field])
        if material := facts.get("material"):
            pattern = str(facts[STAINLESS_SUFFIX].value) if STAINLESS_SUFFIX in facts else ""
            for model in members:
                if (stainless := _is_stainless(model, str(material.value), pattern)) is not None:
                    fact = material._replace(value=stainless, assumed=material.assumed if stainless else "")
                    self._add("blocks", (model.vendor, model.name), "stainless", fact)
        for size in sorted({model.size for model in members}):
            if not directions.get((*key, size)):
                for field, fact in _directions(facts, key, size, directions).items():
                    self._add(_DIRECTIONS, (*key, size), field, fact)

    def _add(self, table: str, key: Key, field: str, fact: Fact) -> None:
        if fact.catalog in self._present:
            catalog, place = fact.catalog, fact.section
        else:
            catalog = self._home.sheet.catalog.id
            place = ", ".join(filter(None, (fact.catalog, fact.section))) or "series facts"
        note = "Assumed." if fact.assumed else "Stated in words." if fact.section else "Railbook's wording."
        self._home.observations.append(
            Observation(table, key, field, fact.value, "", catalog, place, note=note)
        )
        if fact.assumed:
            self._home.findings.append(
                Finding("assumed", "warning", table, key, field, fact.assumed, "Flagged as assumed.", True)
            )


def _is_stainless(model: Model, material: str, suffix_pattern: str) -> bool | None:
    if material != "steel or stainless":
        return material == "stainless"
    return re.fullmatch(suffix_pattern, model.suffix) is not None if suffix_pattern else None


def _directions(facts: Facts, key: Key, size: int, directions: dict[Key, dict[str, Observation]]) -> Facts:
    fields = registry.tables()[_DIRECTIONS].fields
    stated = {field: fact for field, fact in facts.items() if field in fields}
    if "load_type" in stated and stated["load_type"].value not in fields["load_type"].choices:
        del stated["load_type"]
    if like := facts.get(DIRECTIONS_LIKE):
        sibling = directions.get((key[0], str(like.value), size), {})
        reason = like.assumed or f"Taken from {like.value}."
        stated = {
            field: Fact(seen.value, seen.catalog, seen.place, reason) for field, seen in sibling.items()
        } | stated
    return stated if stated.keys() - {"load_type"} else {}
