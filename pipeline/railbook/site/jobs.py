"""Builds the site in jobs, and takes over from the last site the files of those whose input is the same.

A job has a digest of the data, templates, code and libraries that it depends on. Its files are kept if the
last site's `RECORD` has the same digest and they are unchanged.
"""

import json
import os
import shutil
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path, PurePosixPath
from typing import NamedTuple

RECORD = ".railbook-jobs"


class Job(NamedTuple):
    name: str
    key: str | None
    """A digest of all that its files depend on; None if it is quicker to run than to check."""
    write: Callable[[Path], Iterable[Path]]
    """Writes into the site's folder, and gives the files that it wrote."""


class Done(NamedTuple):
    key: str | None
    files: dict[str, int]
    """The checksum of each file, by its address."""


def run(jobs: Iterable[Job], site: Path) -> dict[str, Done]:
    """Run the jobs, and return each one's key and the checksums of its files, by the job's name."""
    return {
        job.name: Done(
            job.key, {file.relative_to(site).as_posix(): _checksum(file) for file in job.write(site)}
        )
        for job in jobs
    }


def take_over(jobs: Iterable[Job], last_site: Path, site: Path) -> dict[str, Done]:
    """Link into `site` the files of each job that need not run again, and return those jobs.

    A job runs again if its key differs from the last site's, or a file of it was changed or deleted.
    """
    record, taken = _read_record(last_site), {}
    for job in jobs:
        done = record.get(job.name)
        if done and job.key and done.key == job.key and _is_intact(done, last_site):
            for name in done.files:
                _link(last_site / name, site / name)
            taken[job.name] = done
    return taken


def recorded_files(site: Path) -> list[str]:
    """Name the files that the last build's record shows to be its own, and unchanged since."""
    record = _read_record(site)
    files = (file for done in record.values() for file in done.files.items())
    return [RECORD] * bool(record) + [name for name, checksum in files if _has_checksum(site, name, checksum)]


def is_whole(site: Path) -> bool:
    """Tell whether the site has a record, and every file in it is as it was written."""
    record = _read_record(site)
    return bool(record) and all(_is_intact(done, site) for done in record.values())


def write_record(done: dict[str, Done], site: Path) -> None:
    (site / RECORD).write_text(json.dumps(done, sort_keys=True), encoding="utf-8")


def make_room(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def write_bytes(path: Path, content: bytes) -> Path:
    make_room(path).write_bytes(content)
    return path


def write_text(path: Path, text: str) -> Path:
    return write_bytes(path, text.encode())


def copy(source: Path, target: Path) -> Path:
    return Path(shutil.copyfile(source, make_room(target)))


def write_json(path: Path, content: object) -> Path:
    return write_text(path, json.dumps(content, ensure_ascii=False, separators=(",", ":")))


def files_below(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file())


def _read_record(site: Path) -> dict[str, Done]:
    """Read what each job of the last build wrote. A damaged record counts as empty, so every job runs."""
    try:
        record = json.loads((site / RECORD).read_bytes())
        return {name: Done(key, dict(files)) for name, (key, files) in record.items()}
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def _is_intact(done: Done, site: Path) -> bool:
    return all(_has_checksum(site, name, checksum) for name, checksum in done.files.items())


def _has_checksum(site: Path, name: str, checksum: int) -> bool:
    if PurePosixPath(name).is_absolute() or ".." in name.split("/"):
        return False
    try:
        return _checksum(site / name) == checksum
    except (OSError, ValueError):
        return False


def _checksum(file: Path) -> int:
    return zlib.crc32(file.read_bytes())


def _link(source: Path, target: Path) -> None:
    try:
        os.link(source, make_room(target))
    except OSError:  # Not every file system has hard links.
        copy(source, target)
