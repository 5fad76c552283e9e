"""Applies the [[values]] and [[limits]] of facts.toml: what prose adds to the tables, and takes from them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from railbook import registry
from railbook.normalize.models import Model, ModelIndex
from railbook.normalize.reading import Reading
from railbook.normalize.stated import fact_of, record_fact
from railbook.records import Key, Observation, Value, subject_of
from railbook.store.catalog import Catalog, successors
from railbook.store.checked import place_of
from railbook.store.facts import Limit, Values

_OF_A_MODEL = {"series", "size", "rail", "model"}


def record_values(readings: Sequence[Reading], models: ModelIndex) -> None:
    """Record the [[values]] of each catalog and its profile, in its first reading that gave anything."""
    by_catalog: defaultdict[str, list[Reading]] = defaultdict(list)
    for reading in readings:
        if reading.observations:
            by_catalog[reading.sheet.catalog.id].append(reading)
    for name, own in by_catalog.items():
        catalog = own[0].sheet.catalog
        entries = [(entry, "") for entry in catalog.profile.series.values]
        entries += [(entry, name) for entry in catalog.said.facts.values]
        printed = _keys_by_table(own) if entries else {}
        # A later entry wins, so a catalog's own overrules its vendor's. So do its tables.
        facts = {
            (entry.table, key, field): fact_of(value, entry, source)
            for entry, source in entries
            for key, values in _rows(entry, catalog, models.in_catalog(name), printed.get(entry.table, set()))
            for field, value in values.items()
        }
        in_tables = {seen[:3] for reading in own for seen in reading.observations} if entries else set()
        for address, fact in facts.items():
            if fact.catalog or address not in in_tables:
                record_fact(own[0], *address, fact)


def apply_limits(readings: Sequence[Reading]) -> None:
    """Empty or flag the printed values that a catalog's [[limits]] rule out, in it and its translations."""
    catalogs = list({reading.sheet.catalog.id: reading.sheet.catalog for reading in readings}.values())
    for catalog in catalogs:
        bound = _bound_by_notes_of(catalog, catalogs)
        for limit in catalog.said.facts.limits:
            source = ", ".join(filter(None, (catalog.id, limit.place)))
            for reading in readings:
                if reading.sheet.catalog.id in bound:
                    reading.observations = [
                        _limited(seen, limit, source) if seen.table == limit.table else seen
                        for seen in reading.observations
                    ]


def idle_entries(catalog: Catalog, readings: Sequence[Reading], models: ModelIndex) -> Iterator[str]:
    """Yield a message for each of the catalog's own [[values]] and [[limits]] that fits no row."""
    said = catalog.said
    if said.path.parent != catalog.folder or not (said.facts.values or said.facts.limits):
        return
    printed = _keys_by_table([reading for reading in readings if reading.sheet.catalog.id == catalog.id])
    for steps, entry in said.facts.statements():
        if isinstance(entry, Values):
            fits = any(_rows(entry, catalog, models.in_catalog(catalog.id), printed.get(entry.table, set())))
        elif isinstance(entry, Limit):
            fits = any(re.fullmatch(entry.rows, subject_of(key)) for key in printed.get(entry.table, ()))
        else:
            continue
        if not fits:
            yield f"{place_of(said.path, steps)}: this entry fits no row of `{entry.table}`."


def _bound_by_notes_of(catalog: Catalog, catalogs: Sequence[Catalog]) -> set[str]:
    """Return the ids of the catalogs that this one's notes hold for.

    They are itself, its translations, and their later editions in another language, where its sentences
    cannot be found.
    """
    translations = [one for one in catalogs if one.witness == catalog.witness]
    later = (newer for one in translations for newer in successors(one, catalogs))
    return {one.id for one in translations} | {one.id for one in later if one.language != catalog.language}


def _limited(seen: Observation, limit: Limit, source: str) -> Observation:
    subject = subject_of(seen.key)
    is_spared = limit.only is not None and re.fullmatch(limit.only, subject)
    if seen.field not in limit.fields or not re.fullmatch(limit.rows, subject) or is_spared:
        return seen
    if limit.doubt:
        return seen._replace(doubt=f"{limit.doubt.rstrip('.')} ({source}).")
    return seen._replace(value=None, step=0.0, note=f"A note limits the column to other rows ({source}).")


def _keys_by_table(readings: Sequence[Reading]) -> dict[str, set[Key]]:
    keys = defaultdict(set)
    for reading in readings:
        for seen in reading.observations:
            keys[seen.table].add(seen.key)
    return keys


def _rows(
    entry: Values, catalog: Catalog, models: Sequence[Model], printed: set[Key]
) -> Iterator[tuple[Key, dict[str, Value]]]:
    """Yield the key and the values of each row that an entry of [[values]] fills.

    Where the entry leaves a part of the key open, it adds to printed rows.
    """
    table = registry.tables()[entry.table]
    given = {name: value for name, value in entry.set.items() if name in table.key}
    values = {name: value for name, value in entry.set.items() if name not in table.key}
    covered: list[dict[str, Any]] = [
        {"series": model.series, "size": model.size, "rail": model.rail, "model": model.name}
        for model in models
        if (not entry.series or model.series in entry.series) and re.match(entry.models or "", model.name)
    ]
    for named in covered if entry.series or entry.models or set(table.key) & _OF_A_MODEL else [{}]:
        known = {"vendor": catalog.vendor} | named | given
        if known.keys() >= set(table.key):
            key = tuple(known[name] for name in table.key)
            opens = key not in printed and "series" in table.fields and "series" not in table.key
            yield key, ({"series": named["series"]} if opens else {}) | values
        else:
            for key in sorted(printed, key=str):
                if all(known.get(name, part) == part for name, part in zip(table.key, key, strict=True)):
                    yield key, values
