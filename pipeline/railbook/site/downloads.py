"""The files under downloads/: the package itself, a zip of it, and a workbook."""

import shutil
import zipfile
from pathlib import Path

from railbook.package import Package
from railbook.package.descriptor import FILE_NAME, damaged
from railbook.site.workbook import write_workbook

ARCHIVE, WORKBOOK = "railbook-data.zip", "railbook.xlsx"


def write_downloads(package: Package, folder: Path, notice: str) -> dict[str, int]:
    """Returns the size of the archive and of the workbook, by file name."""
    (folder / "package").mkdir(parents=True)
    names = [FILE_NAME, *(f"{table}.{kind}" for table in package.tables for kind in ("csv", "json"))]
    with zipfile.ZipFile(folder / ARCHIVE, "w") as archive:
        for name in sorted(names):
            path = package.folder / name
            if not path.is_file():
                raise damaged(path, "the file is missing")
            shutil.copyfile(path, folder / "package" / name)
            # A fixed date and system, so that one package always gives the same bytes.
            entry = zipfile.ZipInfo(f"railbook-data/{name}", (1980, 1, 1, 0, 0, 0))
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    write_workbook(package, folder / WORKBOOK, notice)
    return {name: (folder / name).stat().st_size for name in (ARCHIVE, WORKBOOK)}
