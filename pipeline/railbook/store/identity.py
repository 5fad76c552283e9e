"""Works out the vendor, language, edition and id of a file that is being added."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.read.source import SourceFile
from railbook.store import naming, settings
from railbook.store.adding import saved_settings
from railbook.store.language import language_in_id, language_of
from railbook.store.options import dates_out_of_order, related_ids
from railbook.store.profiles import profile_of, vendor_key
from railbook.store.recognition import Recognised, recognise

_NO_VENDOR = "Unknown"


@dataclass
class Identity:
    """The folder and the settings that were worked out for a file that is being added."""

    folder: Path
    defaults: dict[str, Any]
    """For the keys that catalog.toml lacks."""
    chosen: dict[str, Any]
    """These replace what catalog.toml says."""
    warnings: list[str] = field(default_factory=list)


def identify(
    raw: Path, folder: Path | None, file: Path, source: SourceFile, text: str, given: Mapping[str, Any]
) -> Identity:
    """Work out the folder and the settings for a file that is being added, with a warning for each guess.

    `given` has the command's options, which win over the saved settings and over what the file says. `folder`
    is the one that was named or that already has this file. `text` is the file's running text.
    """
    tables = " ".join(cell for grid in source.grids for row in grid.rows for cell in row)
    saved = saved_settings(folder) if folder else {}
    related = [saved_settings(raw / name) for name in related_ids(given)]
    found = recognise(raw, file.stem, f"{text} {tables}", tables)
    if "vendor" in given:
        given = {**given, "vendor": _usual_spelling(raw, given["vendor"], folder)}
    known = {**saved, **given}
    warnings: list[str] = []
    vendor = known.get("vendor") or _vendor(folder, file, found, related, warnings)
    is_own = bool(found and vendor_key(found.vendor) == vendor_key(str(vendor)))
    for name, other in zip(related_ids(given), related, strict=True):
        if other.get("vendor") != vendor:
            raise InputError(
                f"{file}: its vendor is {vendor}, so it is no edition of {other.get('vendor')}'s {name}."
            )
    language = known.get("language") or (folder and language_in_id(folder.name)) or language_of(tables)
    dating = {"edition": found.edition, "published": found.published} if found and is_own else {}
    dating = {key: value for key, value in dating.items() if value}
    if not folder:
        usual, free = naming.free_ids(
            raw, file, vendor, given.get("edition") or dating.get("edition", ""), language
        )
        folder = naming.catalog_folder(raw, free)
        if usual != free and not related:
            warnings.append(
                f"{raw / usual} holds another file, so this one is {free}. If it is a later edition, "
                f"remove {folder} and add the file with --newer-than {usual}. "
                f"To replace that catalog, use --id {usual}."
            )
    defaults = {"vendor": vendor, "title": folder.name, "language": language, **dating}
    warnings += dates_out_of_order(raw, defaults | known)
    if not saved:
        # A real catalog has misprints, and its pages misreadings. Neither should stop the first run.
        is_real = related or (found and is_own and found.is_named)
        if is_real or any(grid.boxes or grid.layout for grid in source.grids):
            defaults["misprints"] = "empty"
        return Identity(folder, defaults, dict(given), warnings)
    if set(given.get("newer_than", ())) - set(saved.get("newer_than", ())):
        warnings.append(
            f"{folder} exists, so it takes over no hints, symbols or facts from the older edition. "
            "For that, remove it and add the file again."
        )
    if saved.get("sha256") == source.sha256:
        return Identity(folder, defaults, dict(given), warnings)
    if found and found.is_named and not is_own and "vendor" not in given:
        raise InputError(
            f"{folder} is a catalog of {vendor}, and {file} one of {found.vendor}. Choose another id "
            f"or leave out --id. To replace it all the same, add --vendor {vendor}."
        )
    warnings.append(
        f"{folder} was made from another file, whose tables are now replaced. "
        f"To keep two editions, add the later one under its own id with --newer-than {folder.name}."
    )
    return Identity(folder, defaults, dating | dict(given), warnings)


def _usual_spelling(raw: Path, vendor: str, own: Path | None) -> str:
    """Return a vendor's name as its other catalogs or its profile spell it.

    Otherwise `thk` beside THK's catalogs would be published as a second vendor.
    """
    folders = (path.parent for path in sorted(raw.glob(f"[!.]*/{settings.FILE_NAME}")) if path.parent != own)
    names = [str(saved_settings(folder).get("vendor")) for folder in folders]
    return next(
        (name for name in names if vendor_key(name) == vendor_key(vendor)), profile_of(raw, vendor).name
    )


def _vendor(
    folder: Path | None,
    file: Path,
    found: Recognised | None,
    related: list[dict[str, Any]],
    warnings: list[str],
) -> str:
    """Choose a vendor if none is given: from a related edition, the id, the text or the file's name."""
    if related:
        return str(related[0].get("vendor"))
    if folder:
        vendor = _usual_spelling(folder.parent, naming.vendor_in_id(folder.name), folder)
        if found and found.is_named and vendor_key(found.vendor) != vendor_key(vendor):
            warnings.append(
                f"The id makes the vendor {vendor}, but the file seems to be {found.vendor}'s. "
                f"If it is, add it again with --vendor {found.vendor}."
            )
        return vendor
    if found and found.is_named:
        return found.vendor
    if not (vendor := found.vendor if found else naming.vendor_in_file_name(file)):
        warnings.append(
            f"No vendor that Railbook knows is named in {file}, so it is listed under {_NO_VENDOR}. "
            "Add it again with --vendor NAME."
        )
        return _NO_VENDOR
    evidence = "the names of its models" if found else "the file's name"
    warnings.append(
        f"The vendor {vendor} is a guess from {evidence}. If it is wrong, add it again with --vendor."
    )
    return vendor
