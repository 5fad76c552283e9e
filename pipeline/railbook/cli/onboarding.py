"""Tries out a catalog that `add` has written, and tells the maintainer how it was read."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from railbook.cli.account_report import print_account
from railbook.cli.output import print_table, print_text
from railbook.errors import RailbookError
from railbook.normalize.fact_check import stale_facts
from railbook.normalize.locale import LocaleError, number_format
from railbook.normalize.reading import Reading
from railbook.normalize.report.account import Account, account_of
from railbook.normalize.report.advice import remedies
from railbook.normalize.report.columns import ColumnReport, columns_read
from railbook.normalize.report.draft import with_suggestions
from railbook.normalize.run import normalize_with_any_locale
from railbook.normalize.succession import carried_over
from railbook.normalize.vendors import IGNORE, Vendor
from railbook.store.adding import Files, amend_settings, saved_settings
from railbook.store.catalog import Catalog, load_catalog
from railbook.store.settings import FILE_NAME

_MOST_MAPPED_SHOWN = 40


@dataclass
class Onboarding:
    """A trial reading of a catalog that is being added, and the warnings gathered on the way."""

    file: Path
    encoding: str | None
    passages: list[tuple[str, str]]
    folder: Path = field(init=False)
    settings: dict[str, Any] = field(init=False)
    catalog: Catalog | None = None
    readings: list[Reading] = field(default_factory=list)
    account: Account | None = None
    """None if the catalog cannot be read as its settings stand."""
    columns: list[ColumnReport] = field(default_factory=list)
    number_format: str | None = None
    warnings: list[str] = field(default_factory=list)

    def carry_over(self, catalog: Catalog) -> Files:
        """Return the hints and facts that a new catalog takes over from older editions, as files."""
        files: Files = {}
        with suppress(LocaleError):
            for name in catalog.newer_than:
                older = load_catalog(catalog.folder.parent / name)
                carried = carried_over(older, catalog, self.file, self.encoding)
                for path, text in carried.files.items():
                    self._take(files, path, text, name)
                self.warnings += carried.left_behind
        return files

    def _take(self, files: Files, path: str, text: str, older: str) -> None:
        """Add an older edition's file to `files`.

        If the name is taken, hints get another and the rest a warning.
        """
        if path not in files:
            files[path] = text
        elif path.startswith("hints/"):
            files[f"hints/{older}-{path.removeprefix('hints/')}"] = text
        elif text != files[path]:
            self.warnings.append(
                f"Only the first --newer-than gave its {path}. Copy what else holds from {older}."
            )

    def examine(self, folder: Path) -> None:
        """Read the catalog as `extract` will, and add new suggestions to its catalog.toml."""
        self.folder, self.settings = folder, saved_settings(folder)
        try:
            self.catalog = catalog = load_catalog(folder)
            self.warnings += stale_facts(catalog, self.file, self.encoding)
            self.readings, questions = normalize_with_any_locale(catalog)
            if not questions:
                self.number_format = number_format(catalog)
            self.account = account_of(catalog, self.readings)
            self.columns = columns_read(self.readings)
        except RailbookError as error:
            self.warnings.append(f"The snapshot is written, but `railbook extract` will stop here: {error}")
            return
        self.warnings += [*map(str, questions), *remedies(catalog, self.account, self.readings, self.columns)]
        lacks_facts = Vendor(catalog).is_new and not catalog.said.facts.facts
        amend_settings(
            folder,
            lambda text: with_suggestions(
                text, self.columns, questions, self.passages if lacks_facts else None
            ),
        )

    def as_json(self) -> dict[str, Any]:
        account = self.account
        return {
            "id": self.folder.name,
            **{key: self.settings.get(key) for key in ("vendor", "language", "edition", "published")},
            "number_format": self.number_format,
            "models": account and account.models,
            "columns": [_as_json(each) for each in self.columns],
            "unplaced": [
                _as_json(each) | {"suggestion": each.meaning or IGNORE}
                for each in self.columns
                if each.is_open
            ],
            "account": account and account._asdict(),
        }

    def print(self) -> None:
        """Print the catalog's edition, vendor and models, what was skipped, and how columns were read."""
        account, edition, published = (
            self.account,
            self.settings.get("edition"),
            self.settings.get("published"),
        )
        dating = f"Edition {edition or 'not named'}, " + (
            f"published {published}." if published else "undated."
        )
        print_text(dating + (f" Numbers: {self.number_format}." if self.number_format else ""))
        models = f": {account.models:,} block models" if account else ""
        print_text(f"Vendor {self.settings['vendor']}, language {self.settings['language']}{models}.")
        if account:
            print_account(account._asdict())
        guessed = [each for each in self.columns if not each.is_mapped]
        if shown := self.columns if len(self.columns) - len(guessed) <= _MOST_MAPPED_SHOWN else guessed:
            print_table(
                ["Heading", "First value", "Read as", "Unit", "Note"],
                [
                    [each.symbol or "(none)", each.example, each.meaning or "-", each.unit, _note(each)]
                    for each in shown
                ],
                title="How the columns were read" if shown is self.columns else "Columns that are not mapped",
            )
        if any(each.symbol for each in guessed):
            print_text(
                f"To correct or confirm one, uncomment its line under [symbols] in {self.folder / FILE_NAME}."
            )
        if any(each.is_open and not each.symbol for each in guessed):
            print_text("For a column without a heading, list the table's columns in a layout hint.")


def _note(column: ColumnReport) -> str:
    if not column.meaning:
        return f"left out, {column.place.partition(', box')[0]}"
    return f"flagged: {column.doubt}" if column.doubt else "mapped" * column.is_mapped


def _as_json(column: ColumnReport) -> dict[str, Any]:
    return {
        key: getattr(column, key)
        for key in ("symbol", "heading", "example", "meaning", "unit", "doubt", "place")
    }
