"""Gathers the facts about one series: from the vendor's profile, its bundled catalogs and those in raw/."""

from collections.abc import Collection, Iterable, Sequence

from railbook.errors import InputError
from railbook.normalize.stated import Fact, fact_of
from railbook.records import as_text
from railbook.registry import LANGUAGES
from railbook.store.catalog import Catalog, Said, successors
from railbook.store.checked import place_of
from railbook.store.facts import Facts as FactsFile
from railbook.store.facts import SeriesFact
from railbook.store.profiles import VendorProfile
from railbook.store.settings import FILE_NAME

DIRECTIONS_LIKE = "directions_like"
STAINLESS_SUFFIX = "stainless_suffix"

Facts = dict[str, Fact]


def facts_about(series: str, catalogs: Sequence[Catalog], printing: Collection[str]) -> Facts:
    """Return the facts about one series by field, each from the source that ranks highest.

    From the lowest, these are the profile, the vendor's bundled catalogs, each catalog's facts.toml and then
    its catalog.toml. `catalogs` are the vendor's, and `printing` the ids of those whose block tables have the
    series.
    """
    first = catalogs[0]
    facts = _described(first.profile, series) | _about(series, first.profile.series.facts, "")
    for said in first.said_elsewhere:
        facts |= _about(series, said.facts.facts, said.catalog, unnamed_too=False)
    ranked = sorted(catalogs, key=lambda catalog: _rank(catalog, catalogs))
    stated: dict[str, tuple[Catalog, Fact]] = {}
    for catalog in ranked:
        own = _about(series, catalog.said.facts.facts, catalog.id, unnamed_too=catalog.id in printing)
        for field, fact in own.items():
            source, rival = stated.get(field, (None, fact))
            is_settled = source is None or any(one is catalog for one in successors(source, catalogs))
            stated[field] = catalog, fact if is_settled else _against(fact, rival)
    facts |= {field: fact for field, (_, fact) in stated.items()}
    for catalog in ranked:
        facts |= _about(
            series, _overruling(catalog).facts.facts, catalog.id, unnamed_too=catalog.id in printing
        )
    return facts


def _against(fact: Fact, rival: Fact) -> Fact:
    """Choose between two catalogs' facts when neither is the newer edition.

    A conflict puts `fact` in doubt.
    """
    if rival.value == fact.value or bool(fact.assumed) != bool(rival.assumed):
        return rival if fact.assumed else fact
    source = ", ".join(filter(None, (rival.catalog, rival.place)))
    return fact._replace(assumed=f"Another catalog gives {as_text(rival.value)} ({source}).")


def refuse_unknown_series(catalog: Catalog, printed: Collection[str]) -> None:
    """Raise an InputError if a fact names a series that neither the block tables nor the profile have."""
    known = {*printed, *catalog.profile.series.series}
    for said in (catalog.said, _overruling(catalog)):
        for steps, statement in said.facts.statements():
            for series in getattr(statement, "series", ()):
                if series not in known:
                    raise InputError(
                        f"{place_of(said.path, [*steps, 'series'])}: the block tables have no series "
                        f"'{series}', only: {', '.join(printed)}."
                    )


def _overruling(catalog: Catalog) -> Said:
    """Return the [[facts]] of catalog.toml."""
    entries = catalog.settings.get("facts", [])
    placed = [
        entry if entry.get("assumed") or entry.get("inferred") else {"section": FILE_NAME} | entry
        for entry in entries
    ]
    facts = FactsFile.model_validate({"facts": placed})
    return Said(catalog.id, catalog.folder / FILE_NAME, facts)


def _rank(catalog: Catalog, catalogs: Sequence[Catalog]) -> tuple[int, str, str]:
    """Return a sort key that puts newer editions last.

    The sha256 keeps the folders' names out of the order.
    """
    return -len(successors(catalog, catalogs)), catalog.published, catalog.sha256


def _described(profile: VendorProfile, series: str) -> Facts:
    described = profile.series.series.get(series)
    if described is None:
        return {}
    values = {
        f"{field}_{language.replace('-', '_')}": text
        for field, texts in (("name", described.name), ("purpose", described.purpose))
        for language, text in zip(LANGUAGES, texts, strict=False)
    } | {"purpose_group": described.group}
    return {field: Fact(value, "", "") for field, value in values.items() if value}


def _about(series: str, entries: Iterable[SeriesFact], catalog: str, *, unnamed_too: bool = True) -> Facts:
    return {
        field: fact_of(value, entry, entry.catalog or catalog)
        for entry in entries
        if series in entry.series or (unnamed_too and not entry.series)
        for field, value in entry.values().items()
    }
