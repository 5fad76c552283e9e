"""What a file that is being added is: its vendor, language, edition and id, each with what says so."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from railbook.errors import InputError
from railbook.read.source import Source
from railbook.store import naming, settings
from railbook.store.adding import saved_settings
from railbook.store.language import language_in_id, language_of
from railbook.store.profiles import profile_of, vendor_key
from railbook.store.recognition import Recognised, recognise

_SOME_CATALOG = {"vendor": "-", "title": "-", "language": "en", "sha256": "-"}
_RELATIONS = ("newer_than", "older_than")


@dataclass
class Identity:
    folder: Path
    defaults: dict[str, Any]
    """For the keys that catalog.toml lacks."""
    chosen: dict[str, Any]
    """These replace what catalog.toml says."""
    warnings: list[str] = field(default_factory=list)


def related_ids(given: Mapping[str, Any]) -> list[str]:
    return [name for key in _RELATIONS for name in given.get(key, ())]


def check_options(raw: Path, given: Mapping[str, Any], own_id: str | None) -> None:
    """Before the file is read, which can take minutes."""
    for key, value in given.items():
        try:
            settings.Settings.model_validate(_SOME_CATALOG | {key: value})
        except ValidationError as error:
            cause = str(error.errors()[0].get("ctx", {}).get("error", "cannot be empty"))
            raise InputError(f"--{key.replace('_', '-')}: it {cause}.") from None
    known = sorted(path.parent.name for path in raw.glob(f"[!.]*/{settings.FILE_NAME}"))
    for key in _RELATIONS:
        option = "--" + key.replace("_", "-")
        for name in given.get(key, ()):
            if name not in known:
                raise InputError(
                    f"{option}: {raw} has no catalog '{name}'. It has: {', '.join(known) or 'none'}."
                )
    _refuse_circle(raw, given, own_id or "", known)


def _refuse_circle(raw: Path, given: Mapping[str, Any], own_id: str, known: list[str]) -> None:
    if not related_ids(given):
        return
    catalogs = {name: saved_settings(raw / name) for name in known}
    catalogs[own_id] = {**catalogs.get(own_id, {}), **given}
    editions: TopologicalSorter[str] = TopologicalSorter()
    for name, own in catalogs.items():
        editions.add(name, *own.get("newer_than", ()))
        for newer in own.get("older_than", ()):
            editions.add(newer, name)
    try:
        editions.prepare()
    except CycleError as error:
        circle = ", ".join(name or "this one" for name in error.args[1])
        raise InputError(
            f"--newer-than and --older-than make a catalog newer than itself: {circle}."
        ) from None


def _dates_out_of_order(raw: Path, own: Mapping[str, Any]) -> Iterator[str]:
    for key, sign in zip(_RELATIONS, (1, -1), strict=True):
        for name in own.get(key, ()):
            dates = own.get("published", ""), saved_settings(raw / name).get("published", "")
            # A year alone says nothing against a month of that year.
            mine, other = (date[: min(map(len, dates))] for date in dates)
            if sign * ((mine > other) - (mine < other)) < 0:
                order = key.replace("_", " ")
                yield f"This catalog of {dates[0]} is added as {order} {name}, of {dates[1]}."


def identify(
    raw: Path, folder: Path | None, file: Path, source: Source, text: str, given: Mapping[str, Any]
) -> Identity:
    """`folder` is the one that was named or that has this file. `text` is the file's running text."""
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
                f"add it again with --newer-than {usual}. To replace that catalog instead, "
                f"remove {folder} and use --id {usual}."
            )
    defaults = {"vendor": vendor, "title": folder.name, "language": language, **dating}
    warnings += _dates_out_of_order(raw, defaults | known)
    if not saved:
        # A real catalog has misprints, and a picture misreadings. Neither should stop the first run.
        is_real = related or (found and is_own and found.is_named)
        if is_real or any(grid.layout == "scan" for grid in source.grids):
            defaults["misprints"] = "empty"
        return Identity(folder, defaults, dict(given), warnings)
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
    """`thk` beside THK's catalogs would be published as a second vendor."""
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
        raise InputError(
            f"{file}: no vendor that Railbook knows is named in it. Give its maker with --vendor NAME."
        )
    evidence = "the names of its models" if found else "the file's name"
    warnings.append(
        f"The vendor {vendor} is a guess from {evidence}. If it is wrong, add it again with --vendor."
    )
    return vendor
