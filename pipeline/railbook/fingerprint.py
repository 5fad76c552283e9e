"""Makes the digests that tell whether work done earlier is still up to date.

They go by content, never by dates.
"""

import hashlib
import json
import os
import sys
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

from railbook.locations import bundled


@cache
def code_fingerprint() -> str:
    """Return a digest of Railbook's code, and of the versions of Python and every installed library."""
    installed = []
    for folder in sys.path:
        with suppress(OSError):
            installed += [path.name for path in Path(folder).glob("*.dist-info")]
    code = folder_digest(Path(__file__).parent, without=("__pycache__", "bundled"))
    return digest(code, sys.version, *sorted(set(installed)))


def bundled_data_fingerprint() -> str:
    """Return a digest of the data that ships with Railbook and that code may consult for any package.

    That is the examples, the vendors' profiles, and whatever else in raw/ is not a catalog.
    """
    raw, descriptor = bundled("raw"), bundled("normalized") / "datapackage.json"
    beside_catalogs = [
        (path.name, path.read_bytes() if path.is_file() else folder_digest(path))
        for path in sorted(raw.glob("[!.]*"))
        if not (path / "catalog.toml").exists()
    ]
    profiles = None
    with suppress(OSError, ValueError, KeyError, TypeError):  # A damaged package is written anew.
        profiles = json.loads(descriptor.read_bytes())["vendors"]
    return digest(folder_digest(bundled("examples")), beside_catalogs, profiles)


def folder_digest(folder: Path, without: Collection[str] = ()) -> str:
    """Return a digest of the names and contents of a folder's files, but for those named in `without`."""
    found = hashlib.sha256()
    for name, path in _files(str(folder), "", without):
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123 - a site has thousands of files.
            content = file.readall()
        found.update(os.fsencode(f"{name}\0{len(content)}\0"))
        found.update(content)
    return found.hexdigest()


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()


def _files(folder: str, prefix: str, without: Collection[str]) -> Iterator[tuple[str, str]]:
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except (FileNotFoundError, NotADirectoryError):
        return
    for entry in entries:
        if entry.name in without:
            continue
        if entry.is_dir():
            yield from _files(entry.path, f"{prefix}{entry.name}/", without)
        elif entry.is_file():
            yield prefix + entry.name, entry.path
