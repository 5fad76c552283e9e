"""Tells how the catalogs stand to each other: which are translations, and which supersede which."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product

from railbook.errors import InputError
from railbook.package.suggestions import did_you_mean
from railbook.store.catalog import Catalog
from railbook.store.settings import FILE_NAME


class Editions:
    """Tells, by catalog id, which catalogs supersede or translate which."""

    def __init__(self, catalogs: Sequence[Catalog] = ()) -> None:
        self._catalogs = {catalog.id: catalog for catalog in catalogs}
        self._translations = _translations(catalogs)
        self._newer: defaultdict[str, set[str]] = defaultdict(set)
        for catalog in catalogs:
            for newer, older in self._declared(catalog):
                for one, other in product(self._translations[newer], self._translations[older]):
                    self._newer[other].add(one)
        self._close_chains()
        self.are_ordered = any(self._newer.values())

    def __contains__(self, catalog: str) -> bool:
        return catalog in self._catalogs

    def newer_than(self, catalog: str) -> set[str]:
        """Return the catalogs that supersede this one, directly or through others."""
        return self._newer.get(catalog, set())

    def older_than(self, catalog: str) -> set[str]:
        return {older for older, newer in self._newer.items() if catalog in newer}

    def witness(self, catalog: str) -> str:
        """Return one id for all translations of a brochure, which count as one piece of evidence."""
        return self._translations.get(catalog, [catalog])[0]

    def counterpart(self, older: str, newer: str) -> str:
        """Return the translation of `older` that is in the language of `newer`, or else `older` itself."""
        language = self._catalogs[newer].language
        return next(
            (one for one in self._translations[older] if self._catalogs[one].language == language), older
        )

    def is_announced_as_new(self, catalog: str) -> bool:
        """Tell whether a catalog was added as a newer edition, and is not just newer than one found later."""
        return any(self._catalogs[one].newer_than for one in self._translations.get(catalog, ()))

    def empties_misprints(self, catalog: str) -> bool:
        return catalog in self and self._catalogs[catalog].misprints == "empty"

    def _declared(self, catalog: Catalog) -> Iterator[tuple[str, str]]:
        """Yield the ids of a newer and an older catalog for each relation that this catalog declares."""
        for key, names in (("newer_than", catalog.newer_than), ("older_than", catalog.older_than)):
            for name in names:
                place = f"{catalog.folder / FILE_NAME}: '{key}' names '{name}'"
                if name not in self:
                    raise InputError(
                        f"{place}, but {catalog.folder.parent} has no such catalog."
                        f"{did_you_mean(name, self._catalogs.keys() - {catalog.id})}"
                    )
                if (vendor := self._catalogs[name].vendor) != catalog.vendor:
                    raise InputError(f"{place}, whose vendor is {vendor} and not {catalog.vendor}.")
                yield (catalog.id, name) if key == "newer_than" else (name, catalog.id)

    def _close_chains(self) -> None:
        for between, older in product(self._catalogs, self._catalogs):
            if between in self._newer[older]:
                self._newer[older] |= self._newer[between]
        if circle := [name for name in self._catalogs if name in self._newer[name]]:
            files = " and ".join(str(self._catalogs[name].folder / FILE_NAME) for name in circle)
            raise InputError(f"{files}: 'newer_than' and 'older_than' make a catalog newer than itself.")


def _translations(catalogs: Sequence[Catalog]) -> dict[str, list[str]]:
    """Map each catalog's id to the ids of itself and of the same brochure in other languages."""
    witnesses = {catalog.id: catalog.witness for catalog in catalogs}
    groups = defaultdict(list)
    for catalog in catalogs:
        # Two editions may have one title and no date.
        named = (*catalog.newer_than, *catalog.older_than)
        namesakes = frozenset(name for name in named if witnesses.get(name) == catalog.witness)
        groups[catalog.witness, namesakes].append(catalog)
    found: dict[str, list[str]] = {}
    for group in groups.values():
        differ = len({catalog.language for catalog in group}) == len(group)
        found |= {one.id: sorted(each.id for each in group) if differ else [one.id] for one in group}
    return found
