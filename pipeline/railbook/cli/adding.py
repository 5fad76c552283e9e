"""Runs the steps of `railbook add`: read the file, tell what it is, write its folder, and report."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from railbook import locations
from railbook.cli.onboarding import Onboarding
from railbook.cli.output import print_text
from railbook.cli.reading import read_file
from railbook.memory import without_garbage_collection
from railbook.normalize.succession import carried_settings
from railbook.read.passages import metadata_of, passages_of
from railbook.read.source import SourceFile, is_pdf
from railbook.store import adding, identity, naming, options
from railbook.store.catalog import load_catalog


class Request(NamedTuple):
    """The file and the options that `railbook add` was given."""

    file: Path
    catalog_id: str | None
    raw: Path | None
    given: Mapping[str, Any]
    """The keys of catalog.toml that the command line sets."""
    encoding: str | None
    debug: Path | None
    review: Path | None


class Added(NamedTuple):
    """What `railbook add` has done, ready to be printed as text or as JSON."""

    request: Request
    source: SourceFile
    onboarding: Onboarding

    def as_json(self) -> dict[str, Any]:
        return {
            "folder": str(self.onboarding.folder),
            "tables": len(self.source.grids),
            **self.onboarding.as_json(),
            "review": self.request.review and str(self.request.review),
            "warnings": [*self.source.problems, *self.onboarding.warnings],
        }

    def print(self) -> None:
        onboarding, request = self.onboarding, self.request
        pages = f", pages {pages}" if (pages := onboarding.settings.get("pages")) else ""
        print_text(f"{onboarding.folder}: {len(self.source.grids)} tables from {request.file}{pages}")
        onboarding.print()
        if request.review:
            print_text(f"Check each table in {request.review}.")


def add(request: Request) -> Added:
    """Add a file to `raw/` as a catalog, and return what there is to report.

    The options are checked first, since reading the file can take minutes. Its tables are then read, its
    vendor and edition are identified, and its folder is written. Last, the new snapshot is read as `extract`
    will read it, to show the maintainer what came of each column.
    """
    file, given, encoding = request.file, request.given, request.encoding
    raw = request.raw or Path("raw")
    # Until ./raw exists, every command works on the bundled catalogs. They should not vanish with it.
    lacks_bundled = request.raw is None and not raw.exists()
    options.check_options(locations.raw_folder() if lacks_bundled else raw, given, request.catalog_id)
    if request.review:
        from railbook.cli.review_page import check_target

        check_target(request.review)
    folder = _folder(request, raw)
    pages = given.get("pages")
    if pages is None and folder and file.is_file() and is_pdf(file):
        pages = adding.saved_settings(folder).get("pages")
    source = read_file(file, None if pages is None else str(pages), encoding, request.debug)
    onboarding = Onboarding(file, encoding, list(passages_of(file, encoding)))
    text = " ".join([*metadata_of(file).values(), *(passage for _, passage in onboarding.passages)])
    if lacks_bundled:
        copied = adding.copy_bundled_catalogs(raw)
        onboarding.warnings.append(
            f"{raw} is new, and also holds Railbook's own {len(copied)} catalogs. Any can be removed."
        )
        folder = _folder(request, raw)
    found = identity.identify(raw, folder, file, source, text, given)
    onboarding.warnings += found.warnings
    defaults = found.defaults
    for name in () if found.folder.exists() else options.related_ids(given):
        defaults |= carried_settings(load_catalog(raw / name))
    adding.write_catalog(found.folder, source, defaults, found.chosen, onboarding.carry_over)
    # Not while the file is read: the pages of a long PDF are garbage, and much of it.
    with without_garbage_collection():
        onboarding.examine(found.folder)
    if request.review:
        from railbook.cli.review_page import write_review

        write_review(request.review, onboarding)
    return Added(request, source, onboarding)


def _folder(request: Request, raw: Path) -> Path | None:
    """Return the folder that `--id` names, else the one that already has this file, or None."""
    if request.catalog_id is not None:
        return naming.catalog_folder(raw, request.catalog_id)
    if not request.file.is_file():
        return None
    with request.file.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
    return naming.folder_of_file(raw, sha256, options.related_ids(request.given))
