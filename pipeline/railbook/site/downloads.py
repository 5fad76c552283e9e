"""Writes the files under downloads/: the package itself, a zip of it, a workbook and a database."""

import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from railbook.package.sqlite_file import write_sqlite
from railbook.site.context import Context
from railbook.site.inputs import package_files
from railbook.site.jobs import copy, make_room
from railbook.site.text import LANGUAGES

_QUICK_COMPRESSION = 3


def _copy_package(context: Context, site: Path) -> Iterator[Path]:
    for name in package_files(context.package):
        yield copy(context.package.folder / name, site / "downloads/package" / name)


def _write_archive(context: Context, site: Path) -> list[Path]:
    path = make_room(site / "downloads/railbook-data.zip")
    with zipfile.ZipFile(path, "w") as archive:
        for name in package_files(context.package):
            # A fixed date and system, so that one package always gives the same bytes.
            entry = zipfile.ZipInfo(f"railbook-data/{name}", (1980, 1, 1, 0, 0, 0))
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            content = (context.package.folder / name).read_bytes()
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, _QUICK_COMPRESSION)
    return [path]


def _write_workbook(context: Context, site: Path) -> list[Path]:
    from railbook.site.workbook import write_workbook

    path = make_room(site / "downloads/railbook.xlsx")
    write_workbook(context.package, path, context.wording(LANGUAGES[0]).words["frame.disclaimer"])
    return [path]


def _write_database(context: Context, site: Path) -> list[Path]:
    path = make_room(site / "downloads/railbook.sqlite")
    write_sqlite(context.package, path)
    return [path]


WRITERS: dict[str, Callable[[Context, Path], Iterable[Path]]] = {
    "package": _copy_package,
    "zip": _write_archive,
    "workbook": _write_workbook,
    "database": _write_database,
}
