"""Reads workbooks and word processors' documents: XLSX, XLS, ODS, DOCX and ODT.

A file goes in, and its grids and paragraphs come out. Start at `office_parts`, which picks the module for the
format. Every kind of workbook then goes through `worksheet`.
"""

import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.grid import Grid

_OLD_OFFICE_START = b"\xd0\xcf\x11\xe0"
OFFICE_STARTS = (b"PK\x03\x04", _OLD_OFFICE_START)


def office_parts(path: Path, content: bytes, problems: list[str]) -> list[Grid | tuple[int, str]]:
    """Read an office file, and return its tables and each paragraph after its number.

    A message for anything that is skipped is added to `problems`.
    """
    from railbook.read.office.worksheet import workbook_grids

    if content.startswith(_OLD_OFFICE_START):
        from railbook.read.office.xls import xls_sheets

        with _explaining(path, "XLS workbook"):
            return [*workbook_grids(xls_sheets(content, str(path)), str(path), problems)]
    with _explaining(path, "workbook or document"), zipfile.ZipFile(path) as archive:
        _refuse_too_large(archive, str(path))
        names = set(archive.namelist())
        if "content.xml" in names:
            from railbook.read.office.open_document import open_document_parts

            return open_document_parts(archive, str(path), problems)
        if "word/document.xml" in names:
            from railbook.read.office.docx import docx_parts

            return list(docx_parts(archive, str(path)))
        if "xl/workbook.bin" in names:
            raise InputError(f"{path}: this is a binary workbook (XLSB). Save it as XLSX.")
        if not any(name.startswith("xl/") for name in names):
            raise InputError(
                f"{path}: this is a ZIP archive or a presentation. Unpack it, or save it as PDF."
            )
        from railbook.read.office.xlsx import xlsx_sheets

        return [*workbook_grids(xlsx_sheets(path), str(path), problems)]


@contextmanager
def _explaining(path: Path, what: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # The libraries pass on whatever their ZIP, XML and record parsers raise.
        raise InputError(
            f"{path}: no {what}, or one that is cut short or damaged ({str(error)[:200]}). Save it again."
        ) from None


def _refuse_too_large(archive: zipfile.ZipFile, name: str) -> None:
    """Raise an InputError if an archive holds too many bytes or XML tags, before any parser sees them."""
    parts = [part for part in archive.infolist() if not _is_attachment(part.filename)]
    limits.refuse_past(limits.TEXT_BYTES, sum(part.file_size for part in parts), "bytes when unpacked", name)
    tags = 0
    for part in parts:
        content = archive.read(part)
        if b"<!ENTITY" in content:
            raise InputError(
                f"{name}: its XML defines entities, which no office program does. Save it again."
            )
        own = content.count(b"<")
        tags += own
        limits.refuse_past(limits.XML_TAGS, tags, "XML tags (a cell takes four or more)", name)
        if part.filename.endswith("styles.xml"):
            limits.refuse_past(limits.STYLE_TAGS, own, "XML tags for styles", name)


def _is_attachment(name: str) -> bool:
    return not name.endswith((".xml", ".rels")) and "sheet" not in name
