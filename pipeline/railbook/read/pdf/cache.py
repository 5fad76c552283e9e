"""Caches the pages that were read before, by the file's SHA-256.

A cache that fails is no more than a slower run.
"""

import json
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from railbook.fingerprint import digest, folder_digest
from railbook.read.grid import Grid, Span
from railbook.read.pdf.geometry import Phrase, Rect
from railbook.read.pdf.results import BoxRow, Doubt, PageResult, PageTable

_FILES_KEPT = 40
_LIBRARIES = (
    "pdfplumber",
    "pdfminer",
    "pypdfium2",
    "camelot",
    "playa",
    "rapidocr",
    "onnxruntime",
    "opencv",
    "pillow",
)


def load(sha256: str) -> dict[int, PageResult]:
    """Return the cached pages of a file by their numbers. A damaged line is skipped."""
    pages = {}
    with suppress(OSError), _file(sha256).open("rb") as lines:
        for line in lines:
            # A run that was interrupted may have left half a line.
            with suppress(ValueError, TypeError, OverflowError):
                page = _page(*json.loads(line))
                pages[page.number] = page
    return pages


def add(sha256: str, page: PageResult) -> None:
    """Append one page to a file's cache at once, so that an interrupted run goes on where it stopped."""
    target = _file(sha256)
    with suppress(OSError):
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            by_age = sorted(target.parent.glob("*.pages"), key=lambda path: -path.stat().st_mtime)
            for old in by_age[_FILES_KEPT - 1 :]:
                old.unlink()
        with target.open("ab", buffering=0) as file:
            file.write(f"\n{_line(page)}".encode())


def _file(sha256: str) -> Path:
    folder = Path(os.environ.get("RAILBOOK_CACHE") or user_cache_path("railbook"))
    return folder / f"{sha256}-{_reader_version()}.pages"


@cache
def _reader_version() -> str:
    """Return a digest of the code and the libraries that read, so that no cached result outlives them."""
    return digest(folder_digest(Path(__file__).parent.parent, without=["__pycache__"]), *_library_versions())[
        :12
    ]


def _library_versions() -> list[str]:
    """List the versions of the libraries that read.

    Installing any other must not cost a scan's hours of OCR.
    """
    records = (record.stem.lower() for folder in sys.path for record in Path(folder).glob("*.dist-info"))
    return sorted({record for record in records if record.startswith(_LIBRARIES)})


def _line(page: PageResult) -> str:
    tables = [
        [
            grid.rows,
            grid.captions,
            [[edge for box in row for edge in box[1:]] for row in grid.boxes],
            grid.merges,
            *details,
        ]
        for grid, *details in page.tables
    ]
    loose = [[phrase[:3] for phrase in line] for line in page.loose]
    return json.dumps([page.number, page.look, tables, loose, page.doubts, page.height, page.text])


def _page(
    number: int, look: Any, tables: list[Any], loose: list[Any], doubts: list[Any], height: float, text: str
) -> PageResult:
    page = PageResult(
        number,
        look,
        [PageTable(_grid(number, *table[:4]), *table[4:]) for table in tables],
        loose=[[Phrase(text, Rect(*box), size) for text, box, size in line] for line in loose],
        doubts=[Doubt(Rect(*box), text, reason) for box, text, reason in doubts],
        height=height,
        text=text,
    )
    page.share_texts()
    return page


def _grid(number: int, rows: Any, captions: Any, boxes: Any, merges: Any) -> Grid:
    spans = None if merges is None else [Span(*span) for span in merges]
    return Grid(rows, captions, boxes=[BoxRow(number, edges) for edges in boxes], merges=spans)
