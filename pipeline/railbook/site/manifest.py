"""Keeps a page, its scripts and its data of one build, whatever a browser has cached.

Scripts and styles are published in a folder that is named after their content. Each page carries the stamp
of the job that wrote it. The manifest lists the build's stamps and the checksums of its data files, and
site/assets/scripts/lib/build.js gives a page no data unless both agree. So a rebuild need not touch a page
whose job is unchanged.
"""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from railbook.fingerprint import folder_digest
from railbook.site.jobs import Done, copy, files_below, write_json, write_text

_COMMON_STYLES = ("colours", "content", "frame", "cards", "search", "tables", "values")
_VERSIONED = ("scripts", "styles")
_DIGITS = 12


class PageBuild(NamedTuple):
    """What a page records of its build."""

    stamp: str
    assets: str
    """The address of the folder that holds scripts/ and styles/."""


def stamp_of(job_key: str) -> str:
    return job_key[:_DIGITS]


def assets_address(source: Path) -> str:
    return f"assets/{folder_digest(source / 'assets')[:_DIGITS]}/"


def write_assets(source: Path, site: Path) -> Iterator[Path]:
    """Copy site/assets/ into the site, and join the styles that every page needs into one file."""
    versioned = site / assets_address(source)
    for file in files_below(source / "assets"):
        name = file.relative_to(source / "assets")
        yield copy(file, (versioned if name.parts[0] in _VERSIONED else site / "assets") / name)
    styles = ((source / f"assets/styles/{name}.css").read_text(encoding="utf-8") for name in _COMMON_STYLES)
    yield write_text(versioned / "styles/site.css", "\n".join(styles))


def write_manifest(source: Path, done: Mapping[str, Done], site: Path) -> Iterator[Path]:
    """List the stamps of the jobs that wrote pages, and the checksum of each file that a script may load."""
    with_pages = (job for job in done.values() if any(name.endswith(".html") for name in job.files))
    files = sorted(file for job in done.values() for file in job.files.items())
    unlisted = (assets_address(source), "assets/shell/", "assets/stylesheets/")
    content = {
        "stamps": sorted(stamp_of(job.key) for job in with_pages if job.key),
        "checksums": {
            name: checksum
            for name, checksum in files
            if name.startswith("assets/") and not name.startswith(unlisted)
        },
    }
    yield write_json(site / "assets/manifest.json", content)
