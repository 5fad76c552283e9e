"""Checks and suggests a catalog's id, which names its folder in `raw/`."""

import re
import unicodedata
from collections.abc import Collection
from itertools import chain, count
from pathlib import Path

from railbook.errors import InputError
from railbook.store import profiles, settings
from railbook.store.files import read_toml
from railbook.store.language import language_in_id

_ID = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,78}[A-Za-z0-9])?")
_WINDOWS_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?")
# How files are called that say nothing of their vendor.
_NO_VENDOR = re.compile(
    r"(?i)\d.*|.?|(?:[ck]atalog(?:ue)?|book|data|doc(?:ument)?|download|export|file|guides?|image|img|input|"
    r"linear|new|output|page|photo|rails?|scan|sheet|tables?|untitled)\d*"
)
_LONGEST_PART = 24


def catalog_folder(raw: Path, catalog_id: str) -> Path:
    """Return the folder in `raw` for an id. Raise an InputError if the id is not safe as a folder's name."""
    if not _ID.fullmatch(catalog_id) or ".." in catalog_id or _WINDOWS_DEVICE.fullmatch(catalog_id):
        raise InputError(
            f"--id: '{catalog_id}' cannot name a folder in {raw}. Use up to 80 letters, digits, dots and "
            "dashes, with a letter or digit at both ends, such as acme-mini.en."
        )
    folder = raw / catalog_id
    if catalog_id.lower() == profiles.FOLDER_NAME and not (folder / settings.FILE_NAME).is_file():
        raise InputError(f"--id: {folder} is for the vendors' profiles. Choose another id.")
    if folder.resolve().parent != raw.resolve():
        raise InputError(f"{folder}: a link that leads outside {raw}. Remove it, or choose another id.")
    return folder


def folder_of_file(raw: Path, sha256: str, apart_from: Collection[str]) -> Path | None:
    """Return the folder to which the file with this hash was added before, or None."""
    for path in sorted(raw.glob(f"[!.]*/{settings.FILE_NAME}")):
        if path.parent.name not in apart_from and read_toml(path).get("sha256") == sha256:
            return path.parent
    return None


def vendor_in_id(catalog_id: str) -> str:
    return re.split(r"[._-]", catalog_id)[0].upper()


def vendor_in_file_name(file: Path) -> str:
    """Guess the vendor from the first word of a file's name. A name such as `scan001.png` gives ""."""
    first = vendor_in_id(_slug(file.stem))
    return "" if _NO_VENDOR.fullmatch(first) else first


def free_ids(raw: Path, file: Path, vendor: str, edition: str, language: str) -> tuple[str, str]:
    """Return the id that the file's name suggests, and the first one like it that no folder has."""
    stem = file.stem.rpartition(".")[0] if language_in_id(file.stem) else file.stem
    maker, name = _slug(vendor), _slug(stem)
    name = f"{name}-".removeprefix(f"{maker}-").strip("-")
    if _NO_VENDOR.fullmatch(name):
        name = _slug(edition) or name
    base = "-".join(filter(None, (maker, name))) or "catalog"
    endings = chain(["", f"-{_slug(edition)}" * (_slug(edition) not in base)], (f"-{n}" for n in count(2)))
    taken = {path.name.lower() for path in raw.glob("*")}
    ids = (f"{base}{ending}.{language}" for ending in endings)
    return f"{base}.{language}", next(one for one in ids if one not in taken)


def _slug(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall(r"[a-z0-9]+", plain))[:_LONGEST_PART].strip("-")
