"""Sorts printings into generations: 0 is current, 1 is superseded by that, and so on.

Each generation is reconciled by itself, so an old edition can never outvote a new one.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from railbook import registry
from railbook.reconcile.dataset import Printings
from railbook.reconcile.editions import Editions
from railbook.reconcile.printings import agree
from railbook.records import Key, Observation


class Generations:
    """Works out, row by row, how many editions have superseded each catalog."""

    def __init__(self, printings: Printings, editions: Editions) -> None:
        self._printings, self._editions = printings, editions
        self._series_in: defaultdict[str, set[str]] = defaultdict(set)
        self._series_of: dict[tuple[str, object, object], str] = {}
        for (vendor, model), fields in printings.get("blocks", {}).items() if editions.are_ordered else ():
            for seen in fields.get("series", ()):
                self._series_in[seen.catalog].add(series := str(seen.value))
                names = [("series", series), ("model", model)]
                names += [("rail", str(rail.value)) for rail in fields.get("rail", ())]
                self._series_of |= {(field, vendor, name): series for field, name in names}

    def successors(self, catalog: str, table: str, key: Key) -> list[str]:
        """Return the newer editions that speak for this row.

        A brochure supersedes only the series that it has.
        """
        if not (newer := self._editions.newer_than(catalog)):
            return []
        named = zip(registry.tables()[table].key, key, strict=False) if table in self._printings else ()
        series = {self._series_of.get((field, key[0], name)) for field, name in named}
        printing = _listing(self._printings.get(table, {}).get(key, {}))
        own = self._series_in[catalog]
        return sorted(
            one
            for one in newer
            if one in printing
            or series & self._series_in[one]
            or 2 * len(own & self._series_in[one]) > len(own)
        )

    def of_row(self, catalog: str, table: str, key: Key) -> int:
        successors = self.successors(catalog, table, key)
        return max((1 + self.of_row(one, table, key) for one in successors), default=0)

    def split(self) -> list[Printings]:
        """Split the printings by generation, with the current one first."""
        if not self._editions.are_ordered:
            return [self._printings]
        generations: defaultdict[int, Printings] = defaultdict(dict)
        for table, rows in self._printings.items():
            for key, fields in rows.items():
                catalogs = {seen.catalog for printings in fields.values() for seen in printings}
                ages = {catalog: self.of_row(catalog, table, key) for catalog in catalogs}
                listing = _listing(fields) if len(ages) > 1 else set()
                for field, printings in fields.items():
                    for seen in printings:
                        age = (
                            ages[seen.catalog]
                            if len(ages) == 1
                            else self._age(seen, printings, ages, listing)
                        )
                        row = generations[age].setdefault(table, {}).setdefault(key, {})
                        row.setdefault(field, []).append(seen)
        return [generations[age] for age in range(max(generations, default=0) + 1)]

    def _age(
        self, seen: Observation, printings: Sequence[Observation], ages: Mapping[str, int], listing: set[str]
    ) -> int:
        if not ages[seen.catalog]:
            return int(len(ages) > 2 and self._is_replaced(seen, printings))
        # What was said in words holds until a new edition says otherwise, and the rules need it.
        is_last_word = not seen.printed and ages[seen.catalog] == min(ages[one.catalog] for one in printings)
        newer = self._editions.newer_than(seen.catalog) & listing
        if is_last_word and any(map(self._editions.is_announced_as_new, newer)):
            return min(ages[one] for one in newer)
        return ages[seen.catalog]

    def _is_replaced(self, seen: Observation, printings: Sequence[Observation]) -> bool:
        """Tell whether a third catalog still prints what a new edition has revised, and so is outdated."""
        return any(
            new.catalog in (newer := self._editions.newer_than(old.catalog))
            and seen.catalog not in newer
            and self._editions.is_announced_as_new(new.catalog)
            and not (new.secondary or new.doubt or agree(new, seen))
            and not any(agree(new, other) for other in printings if other.catalog == old.catalog)
            for old in printings
            if not old.secondary and agree(old, seen)
            for new in printings
        )


def _listing(fields: Mapping[str, list[Observation]]) -> set[str]:
    """Return the catalogs that print a row in its own table."""
    return {seen.catalog for printings in fields.values() for seen in printings if not seen.secondary}
