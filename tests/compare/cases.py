"""The raw/ folders that a release stores, in groups. Each is made once, and kept under build/compare/."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

import tomlkit
from tests.compare.releases import HERE, WORK, made_once, released_code

from railbook.errors import RailbookError
from railbook.fingerprint import digest

# The release whose benchmarks write the generated tables, and whose files give the symbols to map.
_GENERATORS = "bbc239c"
# The tests that store catalogs with symbols, hints, corrections, editions and vendor profiles of their own.
_STORING_TESTS = (
    "tests/normalize/test_*.py",
    "tests/read/test_cases.py",
    "tests/read/test_losses.py",
    "tests/read/test_office.py",
    "tests/store/test_*.py",
    "tests/test_editions.py",
    "tests/validate/test_corrections.py",
    "tests/validate/test_editions.py",
)


class Case(NamedTuple):
    name: str
    raw: Path
    truth: dict | None = None
    """The printed values of blocks, by model and field, where they are known."""


class Original(NamedTuple):
    """A file to add. Its vendor is the first word of the id."""

    name: str
    file: Path
    catalog_id: str
    symbols: dict | None = None
    """What a user who knows the catalog would map."""
    truth: dict | None = None


def bundled(release, wanted):
    """Return the five catalogs as the release had them."""
    return [Case("five", release.checkout / "raw")]


def stored(release, wanted):
    """Return the folders that are committed, as releases wrote them."""
    folders = [*sorted(HERE.glob("stored/*/raw")), *sorted(HERE.parent.glob("stored/*/raw"))]
    return [Case(raw.parent.name, raw, _truth_in(raw.parent / "expected.csv")) for raw in folders]


def tests(release, wanted):
    """Run the release's own tests, and return the folders that they store."""

    def run(folder):
        print(f"{release.name}: running its tests for the catalogs that they store", file=sys.stderr)
        files = [path for pattern in _STORING_TESTS for path in sorted(release.checkout.glob(pattern))]
        shutil.copy(HERE / "keep_raw.py", release.checkout)
        os.environ["KEEP_RAW"] = str(folder)
        # A test may fail with today's libraries. What it stored counts all the same.
        ended = release.python("-m", "pytest", "-q", "-p", "keep_raw", *files, capture_output=True)
        if ended.returncode not in (0, 1):
            raise RailbookError(f"The tests of {release.name} did not run:\n{ended.stdout}{ended.stderr}")

    folder = made_once(release.results / f"tests-{digest(_STORING_TESTS)[:8]}", run)
    return [Case(raw.name, raw) for raw in sorted(folder.iterdir())]


def generated(release, wanted):
    """Store a seeded sample of the benchmarks' tables."""
    script = HERE / "generate.py"
    folder = made_once(
        WORK / f"generated-{digest(script.read_bytes())[:8]}",
        lambda folder: released_code(_GENERATORS).python(script, folder, check=True),
    )
    files = [
        Original(
            Path(one["file"]).stem, folder / one["file"], one["vendor"].lower(), one["symbols"], one["truth"]
        )
        for one in json.loads((folder / "list.json").read_bytes())
    ]
    return _added(release, files, wanted)


def originals(release, wanted):
    """Store the vendors' files that RAILBOOK_ORIGINALS has."""
    folder, sources, files = originals_folder(), released_code(_GENERATORS).checkout, []
    for file in sorted(file for part in ("pdfs", "pictures", "outside") for file in folder.glob(f"{part}/*")):
        mapped = sources / "tests/read/vendors" / f"{file.stem}.toml"
        original = Original(file.stem, file, file.stem.removesuffix(".ru"), _symbols_in(mapped))
        files.append(original)
        if file.suffix == ".pdf" and shutil.which("pdftotext"):
            files.append(original._replace(name=f"{file.stem}-as-text", file=_as_text(file)))
    for file in sorted(folder.glob("catalogs/*.txt")):
        # As a stranger's catalog: without hints, and with nothing of the vendor's profile but its symbols.
        vendor, language = re.split(r"\W", file.stem)[0], file.stem.partition(".")[2]
        symbols = _symbols_in(sources / "raw/vendors" / vendor / "vendor.toml")
        files.append(Original(f"{file.stem}-as-new-vendor", file, f"acme.{language}", symbols))
    symbols = _symbols_in(HERE / "stored/group-heading/raw/zeto.en/catalog.toml")
    for file in sorted(folder.glob("cases/*/input.*")):
        truth = _truth_in(file.with_name("expected.csv"))
        files.append(Original(f"case-{file.parent.name}", file, "zeto", symbols, truth))
    return _added(release, files, wanted)


GROUPS = {group.__name__: group for group in (bundled, stored, tests, generated, originals)}


def originals_folder():
    named = os.environ.get("RAILBOOK_ORIGINALS")
    return Path(named).resolve() if named and Path(named).is_dir() else None


def _added(release, files, wanted):
    """Add each file with the release, and return it three times, as its users had it.

    That is as `add` left it, with the draft in its catalog.toml accepted, and with its symbols mapped.
    """
    files = [one for one in files if wanted(one.name)]
    folders = [
        release.results / "raw" / f"{one.name}-{digest(one.file.read_bytes(), one.catalog_id)[:8]}"
        for one in files
    ]
    jobs = [
        {"file": one.file, "catalog_id": one.catalog_id, "out": raw}
        for one, raw in zip(files, folders, strict=True)
        if not raw.is_dir()
    ]
    release.work("store", jobs)
    cases = []
    for one, raw in zip(files, folders, strict=True):
        for settings in raw.glob("*/catalog.toml"):
            text = settings.read_text("utf-8")
            versions = {"added": text, "accepted": _accepted(text)}
            if one.symbols:
                versions["mapped"] = _mapped(text, one.symbols)
            for how, edited in versions.items():
                cases.append(Case(f"{one.name}/{how}", _with_settings(raw, settings, edited), one.truth))
    return cases


def _accepted(text):
    """Uncomment what `add` suggested. Of a choice of lines that set one key, the first is taken."""
    lines = text.splitlines(keepends=True)
    for at, line in enumerate(lines):
        if re.match(r'# ((\S+|".*") = |\[)', line):
            try:
                tomllib.loads("".join([*lines[:at], line[2:], *lines[at + 1 :]]))
            except tomllib.TOMLDecodeError:
                continue
            lines[at] = line[2:]
    return "".join(lines)


def _mapped(text, symbols):
    settings = tomlkit.parse(text)
    settings.setdefault("symbols", {}).update(symbols)
    return tomlkit.dumps(settings)


def _with_settings(raw, settings, text):
    """Return a copy of the raw/ folder in which the file `settings` holds the text."""

    def copy(folder):
        shutil.copytree(raw, folder, dirs_exist_ok=True)
        (folder / settings.relative_to(raw)).write_text(text, "utf-8")

    return made_once(raw.with_name(f"{raw.name}-{digest(text)[:8]}"), copy)


def _as_text(pdf):
    folder = made_once(
        WORK / f"text-{digest(pdf.read_bytes())[:8]}",
        lambda folder: subprocess.run(["pdftotext", "-layout", pdf, folder / "catalog.txt"], check=True),
    )
    return folder / "catalog.txt"


def _symbols_in(path):
    return tomllib.loads(path.read_text("utf-8"))["symbols"] if path.is_file() else None


def _truth_in(path):
    if not path.is_file():
        return None
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {
            row.pop("model"): {
                field: float(text) if text else None for field, text in row.items() if text != "?"
            }
            for row in csv.DictReader(file)
        }
