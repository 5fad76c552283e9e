"""Turns what a catalog says in words, or a vendor's profile says for it, into observations."""

from collections.abc import Callable, Collection
from typing import NamedTuple, TypeVar

from railbook.normalize.reading import Reading
from railbook.records import Finding, Inferred, Key, Observation, Value, kind_of
from railbook.store.catalog import Catalog
from railbook.store.facts import FILE_NAME, Facts, Statement

_PROFILE = "vendor profile"
_ASSUMPTION = "assumption"
_BORROWED = "Another of the vendor's catalogs says so, and this one's facts.toml is silent."
_Said = TypeVar("_Said", bound=Statement)


class Fact(NamedTuple):
    """A value that is stated in words, with where it is stated or why it is only assumed."""

    value: Value
    catalog: str
    """The catalog that states it; empty if the vendor's profile does."""
    place: str
    assumed: str = ""
    """Why the catalog does not settle it."""


def fact_of(value: Value, statement: Statement, catalog: str) -> Fact:
    return Fact(value, catalog, statement.place, statement.assumed or Inferred(statement.inferred))


def own_or_borrowed(catalog: Catalog, topic: Callable[[Facts], list[_Said]]) -> list[tuple[_Said, str]]:
    """Return a catalog's statements on a topic, each with the id of the catalog that makes it.

    Where this one has none, those of the vendor's bundled catalogs are assumed to hold.
    """
    if own := topic(catalog.said.facts):
        return [(statement, catalog.id) for statement in own]
    return [
        (statement.model_copy(update={"assumed": _BORROWED}), said.catalog)
        for said in catalog.said_elsewhere
        for statement in topic(said.facts)
    ]


def record_fact(
    out: Reading,
    table: str,
    key: Key,
    field: str,
    fact: Fact,
    catalogs: Collection[str] = (),
    *,
    flag_assumed: bool = True,
) -> None:
    """Record a stated fact as an observation, and flag it if it is assumed.

    `catalogs` are those that print the row. A fact from another one is cited in the place.
    """
    catalogs = catalogs or [out.sheet.catalog.id]
    if fact.assumed and not fact.place:
        place = _ASSUMPTION
    elif fact.catalog in catalogs:
        place = fact.place or FILE_NAME
    else:
        place = ", ".join(filter(None, (fact.catalog or _PROFILE, fact.place)))
    note = "Stated in words." if fact.catalog else "From the vendor profile."
    catalog = fact.catalog if fact.catalog in catalogs else min(catalogs)
    out.observations.append(
        Observation(
            table,
            key,
            field,
            fact.value,
            "",
            catalog,
            place,
            note=f"Assumed. {fact.assumed}" if fact.assumed else note,
        )
    )
    if fact.assumed and flag_assumed:
        found = Finding(
            "assumed", "warning", table, key, field, str(fact.assumed), "Flagged as assumed.", True
        )
        out.findings.append(found._replace(kind=kind_of(fact.assumed)))
