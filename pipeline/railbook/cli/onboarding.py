"""What `add` finds out about a catalog that it writes, and tells the maintainer."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from railbook.cli.account_report import print_account
from railbook.cli.output import print_table, print_text
from railbook.errors import RailbookError
from railbook.normalize.account import Account, account_of
from railbook.normalize.advice import needs_review, remedies
from railbook.normalize.draft import with_suggestions
from railbook.normalize.fact_check import stale_facts
from railbook.normalize.locale import LocaleError, number_format
from railbook.normalize.onboarding import Review, read_with_any_locale, review
from railbook.normalize.reading import Reading
from railbook.normalize.succession import carried_over
from railbook.normalize.vendors import Vendor
from railbook.store.adding import Files, amend_settings, saved_settings
from railbook.store.catalog import Catalog, load_catalog
from railbook.store.settings import FILE_NAME

_UNPLACED = ("symbol", "heading", "example", "suggestion", "place")


@dataclass
class Onboarding:
    file: Path
    encoding: str | None
    passages: list[tuple[str, str]]
    folder: Path = field(init=False)
    settings: dict[str, Any] = field(init=False)
    catalog: Catalog | None = None
    readings: list[Reading] = field(default_factory=list)
    account: Account | None = None
    """None if the catalog cannot be read as its settings stand."""
    found: Review = field(default_factory=Review)
    number_format: str | None = None
    warnings: list[str] = field(default_factory=list)

    def carry_over(self, catalog: Catalog) -> Files:
        """For a new catalog, the hints and facts of the editions that it supersedes."""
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
        """Where two older editions have a file of one name, the second one's hints get another."""
        if path not in files:
            files[path] = text
        elif path.startswith("hints/"):
            files[f"hints/{older}-{path.removeprefix('hints/')}"] = text
        elif text != files[path]:
            self.warnings.append(
                f"Only the first --newer-than gave its {path}. Copy what else holds from {older}."
            )

    def examine(self, folder: Path) -> None:
        """Reads the catalog as `extract` will, and adds new suggestions to its catalog.toml."""
        self.folder, self.settings = folder, saved_settings(folder)
        try:
            self.catalog = catalog = load_catalog(folder)
            self.warnings += stale_facts(catalog, self.file, self.encoding)
            self.readings, questions = read_with_any_locale(catalog)
            sheets = [reading.sheet for reading in self.readings]
            if not questions:
                self.number_format = number_format(replace(catalog, grids=[sheet.grid for sheet in sheets]))
            self.account = account_of(catalog, self.readings)
            if Vendor(catalog).is_new or needs_review(self.readings, self.account):
                self.found = review(catalog, sheets)
            self.found.locale = questions
        except RailbookError as error:
            self.warnings.append(f"The snapshot is written, but `railbook extract` will stop here: {error}")
            return
        self.warnings += remedies(catalog, self.account, self.found)
        lacks_facts = Vendor(catalog).is_new and not catalog.said.facts.facts
        amend_settings(
            folder, lambda text: with_suggestions(text, self.found, self.passages if lacks_facts else None)
        )

    def as_json(self) -> dict[str, Any]:
        account = self.account
        return {
            "id": self.folder.name,
            **{key: self.settings.get(key) for key in ("vendor", "language", "edition", "published")},
            "number_format": self.number_format,
            "models": account and account.models,
            "unplaced": [{key: getattr(each, key) for key in _UNPLACED} for each in self.found.unplaced],
            "account": account and account._asdict(),
        }

    def print(self) -> None:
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
        if not (unplaced := self.found.unplaced):
            return
        print_table(
            ["Symbol", "Heading", "First value", "Suggestion", "Place"],
            [[each.symbol or "(none)", *(getattr(each, key) for key in _UNPLACED[1:])] for each in unplaced],
            title="Headers that could not be placed",
        )
        if any(each.symbol for each in unplaced):
            print_text(
                f"Map them under [symbols] in {self.folder / FILE_NAME}, which has the suggestions as "
                "comments. Then run `railbook extract`."
            )
        if not all(each.symbol for each in unplaced):
            print_text(
                "A column without a symbol is left out, unless a layout hint lists the table's columns."
            )
