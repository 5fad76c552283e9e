"""Writes the package's values, labels, catalogs and places in one language."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property

from railbook.package import Column, Package, Row, Source
from railbook.records import Value, as_text
from railbook.site.details import Details
from railbook.site.grid import UNREMARKABLE
from railbook.site.text import LANGUAGES, SiteLanguage, SiteWords

DASH, NOT_GIVEN = "–", "·"
_GROUPED_UNITS = ("N", "N·m")


class Wording:
    """Writes the package's values and names for the readers of one language."""

    def __init__(self, package: Package, language: SiteLanguage, words: SiteWords) -> None:
        self.package, self.language, self.words = package, language, words
        self._key_words = dict(self._translated_keys())

    def _translated_keys(self) -> Iterator[tuple[str, str]]:
        """Yield the translations that tables hold of their own keys, such as `machine_zh_hans`."""
        for name, table in self.package.tables.items():
            for key in table.key:
                if (twin := key + _suffix(self.language)) in table.columns:
                    yield from ((f"{key}.{row[key]}", row[twin]) for row in self.package.rows(name))

    def _word(self, column: str, value: str) -> str:
        found = self._key_words.get(f"{column}.{value}") or self.words.get(f"value.{column}.{value}")
        if not found and " " in value:
            return " ".join(self.words.get(f"value.{column}.{part}", part) for part in value.split(" "))
        return found or self.words.get(f"value.any.{value}", value)

    def phrase(self, english: str) -> str:
        """Translate an English phrase of the package, if site/text/phrase.toml knows it."""
        return self.words.get(f"phrase.{english}", english)

    def value(self, column: Column, value: Value) -> str:
        """Write a value for readers, as site/assets/scripts/lib/values.js does in the browser."""
        if value is None or value == "":
            return DASH
        if isinstance(value, bool):
            return self.words["frame.yes" if value else "frame.no"]
        if isinstance(value, str):
            return self._word(column.name, value)
        if column.unit in _GROUPED_UNITS and abs(value) >= 1000:
            return f"{value:,.12g}"
        return ("+" if value > 0 and "_upper_" in column.name else "") + as_text(value)

    def label(self, table: str, field: str) -> str:
        info = self.package.tables.get(table)
        return info.columns[field].label(self.language.code) if info and field in info.columns else field

    def heading(self, table: str, field: str) -> str:
        """Return a column's heading: its label, or a shorter one where site/text/column.toml has it."""
        return self.words.get(f"column.{table}.{field}") or self.label(table, field)

    def title(self, table: str) -> str:
        info = self.package.tables.get(table)
        return info.titles[self.language.code] if info else table

    def view_title(self, view: str, table: str) -> str:
        return self.words.get(f"table.{view}.title") or self.title(table)

    def view_about(self, view: str, table: str) -> str:
        return self.words.get(
            f"table.{view}.about", self.package.tables[table].descriptions[self.language.code]
        )

    def own(self, row: Row, stem: str) -> str:
        return str(row.get(stem + _suffix(self.language)) or row.get(f"{stem}_en") or "")

    def catalog(self, name: str) -> str:
        source = self.package.sources.get(name)
        if source is None:
            return name
        language = self.words.get(f"value.language.{source.language}", source.language)
        title, dating = self._title(source), source.dating(self.language.code)
        return self.words("source.catalog", title=title, language=language, dating=dating)

    def _title(self, source: Source) -> str:
        """Return a catalog's title, or a phrase with its vendor if it was given none."""
        title = source.title_in(self.language.code)
        return self.words("source.untitled", vendor=source.vendor) if title in ("", source.id) else title

    def catalogs(self, *names: str) -> str:
        return self.words["source.separator"].join(map(self.catalog, names))

    def subject(self, table: str, row: Row) -> str:
        """Name a row for readers by its key, without the parts that say nothing."""
        info = self.package.tables[table]
        parts = (name for name in info.key if name != "vendor" and row[name] not in (None, *UNREMARKABLE))
        return " ".join(self.value(info.columns[name], row[name]) for name in parts)

    def notices(self, blocks: Iterable[Row]) -> list[str]:
        found = (text for block in blocks for text in self.package.notices(block, self.language.code))
        return list(dict.fromkeys(found))

    def place(self, place: str) -> str:
        def translated(match: re.Match[str]) -> str:
            return self.words(f"source.place.{match[1]}", number=match[2])

        worded = ", ".join(map(self.phrase, place.split(", ")))
        return re.sub(r"\b(line|column|page|row|section) ([\d.-]*\d)", translated, worded)

    @cached_property
    def detail(self) -> Details:
        """Return a function that words a finding's English sentences for readers of this language."""
        names = {
            column.name: self.words("source.quoted", text=self.heading(table.name, column.name))
            for table in self.package.tables.values()
            for column in table.columns.values()
            if "_" in column.name
        }
        for name, source in self.package.sources.items():
            language = self.words.get(f"value.language.{source.language}", source.language)
            names[name] = self.words("source.cited", title=self._title(source), language=language)
        return Details(self.words, names, self.place, self.language == LANGUAGES[0])

    def rule(self, rule: str) -> str:
        return self.words.get(f"rule.{rule}", self.words["flag.other_rule"])


def _suffix(language: SiteLanguage) -> str:
    return "_" + language.code.replace("-", "_")
